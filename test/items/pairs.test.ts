import { expect, test } from 'vitest';
import { BROKEN, film, outcomeOf, raw, still, verdictsOf } from './folder.ts';

const noon = { taken: '2024-05-01T12:00:00' };
const PXL = 'PXL_20240501_120000123';

test.each([
  ['a RAW beside its JPEG', { 'a.JPG': still(), 'A.cr2': raw() }, 'raw'],
  ['a RAW that cannot be read', { 'a.jpg': still(), 'a.dng': BROKEN }, 'raw'],
  ['a RAW of the same year', { 'a.jpg': still({ taken: '2024' }), 'a.dng': raw(noon) }, 'raw'],
  [
    "Pixel's RAW",
    { [`${PXL}.RAW-01.MP.COVER.jpg`]: still(noon), [`${PXL}.RAW-02.ORIGINAL.dng`]: raw(noon) },
    'raw',
  ],
  ["an older Pixel's RAW", { [`${PXL}.MP.jpg`]: still(), [`${PXL}.dng`]: raw() }, 'raw'],
  [
    'a Live Photo under two names',
    { 'a.heic': still({ liveId: '1' }), 'b.mov': film({ liveId: '1' }) },
    'motion',
  ],
  [
    'a Live Photo without identifiers',
    { 'a.jpg': still(noon), 'a.mp4': film({ taken: '2024-05-01T10:00:01Z' }) },
    'motion',
  ],
  ['motion that Takeout numbered', { 'a.jpg': still(noon), 'a(1).mp4': film(noon) }, 'motion'],
  [
    'motion that Takeout split off',
    { [`${PXL}.MP.jpg`]: still(), [`${PXL}.MP`]: film() },
    'motion',
  ],
  ['the same, numbered', { [`${PXL}.MP(1).jpg`]: still(), [`${PXL}(1).MP`]: film() }, 'motion'],
  ['the same, of a copy', { [`${PXL}.MP~2.jpg`]: still(), [`${PXL}.MP~2`]: film() }, 'motion'],
  ['the same, renamed to play', { [`${PXL}.MP.jpg`]: still(), [`${PXL}.mp4`]: film() }, 'motion'],
  ['the same, of an older Pixel', { 'MVIMG_1.jpg': still(), 'MVIMG_1.MP4': film() }, 'motion'],
  ['the same, still embedded too', { 'a.heic': still({ moves: true }), 'a.MP4': film() }, 'motion'],
])('%s is one item', async (_, folder, role) => {
  const [first, second] = Object.keys(folder);
  expect(await outcomeOf(folder)).toEqual({ [first]: 'shown', [second]: `${role} of ${first}` });
  expect((await verdictsOf(folder))[first].motion).toBe(role === 'motion' ? second : undefined);
});

test.each([
  [
    'a RAW of another day',
    { 'a.jpg': still(noon), 'a.cr2': raw({ taken: '2020-01-01T00:00:00' }) },
  ],
  [
    "a Pixel's next shot",
    { [`${PXL}.RAW-01.COVER.jpg`]: still(), 'PXL_20240501_120000124.RAW-02.ORIGINAL.dng': raw() },
  ],
  [
    'different identifiers',
    { 'a.jpg': still({ ...noon, liveId: '1' }), 'a.mov': film({ ...noon, liveId: '2' }) },
  ],
  ['namesakes without dates', { 'a.jpg': still(), 'a.mp4': film() }],
  [
    'namesakes of one year',
    { 'a.jpg': still({ taken: '1978' }), 'a.mp4': film({ taken: '1978' }) },
  ],
  [
    'a long film of the same instant',
    { 'a.jpg': still(noon), 'a.mp4': film({ ...noon, duration: 60 }) },
  ],
  [
    'slow motion of the same instant',
    { 'a.jpg': still(noon), 'a.mp4': film({ ...noon, slowdown: 8 }) },
  ],
])('%s are two', async (_, folder) => {
  expect(Object.values(await outcomeOf(folder))).toEqual(['shown', 'shown']);
});
