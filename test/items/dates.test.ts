import { expect, test } from 'vitest';
import { inOrder } from '../../lambda/items/order.ts';
import { film, front, still, takeout, verdictsOf, xmp } from './folder.ts';

const SHOT = { taken: '2019-07-14T12:20:56' };
const SCANNED = { taken: '2024-03-03T10:00:00', takenIsWeak: true };
const exported = xmp('xmp:CreateDate="2024-06-29T10:00:00"');
const google = (taken, uploaded) =>
  takeout({ photoTakenTime: { timestamp: taken }, creationTime: { timestamp: uploaded } });

test.each([
  ['a.md', front('date: 1962'), SCANNED, '1962'],
  ['a.md', front('date: 1962-7'), SCANNED, '1962-07'],
  ['a.md', front('date: 1962.10'), SHOT, '1962-10'],
  ['a.md', front('date: 2024'), SCANNED, '2024'],
  ['a.md', front('date: 2019'), SHOT, SHOT.taken],
  ['a.md', front('date: 1978'), { taken: '1978-07' }, '1978-07'],
  ['a.xmp', exported, SHOT, SHOT.taken],
  ['a.xmp', exported, { taken: '1978' }, '1978'],
  ['a.xmp', exported, SCANNED, '2024-06-29T10:00:00'],
  ['a.jpg.json', google('1714564800', '1800000000'), SHOT, '2024-05-01T12:00:00Z'],
  ['a.jpg.json', google('1714564800', '1714564800'), SHOT, SHOT.taken],
])('%s with %j and the tags %j give %s', async (name, text, tags, taken) => {
  const verdicts = await verdictsOf({ 'a.jpg': still(tags), [name]: text });
  expect(verdicts['a.jpg'].description).toEqual({ taken });
});

test.each([
  [['2024-05-01T07:00:00+09:00'], '2024-05-01T07:10:05+09:00'],
  [['2024-04-30T15:00:00-07:00', '2024-05-01T02:00:00+02:00'], '2024-04-30T15:10:05-07:00'],
  [['2024-04-27T12:00:00+05:45', '2024-05-04T12:00:00+05:45'], '2024-05-01T03:55:05+05:45'],
  [['2024-04-27T12:00:00+09:00', '2024-05-04T12:00:00+02:00'], '2024-04-30T22:10:05Z'],
  [['2020-11-20T15:04:02+01:00', '2024-05-01T07:00:00'], '2024-04-30T22:10:05Z'],
])('a film in UTC among pictures of %j is from %s', async (times, taken) => {
  const pictures = Object.fromEntries(times.map((time, n) => [`${n}.jpg`, still({ taken: time })]));
  const verdicts = await verdictsOf({
    ...pictures,
    'f.mp4': film({ taken: '2024-04-30T22:10:05Z' }),
  });
  expect(verdicts['f.mp4'].description.taken).toBe(taken);
});

test('sub-seconds order a burst, also where a sidecar repeats the time without them', async () => {
  const names = ['9998.jpg', '9999.jpg', '0001.jpg', '0002.jpg'];
  const folder = Object.fromEntries(
    names.map((name, n) => [name, still({ ...SHOT, subseconds: n / 5 })]),
  );
  const verdicts = await verdictsOf({ ...folder, '0001.md': front(`date: ${SHOT.taken}`) });
  const items = Object.entries(verdicts).map(([name, { description }]) => ({
    name,
    ...description,
  }));
  expect(inOrder(items, 'date').map(({ name }) => name)).toEqual(names);
});

test('a year or a month comes before the days in it', () => {
  const dates = [
    '1977-12-31T23:00:00',
    '1978',
    '1978-01',
    '1978-01-01',
    '1978-01-01T09:00:00',
    '1978-07',
  ];
  const items = dates.map((taken, n) => ({ name: `${9 - n}.jpg`, taken }));
  expect(inOrder(items.toReversed(), 'date')).toEqual(items);
});

test.each([
  [6, undefined, 1],
  [6, 6, 0],
  [1, 6, 0],
])("a sidecar's orientation %i beside the file's %s gives %i notes", async (asked, own, count) => {
  const folder = {
    'a.jpg': still({ orientation: own }),
    'a.xmp': xmp(`tiff:Orientation="${asked}"`),
  };
  const { description, notes } = (await verdictsOf(folder))['a.jpg'];
  expect([description, notes]).toEqual([
    {},
    Array(count).fill(expect.stringMatching(/^a\.xmp .*rotate/)),
  ]);
});
