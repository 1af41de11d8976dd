import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { sniff } from '../../lambda/media/formats.ts';
import { looksLikeMedia, refuseIfTooLarge } from '../../lambda/media/index.ts';
import { kindOf } from '../../lambda/media/kinds.ts';
import { MediaError } from '../../lambda/media/types.ts';
import { jpeg, picture, png } from '../support/pictures.ts';
import { bmp, box, bytes, exifSegment, heic, u16, u32, withSegments } from './containers.ts';
import {
  colorAt,
  derive,
  expectColor,
  factsOf,
  fullSizeOf,
  largest,
  quartered,
  quartersOf,
} from './derive.ts';
import { longs, TAG, tiff } from './exif-blocks.ts';

const refusal = (pattern) => ({ name: 'MediaError', message: expect.stringMatching(pattern) });
const packets = (prefix) => bytes(...new Array(6).fill(bytes(prefix, 'G', Buffer.alloc(187))));

describe('the class comes from the content', () => {
  test.each(['Jpeg', 'Png', 'Gif', 'Webp', 'Avif', 'Tiff'])('%s', async (type) => {
    const media = await derive(await quartered().toFormat(type.toLowerCase()).toBuffer(), {
      name: 'wrong.mov',
    });
    expect(media.facts).toMatchObject({ kind: 'image', type, width: 128, height: 64 });
    expect(await quartersOf(largest(media))).toBe('RG/BW');
  });

  test.each(['windows', 'os2'])('Bmp from %s', async (style) => {
    expect(await factsOf(bmp(style))).toMatchObject({ type: 'Bmp', width: 2, color: '#800080' });
  });

  test.each([
    ['MP4', box('ftyp', 'isom', u32(0), 'mp41'), 'Film'],
    ['3GP', box('ftyp', '3gp4', u32(0)), 'Film'],
    ['old QuickTime', bytes(box('wide'), box('mdat', 'x')), 'Film'],
    ['AVI', bytes('RIFF0000AVI LIST'), 'Film'],
    ['MTS', packets(u32(0)), 'Film'],
    ['TS', packets(''), 'Film'],
    ['Matroska', bytes('\x1aE\xdf\xa3'), 'Film'],
    ['HIF', box('ftyp', 'heix', u32(0), 'mif1'), 'Heic'],
    ['AVIF under the general brand', box('ftyp', 'mif1', u32(0), 'avif'), 'Avif'],
    ['CR3', box('ftyp', 'crx ', u32(1), 'isom'), 'Raw'],
    ['M4A', box('ftyp', 'M4A ', u32(0), 'isom'), undefined],
    ['WAV', bytes('RIFF0000WAVE'), undefined],
    ['words that start like a BMP', bytes('BMW service record, 2019'), undefined],
    ['words that start like QuickTime', bytes('The free encyclopedia'), undefined],
    ['a run of Gs', bytes('G'.repeat(2000)), undefined],
  ])('%s', (_, head, format) => {
    expect(sniff(head)).toBe(format);
  });

  test('any other file is plain', async () => {
    expect(await derive(bytes('PK\x03\x04'), { name: 'a.zip' })).toBeUndefined();
    expect(looksLikeMedia(bytes('PK\x03\x04'), 'a.zip')).toBe(false);
    expect(looksLikeMedia(bytes('PK\x03\x04'), 'a.JPG')).toBe(true);
    expect(looksLikeMedia(await jpeg(), 'a.zip')).toBe(true);
  });

  test.each(['a.jpg[1]', "Paris, '98.jpg", 'a[shrink=8]'])(
    'libvips misreads no path: %s',
    async (name) => {
      const photo = await quartered().resize(1100, 550).jpeg().toBuffer();
      expect(largest(await derive(photo, { name }))).toEqual(largest(await derive(photo)));
    },
  );
});

describe('HEIC', () => {
  const turn = box('irot', [3]);
  const exif = tiff({ [TAG.orientation]: 6 });

  test.each([
    ['as stored', {}, 'RG/BW', 128],
    ['turned by its container', { properties: [turn] }, 'BR/WG', 64],
    ['turned once where EXIF repeats the container', { properties: [turn], exif }, 'BR/WG', 64],
    ['turned by EXIF alone', { exif }, 'BR/WG', 64],
    [
      'not turned where the container says so',
      { properties: [box('irot', [0])], exif },
      'RG/BW',
      128,
    ],
  ])('%s', async (_, options, quarters, width) => {
    const media = await derive(heic(options));
    expect(media.facts).toMatchObject({ type: 'Heic', width });
    expect(await quartersOf(largest(media))).toBe(quarters);
  });

  test('a file that cannot be decoded does not harm those beside it', async () => {
    const files = [heic(), heic({ coded: bytes(u32(4), 'junk') }), heic(), heic(), heic()];
    const results = await Promise.allSettled(files.map((file) => factsOf(file)));
    expect(results.map(({ reason, value }) => reason?.name ?? value.type)).toEqual([
      'Heic',
      'MediaError',
      'Heic',
      'Heic',
      'Heic',
    ]);
  });
});

describe('a format that asb cannot read', () => {
  test.each([
    ['a.jxl', '\xff\x0a', 'JPEG XL'],
    ['a.jpg', '\0\0\0\x0cJXL \r\n\x87\n', 'JPEG XL'],
    ['a.JP2', '\0\0\0\x0cjP  \r\n\x87\n', 'JPEG 2000'],
    ['a', '8BPS\0\x01', 'Photoshop'],
    ['a.tga', '\0\0\x02', 'Targa'],
  ])('%s is named', async (name, content, format) => {
    await expect(derive(bytes(content), { name })).rejects.toMatchObject({
      name: 'UnreadableFormatError',
      message: expect.stringContaining(`cannot read ${format} files`),
    });
  });

  test.each([
    ['index.ts', 'export {};'],
    ['data.raw', '1 2 3'],
    ['song.ogg', 'OggS\0\x02\x01vorbis'],
  ])('%s is a plain file', async (name, content) => {
    expect(await derive(bytes(content), { name })).toBeUndefined();
  });
});

test.each([
  ['a.JPG', 'picture'],
  ['a.raw', 'raw'],
  ['PXL_1.MP', 'film'],
  ['PXL_1.MP~2', 'film'],
  ['a.psd', 'unreadable'],
  ['a.jpg~2', undefined],
  ['jpg', undefined],
])('the kind of %s is %s', (name, kind) => {
  expect(kindOf(name)).toBe(kind);
});

test.each([
  ["a scanner's infrared", 0, [200, 60, 60]],
  ['transparency', 2, undefined],
])("a TIFF's fourth channel that is %s", async (_, extraSample, color) => {
  const pixels = bytes(Array(16).fill([200, 60, 60, 0]).flat());
  const layout = { 256: 4, 257: 4, 258: 8, 262: 2, 273: 8, 277: 4, 279: 64, 338: extraSample };
  const source = tiff(layout, pixels);
  for (const output of [
    (await derive(source, { sizes: [2] })).renditions[0],
    await fullSizeOf(source),
  ]) {
    expect((await sharp(output.content).metadata()).hasAlpha).toBe(!color);
    expect(output.variant.endsWith('-opaque')).toBe(Boolean(color));
    if (color) expectColor(await colorAt(output.content), color);
  }
});

describe('camera RAW', () => {
  const sensor = { 256: 600, 257: 300, 262: 32803 };
  const previews = async () => {
    const lossless = bytes([0xff, 0xd8, 0xff, 0xc3], u16(11), [8], u16(4000, 6000), [1, 1, 17, 0]);
    const preview = await quartered().jpeg().toBuffer();
    return bytes(
      await jpeg({ width: 16, height: 8 }),
      lossless,
      '\xff\xda',
      u32(0, 0),
      preview,
      'rest',
    );
  };

  test('is shown by its largest preview, upright, whatever its name', async () => {
    const tags = { [TAG.model]: 'D5', [TAG.orientation]: 6, 330: sensor };
    const media = await derive(tiff(tags, await previews()), { name: 'a.tif' });
    expect(media.facts).toMatchObject({ type: 'Raw', width: 300, height: 600, camera: 'D5' });
    expect(media.facts.note).toBe('the largest preview in the RAW file is only 64 × 128 pixels');
    expect(await quartersOf(largest(media))).toBe('BR/WG');
  });

  test.each([
    ['no picture of its own', {}],
    ['a thumbnail alone', { 254: 1, 256: 1, 257: 1, 273: 8, 279: 3 }],
    ["a maker's own compression", { 259: 32767, 273: 8 }],
  ])('is told from a TIFF by %s, and not by its name', async (_, tags) => {
    const raw = tiff({ [TAG.make]: 'Kodak', ...tags }, await previews());
    expect((await factsOf(raw, 'a.tif')).type).toBe('Raw');
    expect((await factsOf(await picture('tiff', { make: 'Kodak' }), 'a.dcr')).type).toBe('Tiff');
  });

  test('CR3 has its tags in boxes', async () => {
    const canon = box(
      'uuid',
      Buffer.alloc(16),
      box('CMT1', tiff({ [TAG.model]: 'Canon EOS R5' })),
      box('CMT2', tiff({ [TAG.taken]: '2022:03:04 05:06:07' })),
    );
    const cr3 = bytes(
      box('ftyp', 'crx ', u32(1)),
      box('moov', canon),
      box('mdat', await previews()),
    );
    expect(await factsOf(cr3)).toMatchObject({
      camera: 'Canon EOS R5',
      taken: '2022-03-04T05:06:07',
    });
  });

  test('RAF has its tags in the preview', async () => {
    const exif = exifSegment(tiff({ [TAG.model]: 'X-T3', [TAG.orientation]: 8 }));
    const raf = bytes(
      'FUJIFILMCCD-RAW 0201',
      withSegments(await quartered().jpeg().toBuffer(), exif),
    );
    expect(await factsOf(raf)).toMatchObject({ type: 'Raw', camera: 'X-T3', width: 64 });
  });

  test("a tile of the sensor's data is not taken for a preview", async () => {
    const tile = await jpeg();
    const dng = tiff({ ...sensor, 324: longs(8, 8 + tile.length) }, bytes(tile, tile));
    await expect(derive(dng)).rejects.toMatchObject(refusal(/no JPEG preview/));
  });

  test('without a preview it is refused', async () => {
    await expect(derive(tiff(sensor))).rejects.toMatchObject(refusal(/no JPEG preview/));
  });
});

describe('damage', () => {
  test.each([
    ['a.jpg', '', /is empty/],
    ['a.MOV', '', /is empty/],
    ['a.heic', '<html>Sign in</html>', /says it is a picture/],
    ['a.mp4', 'garbage', /says it is a film/],
    ['a.jpg', '\xff\xd8\xff\xe0garbage', /^the JPEG is damaged[^/]*$/],
    ['a.tif', 'II*\0garbage', /^the TIFF is damaged[^/]*$/],
  ])('%s holding %j', async (name, content, cause) => {
    await expect(derive(bytes(content), { name })).rejects.toMatchObject(refusal(cause));
  });

  test('a JPEG that ends early is shown as far as it goes, with a note', async () => {
    const photo = await quartered().resize(1024, 512).jpeg().toBuffer();
    const media = await derive(photo.subarray(0, photo.length * 0.7));
    expect(media.facts.note).toMatch(/ends early/);
    expect((await colorAt(largest(media), 0.25, 0.1))[0]).toBeGreaterThan(190);
  });

  test('a HEIC that ends early is refused', async () => {
    await expect(derive(heic().subarray(0, -30))).rejects.toMatchObject(refusal(/ends early/));
  });

  test('changed bytes give a picture or a refusal, and no other error', async () => {
    const tags = { taken: '2020-01-02T03:04:05', gps: { lat: 1, lon: 2 }, title: 'A', make: 'B' };
    const samples = [
      ...(await Promise.all(
        ['jpeg', 'png', 'webp', 'gif', 'tiff', 'avif'].map((format) => picture(format, tags)),
      )),
      bmp(),
      bmp('os2'),
      heic(),
      tiff({ 262: 32803, [TAG.photo]: { [TAG.taken]: '2020:01:02' } }, await jpeg()),
    ];
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(
      fc.constantFrom(...samples),
      edits,
      async (sample, changes) => {
        const file = Buffer.from(sample);
        for (const [at, value] of changes) file[16 + (at % (file.length - 16))] = value;
        const outcome = await fullSizeOf(file).catch((error) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(MediaError);
        else expect(outcome.content.length).toBeGreaterThan(0);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 150 });
  });
});

describe('limits', () => {
  test('too many pixels are refused from the header', async () => {
    const photo = await jpeg();
    u16(20000, 20000).copy(photo, photo.indexOf(bytes([0xff, 0xc0])) + 5);
    await expect(derive(photo)).rejects.toMatchObject(refusal(/20000 × 20000 .* limit is 300 MP/));
  });

  test('too many bytes are refused from the first few', async () => {
    const film = box('ftyp', 'isom', u32(0));
    const still = await png();
    expect(() => refuseIfTooLarge(film, 'a.mp4', 4 * 2 ** 30)).not.toThrow();
    expect(() => refuseIfTooLarge(film, 'a.mp4', 6e9)).toThrow(
      'the film is 6 GB, and the limit is 5 GB',
    );
    expect(() => refuseIfTooLarge(still, 'a.mp4', 3e9)).toThrow(/the picture .* limit is 2 GB/);
    expect(() => refuseIfTooLarge(bytes('PK'), 'a.zip', 9e9)).not.toThrow();
  });

  test('a picture longer than WebP allows is scaled to fit', async () => {
    const media = await derive(await png({ width: 20000, height: 10 }));
    expect((await sharp(largest(media)).metadata()).width).toBe(16383);
  });
});
