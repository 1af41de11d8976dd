import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { quickToSrgb, toSrgb } from '../../lambda/media/color/convert.ts';
import { adobeRgbProfile, codedProfile } from '../../lambda/media/color/profiles.ts';
import { renditionsOf } from '../../lambda/media/renditions.ts';
import { renditionSizes } from '../../lambda/media/sizes.ts';
import { jpeg, png } from '../support/pictures.ts';
import { apng, box, exifSegment, heic, profileSegment, u16, withSegments } from './containers.ts';
import {
  colorAt,
  derive,
  expectColor,
  largest,
  QUARTERS,
  quartered,
  quartersOf,
  RECIPE,
} from './derive.ts';
import { TAG, tiff } from './exif-blocks.ts';

const profileNamed = async (name) =>
  (await sharp(await quartered().withIccProfile(name).png().toBuffer()).metadata()).icc;

describe('sizes', () => {
  test.each([
    ['a camera picture', 4000, 3000, '2048x1536 1024x768 512x384'],
    ['a portrait', 3000, 4000, '1536x2048 768x1024 384x512'],
    ['one between two sizes', 800, 600, '800x600 512x384'],
    ['one below them all', 10, 10, '10x10'],
    ['a panorama keeps its height', 12000, 1500, '5461x683 2731x341 1365x171'],
    ['a line', 1, 900, '1x900'],
  ])('%s', (_, width, height, expected) => {
    const sizes = renditionSizes({ width, height }, [512, 1024, 2048]);
    expect(sizes.map((size) => `${size.width}x${size.height}`).join(' ')).toBe(expected);
  });

  test.each(['webp', 'jpeg', 'avif'])(
    '%s has the size that it states, and no tags',
    async (format) => {
      const source = await jpeg({
        width: 601,
        height: 403,
        gps: { lat: 1, lon: 2 },
        title: 'A',
        orientation: 6,
      });
      const { renditions } = await derive(source, { format, sizes: [50, 100, 200] });
      expect(renditions.map(({ height }) => height)).toEqual([50, 100, 200]);
      for (const { content, width, height } of renditions) {
        const header = await sharp(content).metadata();
        expect(header).toMatchObject({ width, height, format: format.replace('avif', 'heif') });
        expect([header.exif, header.xmp, header.icc]).toEqual([undefined, undefined, undefined]);
      }
    },
  );

  test('a poster is rendered like a picture', async () => {
    const source = await quartered().png().toBuffer();
    const { renditions, facts } = await derive(source);
    expect(await renditionsOf(source, RECIPE)).toEqual({ renditions, color: facts.color });
  });
});

test.each([
  [1, 'RG/BW'],
  [2, 'GR/WB'],
  [3, 'WB/GR'],
  [4, 'BW/RG'],
  [5, 'RB/GW'],
  [6, 'BR/WG'],
  [7, 'WG/BR'],
  [8, 'GW/RB'],
])('orientation %i', async (orientation, quarters) => {
  for (const format of ['jpeg', 'png', 'webp', 'tiff']) {
    const media = await derive(
      await quartered().withMetadata({ orientation }).toFormat(format).toBuffer(),
    );
    expect(media.facts.width, format).toBe(orientation < 5 ? 128 : 64);
    expect(await quartersOf(largest(media)), format).toBe(quarters);
  }
});

describe('colour', () => {
  const red = async (source) => colorAt(largest(await derive(source)), 0.25, 0.25);
  // (200, 60, 60) in each space as sRGB, from the standards' own matrices.
  const FROM_P3 = [217, 42, 52];
  const FROM_ADOBE = [231, 57, 57];

  test('Display P3 in a JPEG, a HEIC and a 16-bit PNG', async () => {
    const p3 = await profileNamed('p3');
    expectColor(
      await red(withSegments(await quartered().jpeg().toBuffer(), profileSegment(p3))),
      FROM_P3,
    );
    expectColor(await red(heic({ properties: [box('colr', 'prof', p3)] })), FROM_P3);
    const deep = await quartered().toColourspace('rgb16').withIccProfile('p3').png().toBuffer();
    expectColor(await red(deep), QUARTERS.R);
  });

  test('the quick conversion is within two levels of libvips, on any colour', async () => {
    const raw = { width: 128, height: 128, channels: 3 };
    const data = Buffer.alloc(128 * 128 * 3).map((_, at) => Math.imul(at, 2654435761) >>> 24);
    const coded = codedProfile({ primaries: 9, transfer: 18 });
    for (const profile of [await profileNamed('p3'), adobeRgbProfile(), coded]) {
      const pixels = { ...raw, data: Buffer.from(data) };
      const { data: expected } = await toSrgb(pixels, profile);
      (await quickToSrgb(profile))(pixels);
      const errors = pixels.data.map((value, at) => Math.abs(value - expected[at]));
      expect(errors.reduce((most, error) => Math.max(most, error))).toBeLessThanOrEqual(2);
    }
    expect(await quickToSrgb(await profileNamed('srgb'))).toBeUndefined();
  });

  test('Adobe RGB that only EXIF names', async () => {
    const exif = tiff({ [TAG.photo]: { [TAG.colorSpace]: 0xffff, [TAG.interop]: { 1: 'R03' } } });
    expectColor(
      await red(withSegments(await quartered().jpeg().toBuffer(), exifSegment(exif))),
      FROM_ADOBE,
    );
  });

  test('HEIF colours given by number', async () => {
    const coded = (primaries, transfer) =>
      heic({ properties: [box('colr', 'nclx', u16(primaries, transfer, 6), [0x80])] });
    const grey = async (source) => colorAt(largest(await derive(source)), 0.75, 0.75);
    expectColor(await red(coded(12, 13)), FROM_P3);
    expectColor(await red(coded(1, 13)), QUARTERS.R);
    // 148 is diffuse white in PQ, and 38% of it in HLG.
    expectColor(await grey(coded(9, 16)), [225, 225, 225]);
    expectColor(await grey(coded(9, 18)), [165, 165, 165]);
  });

  test('CMYK, also under a profile that does not fit', async () => {
    const cmyk = await quartered().toColourspace('cmyk').jpeg().toBuffer();
    expectColor(await red(cmyk), QUARTERS.R, 25);
    expect(await red(withSegments(cmyk, profileSegment(adobeRgbProfile())))).toEqual(
      await red(cmyk),
    );
  });

  test('an sRGB, a broken or a grey profile changes nothing in an RGB picture', async () => {
    const plain = await quartered().jpeg().toBuffer();
    const grey = adobeRgbProfile().fill('GRAY', 16, 20);
    for (const profile of [await profileNamed('srgb'), adobeRgbProfile().subarray(0, 140), grey]) {
      const tagged = withSegments(plain, profileSegment(profile));
      expect(largest(await derive(tagged))).toEqual(largest(await derive(plain)));
    }
  });

  test('alpha is kept, or shown on white', async () => {
    const source = await png({ alpha: true, color: '#ff000080' });
    const media = await derive(source);
    expectColor(await colorAt(media.renditions[0].content), [255, 0, 0, 128]);
    expectColor(await colorAt(largest(await derive(source, { format: 'jpeg' }))), [255, 127, 127]);
    expect(media.facts.color).toBe('#ff7f7f');
  });
});

describe('animation', () => {
  const frame = (color, width = 64) => png({ color, width, alpha: true });

  test.each(['gif', 'webp'])('%s moves in WebP and stands still in JPEG', async (format) => {
    const source = await sharp([await frame('red'), await frame('blue')], {
      join: { animated: true },
    })
      .toFormat(format, { delay: [100, 300] })
      .toBuffer();
    const media = await derive(source);
    expect(media.facts).toMatchObject({ width: 64, height: 48 });
    for (const { content, width, height } of media.renditions) {
      expect(await sharp(content).metadata()).toMatchObject({
        width,
        height,
        pages: 2,
        delay: [100, 300],
      });
    }
    const still = largest(await derive(source, { format: 'jpeg' }));
    expectColor(await colorAt(still, 0.5, 0.9), [255, 0, 0]);
  });

  test('the frames of a PNG are placed, blended and cleared', async () => {
    const source = apng([
      { png: await frame('red') },
      { png: await frame('#0000ff80', 32), left: 32, blend: 1, dispose: 2 },
      { png: await frame('lime', 32), dispose: 1 },
      { png: await frame('white', 2), left: 62 },
    ]);
    const result = largest(await derive(source));
    const at = (page, x) => colorAt(result, x, 0.5, { page });
    expect((await sharp(result).metadata()).delay).toEqual([200, 200, 200, 200]);
    expectColor(await at(1, 0.75), [127, 0, 128, 255], 6);
    expectColor(await at(2, 0.25), [0, 255, 0, 255], 6);
    expectColor(await at(2, 0.75), [255, 0, 0, 255], 6);
    expect((await at(3, 0.25))[3]).toBe(0);
  });
});

describe('a detailed photograph', () => {
  /** Seeded noise at every scale, as in foliage. */
  async function detailed(width, height) {
    let state = 1;
    const layers = [1, 3, 9, 27].map((grain) => {
      const raw = {
        width: Math.ceil(width / grain),
        height: Math.ceil(height / grain),
        channels: 1,
      };
      const noise = Buffer.alloc(raw.width * raw.height).map(() => {
        state = (state * 48271) % 0x7fffffff;
        return state % 64;
      });
      return sharp(noise, { raw }).resize(width, height, { fit: 'fill' }).raw().toBuffer();
    });
    const [a, b, c, d] = await Promise.all(layers);
    const sum = a.map((value, at) => Math.min(255, value + b[at] + c[at] + d[at]));
    return sharp(sum, { raw: { width, height, channels: 3 } })
      .jpeg({ quality: 95 })
      .toBuffer();
  }

  async function decibels(picture, reference) {
    const pixels = await sharp(picture).raw().toBuffer();
    const error = pixels.reduce((sum, value, at) => sum + (value - reference[at]) ** 2, 0);
    return 10 * Math.log10((255 ** 2 * pixels.length) / error);
  }

  test.each([600, 512, 256, 128])(
    'at %i px is within 1 dB of a plain Lanczos resize',
    async (edge) => {
      const source = await detailed(1280, 960);
      const { renditions } = await derive(source, {
        sizes: [edge / 2, edge],
        format: 'jpeg',
        quality: 82,
      });
      const whole = await sharp(source).png({ compressionLevel: 0 }).toBuffer();
      for (const { content, width, height } of renditions) {
        const plain = () => sharp(whole).resize(width, height, { fit: 'fill', kernel: 'lanczos3' });
        const reference = await plain().raw().toBuffer();
        const best = await decibels(await plain().jpeg({ quality: 82 }).toBuffer(), reference);
        expect(await decibels(content, reference)).toBeGreaterThan(best - 1);
      }
    },
  );

  test.each(['webp', 'jpeg', 'avif'])('gives the same %s under load', async (format) => {
    const source = await detailed(640, 480);
    const alone = await derive(source, { format });
    const together = await Promise.all([1, 2, 3, 4].map(() => derive(source, { format })));
    expect(together).toEqual([alone, alone, alone, alone]);
  });

  test('has another variant wherever it has other bytes', async () => {
    const source = await detailed(640, 480);
    const recipes = [
      { sizes: [32] },
      { sizes: [32, 100] },
      { quality: 50 },
      { format: 'jpeg' },
      {},
    ];
    const smallest = await Promise.all(
      recipes.map(async (r) => (await derive(source, r)).renditions[0]),
    );
    expect(new Set(smallest.map(({ variant }) => variant)).size).toBe(recipes.length);
  });
});
