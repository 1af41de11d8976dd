import { describe, expect, test } from 'vitest';
import {
  mergeDescriptions,
  readFileSidecar,
  SIDECAR_LIMIT,
} from '../../lambda/items/sidecars/index.ts';
import { SAVED_AS } from '../options/saved-as.ts';

const read = (name, text) => readFileSidecar(name, Buffer.from(text));

const XMP = `<?xml version="1.0" encoding="UTF-8"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/">
<dc:title><rdf:Alt><rdf:li xml:lang="x-default">Été &amp; 5 €</rdf:li></rdf:Alt></dc:title>
</rdf:Description></rdf:RDF></x:xmpmeta>
`;

const TAKEOUT = {
  title: 'a.jpg',
  description: ' Été – 1\r\nand 2 ',
  creationTime: { timestamp: '1800000000' },
  photoTakenTime: { timestamp: '1714577223' },
  geoData: { latitude: 0, longitude: 0 },
  geoDataExif: { latitude: -33.5, longitude: 151.25 },
};

describe.each(Object.keys(SAVED_AS))('saved as %s', (form) => {
  test.each([
    ['a.jpg.TXT', '\n Été <b>*1*\nand 2 \n\n', { caption: 'Été <b>*1*\nand 2' }],
    [
      'a.MD',
      '---\nTitle: 1984\nTags: [007, été]\nrating: 4\ndate: 2024-05-01 17:27\n---\n*L’eau*\n',
      {
        title: '1984',
        keywords: ['007', 'été'],
        rating: 4,
        taken: '2024-05-01T17:27:00',
        caption: 'L’eau',
        html: '<p><em>L’eau</em></p>',
      },
    ],
    ['a.XMP', XMP, { title: 'Été & 5 €' }],
    [
      'a.jpg.JSON',
      JSON.stringify(TAKEOUT, null, 2),
      {
        caption: 'Été – 1\nand 2',
        taken: '2024-05-01T15:27:03Z',
        gps: { lat: -33.5, lon: 151.25 },
      },
    ],
  ])('%s', async (name, text, description) => {
    const reading = await readFileSidecar(name, SAVED_AS[form](text));
    expect(reading).toStrictEqual({ description, problems: [] });
  });
});

test.each([
  ['a.txt', ' \n', {}],
  ['a.txt', 'One \n two\t', { caption: 'One\n two' }],
  ['a.txt', 'Bell\x07\x1a', { caption: 'Bell' }],
  ['a.md', '---\nkeywords: sea, sand; sea\n---', { keywords: ['sea', 'sand'] }],
  ['a.md', '---\ntaken: 2024-05-01T17:27:03+02:00\n---', { taken: '2024-05-01T17:27:03+02:00' }],
  ['a.json', '[1, 2]', {}],
  ['a.json', 'null', {}],
  ['a.json', '{"description": "", "photoTakenTime": {"timestamp": "0"}, "geoData": {}}', {}],
  ['a.json', '{"PHOTOTAKENTIME": {"Timestamp": -86400}}', { taken: '1969-12-31T00:00:00Z' }],
])('%s of %j', async (name, text, description) => {
  expect(await read(name, text)).toStrictEqual({ description, problems: [] });
});

test.each([
  [
    'a.md',
    '---\ntitle: A\ndate: 01/02/2024\n---',
    { title: 'A' },
    /^line 3: date is "01\/02\/2024"/,
  ],
  ['a.md', '---\nrating: 9\ntitle: A\n---', { title: 'A' }, /^line 2: rating is 9: .*0 to 5/],
  ['a.md', '---\ngps: 1,2\nWords', {}, /^line 1: .*never closed/],
  ['a.xmp', XMP.replace('</dc:title>', ''), {}, /line 5/],
  ['a.json', '{\n"description": "A"\n"url": ""}', {}, /^line 3: it is not valid JSON/],
  ['a.json', '{"description": "A", "geoData": {"latitude": 91}}', { caption: 'A' }, /degrees/],
  ['a.json', '{"photoTakenTime": {"timestamp": "1e30"}}', {}, /seconds since 1970/],
])('%s of %j is named as a problem', async (name, text, description, problem) => {
  const problems = [expect.stringMatching(problem)];
  expect(await read(name, text)).toEqual({ description, problems });
});

test.each([
  ['Windows-1251', 'cceef0e5', 1],
  ['GBK', 'baa3b1df', 1],
  ['UTF-8 with a stray byte', '436166c3a920eb', 1],
  ['Icelandic in Windows-1252', 'fefdf0696e67', 0],
  ['French in Windows-1252', 'aba0c974e985a0bb', 0],
])('a caption in %s (%s) has %i problems', async (_, hex, count) => {
  const { problems } = await readFileSidecar('a.txt', Buffer.from(`410a${hex}`, 'hex'));
  expect(problems).toEqual(Array(count).fill(expect.stringMatching(/^line 2: .*as UTF-8/)));
});

test.each([
  ['a.txt', 'A', 256 * 1024, /sidecar limit of 256 KiB/],
  ['a.json', '{"description": "A"}', SIDECAR_LIMIT, /sidecar limit of 4 MiB/],
])('%s is read up to its limit, then reported', async (name, text, limit, problem) => {
  const padded = (length) => read(name, text.padEnd(length));
  expect((await padded(limit)).description).toEqual({ caption: 'A' });
  expect((await padded(limit + 1)).problems).toEqual([expect.stringMatching(problem)]);
});

describe('merging', () => {
  test('goes field by field, and HTML stays with its own caption', () => {
    const sidecars = [
      { caption: 'plain', keywords: [] },
      { caption: 'marked', html: '<p>marked</p>', rating: 0 },
    ];
    const merged = mergeDescriptions(sidecars, { title: 'T', keywords: ['k'], rating: 5 });
    expect(merged).toStrictEqual({ title: 'T', caption: 'plain', keywords: ['k'], rating: 0 });
  });

  test.each([
    ['2024-05-01T15:27:03Z', '2024-05-01T17:27:03', 'own'],
    ['2024-05-01T15:27:03Z', '2024-05-02T05:27:03+14:00', 'own'],
    ['2024-05-01T15:27:03Z', '2024-05-01T04:27:03', 'own'],
    ['2024-05-01T15:27:03Z', '2024-05-02T15:27:03', 'sidecar'],
    ['2024-05-01T15:27:03Z', '2024-05-01T15:20:00Z', 'sidecar'],
    ['2024-05-01T05:27:03Z', '2024-05-01', 'sidecar'],
    ['2024-05-01T15:27:03Z', undefined, 'sidecar'],
    ['2024-05-01T15:27:03', '2024-05-01T17:27:03', 'sidecar'],
    ['2024-05-01', '2024-05-01T17:27:03', 'own'],
    ['1975-05-01', '2024-05-01T17:27:03', 'sidecar'],
  ])('of %s in a sidecar and %s in the file, the time is its %s', (sidecar, own, winner) => {
    const { taken } = mergeDescriptions([{ taken: sidecar }], { taken: own });
    expect(taken).toBe({ sidecar, own }[winner]);
  });
});
