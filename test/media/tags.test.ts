import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { withName } from '../../lambda/media/index.ts';
import { cameraName } from '../../lambda/media/tags/camera.ts';
import { describeXmp } from '../../lambda/media/tags/xmp.ts';
import { jpeg, picture, png, xmpPacket } from '../support/pictures.ts';
import {
  bytes,
  exifSegment,
  heic,
  iptcSegment,
  u16,
  u32,
  withChunks,
  withSegments,
} from './containers.ts';
import { factsOf, fullSizeOf } from './derive.ts';
import { rational, TAG, tiff } from './exif-blocks.ts';

const withExif = async (tags, options = {}) =>
  withSegments(await jpeg(options), exifSegment(tiff(tags)));

describe('embedded tags', () => {
  test.each(['jpeg', 'png', 'webp', 'avif'])('in %s', async (format) => {
    const tags = {
      title: 'Dünen & <Meer>',
      caption: 'One\nTwo',
      keywords: ['007', '東京'],
      rating: 4,
      taken: '2024-03-10T02:30:00+05:45',
      gps: { lat: -33.45, lon: -70.66 },
    };
    const source = await picture(format, { ...tags, make: 'Apple', model: 'iPhone 5' });
    expect(await factsOf(source)).toMatchObject({ ...tags, camera: 'Apple iPhone 5' });
  });

  test('words come from XMP, then IPTC, then EXIF, and the date from EXIF first', async () => {
    const exif = exifSegment(
      tiff({
        [TAG.description]: 'exif',
        [TAG.windowsKeywords]: Buffer.from('a;b\0', 'utf16le'),
        [TAG.photo]: { [TAG.taken]: '2001:01:01 01:01:01' },
      }),
    );
    const iptc = iptcSegment([5, 'iptc'], [120, 'iptc'], [55, '20020202'], [60, '020202+0100']);
    const xmp = xmpPacket('<dc:title>xmp</dc:title>', 'photoshop:DateCreated="2003-03-03"');
    expect(await factsOf(withSegments(await jpeg({ xmp }), exif, iptc))).toMatchObject({
      title: 'xmp',
      caption: 'iptc',
      keywords: ['a', 'b'],
      taken: '2001-01-01T01:01:01',
    });
    expect((await factsOf(withSegments(await jpeg(), iptc))).taken).toBe(
      '2002-02-02T02:02:02+01:00',
    );
  });

  test('8-bit text is UTF-8 or Windows-1252', async () => {
    const iptc = iptcSegment([5, Buffer.from('Łódź')], [25, '5 \x80']);
    const source = withSegments(await withExif({ [TAG.description]: bytes('caf\xe9\0') }), iptc);
    expect(await factsOf(source)).toMatchObject({
      title: 'Łódź',
      keywords: ['5 €'],
      caption: 'café',
    });
  });

  test("boilerplate does not hide a person's caption", async () => {
    const tags = { [TAG.model]: 'EX-Z75', [TAG.description]: 'Ann at home' };
    expect((await factsOf(await withExif(tags, { caption: 'EX-Z75' }))).caption).toBe(
      'Ann at home',
    );
  });

  test('zero dates, empty positions and broken XMP are absent', async () => {
    const empty = rational(0, 0, 0, 0, 0, 0);
    const tags = {
      [TAG.photo]: { [TAG.taken]: '0000:00:00 00:00:00' },
      [TAG.gps]: { 2: empty, 4: empty },
    };
    const facts = await factsOf(await withExif(tags, { xmp: xmpPacket('<dc:title>') }));
    expect(Object.keys(facts)).toEqual(['kind', 'type', 'width', 'height', 'color', 'extras']);
    expect(facts.extras).toEqual({});
  });

  test("a PNG's tags may follow its pixels", async () => {
    const exif = tiff({ [TAG.model]: 'Scanner' }).toString('hex');
    const source = withChunks(
      await png(),
      ['zTXt', 'Raw profile type exif\0\0', deflateSync(`\nexif\n  ${exif.length / 2}\n${exif}\n`)],
      ['iTXt', 'Description\0\0\0en\0\0', Buffer.from('Größe')],
    );
    expect(await factsOf(source)).toMatchObject({ camera: 'Scanner', caption: 'Größe' });
  });

  test('the name gives the date only where the file has none', async () => {
    const name = 'IMG_20180725_163423.jpg';
    expect((await factsOf(await jpeg(), name)).taken).toBe('2018-07-25T16:34:23');
    expect((await factsOf(await jpeg({ taken: '2001-02-03T04:05:06' }), name)).taken).toBe(
      '2001-02-03T04:05:06',
    );
  });

  test("a Live Photo's id is read from Apple's note", async () => {
    const note = bytes('Apple iOS\0\0\x01MM', u16(1, 0x11, 2), u32(8, 32, 0), 'AB-1234\0');
    const tags = { [TAG.photo]: { [TAG.makerNote]: note } };
    expect((await factsOf(await withExif(tags))).liveId).toBe('AB-1234');
    expect((await factsOf(heic({ exif: tiff(tags) }))).liveId).toBe('AB-1234');
  });
});

test.each([
  ['ExposureTime', 0x829a, rational(10, 2500), '1/250 s'],
  ['ExposureTime', 0x829a, rational(1, 3), '1/3 s'],
  ['ExposureTime', 0x829a, rational(4, 10), '0.4 s'],
  ['ExposureTime', 0x829a, rational(30, 1), '30 s'],
  ['ExposureTime', 0x829a, rational(0, 0), undefined],
  ['ExposureTime', 0x9201, rational(7, 1), '1/128 s'],
  ['FNumber', 0x829d, rational(280, 100), 'f/2.8'],
  ['FNumber', 0x829d, rational(0, 1), undefined],
  ['ISO', 0x8827, 400, '400'],
  ['FocalLength', 0x920a, rational(500, 10), '50 mm'],
  ['ExposureCompensation', 0x9204, rational(2, 3), '+0.7 EV'],
  ['ExposureProgram', 0x8822, 3, 'Aperture priority'],
  ['MeteringMode', 0x9207, 2, 'Center weighted average'],
  ['Flash', 0x9209, 0x19, 'Fired'],
  ['Flash', 0x9209, 0x10, 'Did not fire'],
])('%s reads as photographers write it (%#)', async (name, tag, value, text) => {
  const { extras } = await factsOf(await withExif({ [TAG.photo]: { [tag]: value } }));
  expect(extras).toEqual(text ? { [name]: text } : {});
});

describe('dates', () => {
  const SCANNED = { [TAG.digitized]: '2024:03:03 10:00:00' };
  const dateOf = ({ taken, takenIsWeak, subseconds }) => ({ taken, takenIsWeak, subseconds });

  test.each([
    [SCANNED, 'photoshop:DateCreated="1978"', { taken: '1978' }],
    [SCANNED, 'exif:DateTimeOriginal="1978-07"', { taken: '1978-07' }],
    [{ ...SCANNED, [TAG.taken]: '1965:00:00 00:00:00' }, '', { taken: '1965' }],
    [
      { [TAG.taken]: '1965:00:00 00:00:00' },
      'photoshop:DateCreated="1965-05-04"',
      { taken: '1965-05-04' },
    ],
    [SCANNED, '', { taken: '2024-03-03T10:00:00', takenIsWeak: true }],
    [
      { [TAG.taken]: '2024:05:01 12:00:00', [TAG.subseconds]: '07 ' },
      '',
      { taken: '2024-05-01T12:00:00', subseconds: 0.07 },
    ],
    [
      { [TAG.taken]: '2024:05:01 12:00:00' },
      'xmp:CreateDate="2024-05-01T12:00:00.5"',
      { taken: '2024-05-01T12:00:00', subseconds: 0.5 },
    ],
  ])('%j with %j', async (photo, attributes, date) => {
    const source = await withExif({ [TAG.photo]: photo }, { xmp: xmpPacket('', attributes) });
    expect(dateOf(await factsOf(source))).toEqual(date);
    expect((await factsOf((await fullSizeOf(source)).content)).taken).toBe(date.taken);
  });

  test("a name's date is weak, and has its fraction of a second", () => {
    const facts = withName({ kind: 'image' }, 'PXL_20240501_120000123.jpg');
    expect(dateOf(facts)).toEqual({
      taken: '2024-05-01T12:00:00Z',
      takenIsWeak: true,
      subseconds: 0.123,
    });
    expect(withName(facts, 'PXL_20240501_120000123.jpg')).toEqual(facts);
  });
});

test('a damaged tag does not hide those after it', async () => {
  const block = tiff({ [TAG.description]: 'far away', [TAG.model]: 'X100', [TAG.orientation]: 6 });
  // The first entry's offset, after the header and the count.
  block.writeUInt32LE(1e6, 18);
  const facts = await factsOf(withSegments(await jpeg(), exifSegment(block)));
  expect(facts).toMatchObject({ camera: 'X100', orientation: 6, width: 48 });
});

test('a turn that only XMP asks for gets a note', async () => {
  const xmp = xmpPacket('', 'tiff:Orientation="6"');
  expect(describeXmp(xmp)).toEqual({ orientation: 6 });
  expect(await factsOf(await jpeg({ xmp }))).toMatchObject({
    width: 64,
    note: expect.stringMatching(/asks for it to be turned/),
  });
  expect((await factsOf(await withExif({ [TAG.orientation]: 1 }, { xmp }))).note).toBeUndefined();
});

test.each([
  ['Canon', 'Canon EOS 5D', 'Canon EOS 5D'],
  ['NIKON CORPORATION', 'NIKON D5000', 'NIKON D5000'],
  ['OLYMPUS IMAGING CORP.', 'E-P3  ', 'Olympus E-P3'],
  ['RICOH IMAGING COMPANY, LTD.', 'PENTAX K-3 II', 'PENTAX K-3 II'],
  ['Acme Co., Ltd', 'One', 'Acme One'],
  ['DJI', undefined, 'DJI'],
  [undefined, 'E775', 'E775'],
  ['', ' ', undefined],
])('the camera %j %j', (make, model, name) => {
  expect(cameraName(make, model)).toBe(name);
});

describe('XMP', () => {
  test('the default language wins wherever it stands', () => {
    const items =
      '<rdf:li xml:lang="de">Dünen</rdf:li><rdf:li xml:lang="x-default">R&amp;D</rdf:li>';
    expect(describeXmp(xmpPacket(`<dc:title><rdf:Alt>${items}</rdf:Alt></dc:title>`))).toEqual({
      title: 'R&D',
    });
  });

  test('properties may be attributes, under any prefix', () => {
    const attributes =
      'xmlns:xap="http://ns.adobe.com/xap/1.0/" xap:Rating="-1" xap:CreateDate="2020-08-28T10:11"';
    expect(describeXmp(xmpPacket('', attributes))).toEqual({
      rating: -1,
      taken: '2020-08-28T10:11:00',
      takenIsWeak: true,
    });
  });

  test.each([
    'exif:GPSLatitude="33,27.0S" exif:GPSLongitude="0,30,0W"',
    'exif:GPSLatitude="33.45" exif:GPSLatitudeRef="S" exif:GPSLongitude="-0.5"',
  ])('the position %s', (attributes) => {
    expect(describeXmp(xmpPacket('', attributes))).toEqual({ gps: { lat: -33.45, lon: -0.5 } });
  });

  test("an ingredient's words are not the picture's", () => {
    const inner = '<rdf:Description xmp:Rating="1"><dc:title>Old</dc:title></rdf:Description>';
    const pantry = `<xmpMM:Pantry><rdf:Bag><rdf:li>${inner}</rdf:li></rdf:Bag></xmpMM:Pantry>`;
    expect(describeXmp(xmpPacket(pantry))).toEqual({});
  });

  test('nesting has a limit, past which a picture is published with a note', async () => {
    const nested = (depth) =>
      xmpPacket('<a>'.repeat(depth) + '</a>'.repeat(depth), 'xmp:Rating="2"');
    expect(describeXmp(nested(97))).toEqual({ rating: 2 });
    expect(() => describeXmp(nested(40_000))).toThrow(/over 100 elements deep/);
    expect((await factsOf(await png({ xmp: nested(98) }))).note).toMatch(/over 100 elements deep/);
  });

  test('broken XML names its line', () => {
    expect(() => describeXmp('<a>\n<b>\n</a>')).toThrow(/^line 3: the XML is broken/);
  });
});
