import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  BROKEN,
  DENIED,
  film,
  front,
  raw,
  still,
  takeout,
  UNREAD,
  verdictsOf,
  xmp,
} from './folder.ts';

const STEMS = ['IMG_0001', 'IMG_E0001', 'IMG_0001-edited', 'IMG_0001(1)'];
const namesOf = (endings) => STEMS.flatMap((stem) => endings.map((ending) => `${stem}.${ending}`));

const tags = fc.record(
  {
    rating: fc.constantFrom(-1, 0, 4),
    liveId: fc.constantFrom('1', '2'),
    taken: fc.constantFrom(
      '2019-05-01T10:00:00',
      '2024-05-01T10:00:00+02:00',
      '2024-05-01T08:00:00Z',
    ),
  },
  { requiredKeys: [] },
);
// Names do not always tell the truth about what a file holds.
const facts = fc.oneof(tags.map(still), tags.map(raw), tags.map(film), fc.constant(BROKEN));
const some = (names, content) => fc.dictionary(fc.constantFrom(...names), content, { maxKeys: 7 });
const sidecar = (endings, ...texts) =>
  fc.dictionary(fc.constantFrom(...namesOf(endings)), fc.constantFrom(...texts), { maxKeys: 1 });

const folders = fc.tuple(
  some(namesOf(['jpg', 'heic', 'dng', 'mov']), facts),
  sidecar(['md', 'jpg.md', 'dng.md', 'mov.md'], front('skip: true'), front('rating: 4'), DENIED),
  sidecar(['xmp', 'dng.xmp'], xmp('xmp:Rating="-1"'), xmp('xmp:Rating="1"')),
  sidecar(['jpg.json'], takeout(), takeout({ trashed: true })),
);
const options = fc.record({ min_rating: fc.constantFrom(-1, 0, 3), show_originals: fc.boolean() });

const unneededIn = (verdicts) =>
  Object.keys(verdicts).filter((name) => verdicts[name].needsFacts === false);
const unread = (names) => Object.fromEntries(names.map((name) => [name, UNREAD]));

test('in any folder, decoding only what is asked for settles every file', async () => {
  const settles = async ([media, ...sidecars], given) => {
    const folder = Object.assign({}, media, ...sidecars);
    const verdicts = await verdictsOf(folder, given);
    const unneeded = unneededIn(
      await verdictsOf({ ...folder, ...unread(Object.keys(media)) }, given),
    );
    expect(unneededIn(verdicts)).toEqual(unneeded);

    const reversed = Object.entries({ ...folder, ...unread(unneeded) }).reverse();
    expect(await verdictsOf(Object.fromEntries(reversed), given)).toEqual(verdicts);
    for (const { is, of } of Object.values(verdicts)) {
      expect(is).not.toBe('waiting');
      if (is === 'companion') expect(verdicts[of].is).toBe('shown');
    }
  };
  await fc.assert(fc.asyncProperty(folders, options, settles), {
    seed: 1,
    numRuns: 150,
  });
});
