import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { checkWatermark, fullSize } from '../../lambda/media/index.ts';
import { hash } from '../../lambda/text/hash.ts';
import { jpeg, picture, png } from '../support/pictures.ts';
import { scratch } from '../support/scratch.ts';
import { bmp, heic } from './containers.ts';
import { colorAt, derive, expectColor, fileOf, largest, workspace } from './derive.ts';

const BLUE = [0, 0, 255];
const RED = [255, 0, 0];
const svg = (body) =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="4" height="2">${body}</svg>`);
const MARK = svg('<rect width="4" height="2" fill="red"/>');
const marking = (bytes) => ({
  sizes: [64, 128, 256],
  watermarkImage: { bytes, hash: hash(bytes) },
});
const corner = (image, options = {}) => colorAt(image, 0.9, 0.9, options);
const photo = (options = {}) => jpeg({ width: 256, height: 192, color: 'blue', ...options });

describe('a watermark', () => {
  test.each([
    ['an SVG', 'webp', async () => MARK],
    ['an SVG in UTF-16', 'jpeg', async () => Buffer.from(`\ufeff${MARK}`, 'utf16le')],
    ['a PNG', 'avif', () => png({ color: 'red' })],
  ])('from %s is on each %s rendition but the smallest', async (_, format, make) => {
    const source = await photo({ orientation: 6 });
    const [smallest, ...others] = (await derive(source, { ...marking(await make()), format }))
      .renditions;
    const plain = (await derive(source, { sizes: [64, 128, 256], format })).renditions;
    expect(smallest).toEqual(plain[0]);
    expect(others).toHaveLength(2);
    for (const [index, { content, variant }] of others.entries()) {
      expectColor(await colorAt(content, 0.87, 0.94), RED, 30);
      expectColor(await colorAt(content), BLUE);
      expect((await sharp(content).metadata()).hasAlpha).toBe(false);
      expect(variant).not.toBe(plain[index + 1].variant);
    }
  });

  test('keeps its transparency, and another mark has another variant', async () => {
    const faint = svg('<rect width="4" height="2" fill="red" opacity="0.5"/>');
    const [a, b] = [
      await derive(await photo(), marking(MARK)),
      await derive(await photo(), marking(faint)),
    ];
    expectColor(await corner(largest(b)), [128, 0, 127], 8);
    expect(a.renditions[2].variant).not.toBe(b.renditions[2].variant);
  });

  test('is on every frame of an animation, and on the link preview', async () => {
    const frames = [await photo(), await photo({ color: 'lime' })];
    const gif = await sharp(frames, { join: { animated: true } })
      .gif()
      .toBuffer();
    const media = await derive(gif, { ...marking(MARK), preview: true });
    for (const page of [0, 1]) expectColor(await corner(largest(media), { page }), RED, 12);
    expectColor(await colorAt(largest(media), 0.5, 0.5, { page: 1 }), [0, 255, 0], 12);
    expectColor(await corner(media.preview.content), RED, 12);
  });

  test('fits a picture of a few pixels', async () => {
    const media = await derive(await png({ width: 3, height: 1 }), {
      ...marking(MARK),
      sizes: [1, 3],
    });
    expect(media.renditions.map(({ width }) => width)).toEqual([1, 3]);
  });

  test.each([
    [/neither a PNG nor an SVG/, () => jpeg()],
    [/neither a PNG nor an SVG/, async () => Buffer.alloc(0)],
    [/PNG cannot be read/, async () => (await png()).subarray(0, 60)],
    [/SVG cannot be read/, async () => svg('<rect')],
    [/wholly transparent/, async () => svg('')],
    [/links to another file/, async () => svg('<image href="logo.png" width="4" height="2"/>')],
  ])('is refused: %s', async (message, make) => {
    await expect(checkWatermark(await make())).rejects.toMatchObject({
      name: 'MediaError',
      message: expect.stringMatching(message),
    });
  });

  test('draws no file that it names, even where the link is not seen beforehand', async () => {
    const path = join(scratch({ 'a.png': await png() }), 'a.png');
    const linking = svg(`<image id=">" href="file://${path}" width="4" height="2"/>`);
    await expect(checkWatermark(linking)).rejects.toThrow(/wholly transparent/);
  });
});

test('the link preview is a JPEG of the largest size up to 1280, where it is asked for', async () => {
  const source = await photo({ width: 1400, height: 700 });
  const { preview } = await derive(source, { sizes: [32, 640, 1400], preview: true });
  expect(await sharp(preview.content).metadata()).toMatchObject({ format: 'jpeg', width: 640 });
  expect((await derive(source)).preview).toBeUndefined();
});

describe('copyright', () => {
  const copyOf = (source, copyright) =>
    fullSize(fileOf(source), { kind: 'image' }, { location: false, copyright }, workspace());
  const pixels = (image) => sharp(image).raw().toBuffer();
  const owned = { exif: { IFD0: { Copyright: 'Someone else' } } };

  test.each([
    ['JPEG', () => jpeg(owned)],
    ['PNG', () => png(owned)],
    ['WebP', () => picture('webp', owned)],
    ['WebP with no room for tags', () => picture('webp')],
    [
      'lossless WebP with alpha',
      async () =>
        sharp(await png({ alpha: true, color: '#f008' }))
          .webp({ lossless: true })
          .toBuffer(),
    ],
    ['GIF', () => picture('gif')],
    ['HEIC', async () => heic()],
    ['BMP', async () => bmp()],
  ])("is written into a %s's copy", async (format, make) => {
    const source = await make();
    const [bare, signed, other] = await Promise.all(
      [undefined, 'Zoë 東', 'Ann'].map((name) => copyOf(source, name)),
    );
    const tags = format === 'GIF' ? signed.content : (await sharp(signed.content).metadata()).exif;
    expect(tags.includes('Zoë 東')).toBe(true);
    expect(signed.content.includes('Someone else')).toBe(false);
    expect(await pixels(signed.content)).toEqual(await pixels(bare.content));
    expect(bare.variant).toMatch(/^full(-planes)?$/);
    expect(new Set([bare.variant, signed.variant, other.variant]).size).toBe(3);
  });
});
