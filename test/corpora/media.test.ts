import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { deriveMedia, fullSize } from '../../lambda/media/index.ts';
import { box, bytes } from '../media/containers.ts';
import { deriveNamed, fileOf as fileWith, largest, workspace } from '../media/derive.ts';
import { corpus } from '../support/corpora.ts';
import { scratch } from '../support/scratch.ts';
import { EXPECTED } from './expected-media.ts';

const NO_PREVIEW = 'Raw/colorchart.dng';
const NAMES = Object.keys(EXPECTED).filter((name) => name !== NO_PREVIEW);
const PICTURES = NAMES.filter((name) => EXPECTED[name].kind === 'image');
const RECIPE = { sizes: [100, 400], format: 'jpeg', quality: 90 };
const TYPES = { 'Extended WEBP': 'WEBP', PEF: 'RAW', mjpeg: 'MJPG' };

/** exiftool's groups that describe the file, its coding and its colours. */
const HARMLESS_GROUP =
  /^(ExifTool|System|File|JFIF|Adobe|ICC[-_]\w+|PNG(-\w+)?|RIFF|GIF|Composite):/;
const EXIF_GROUP = /^(IFD0|ExifIFD|InteropIFD):/;
const PERSONAL =
  /GPS|Location|City|Serial|Owner|Artist|Author|Creator$|Unique|Comment|Thumbnail|Preview|Warning/;

function fileOf(name) {
  const path = corpus(`photos/albums/${name}`);
  return { path, name: basename(name), size: statSync(path).size };
}

const derive = (name) => deriveNamed(fileOf(name), RECIPE);

/** The tags of each file by exiftool, as `Group:Name`. */
function exiftool(paths) {
  const output = execFileSync('exiftool', ['-json', '-ee', '-a', '-u', '-G1', '-n', ...paths], {
    maxBuffer: 1e8,
  });
  return JSON.parse(output.toString()).map(({ SourceFile, ...tags }) => tags);
}

async function difference(a, b) {
  const small = (picture) =>
    sharp(picture, { autoOrient: true, failOn: 'none' })
      .flatten({ background: 'white' })
      .resize(24, 24, { fit: 'fill', fastShrinkOnLoad: false })
      .raw()
      .toBuffer();
  const [first, second] = [await small(a), await small(b)];
  return first.reduce((sum, value, at) => sum + Math.abs(value - second[at]), 0) / first.length;
}

test('the corpus is whole', () => {
  expect(Object.keys(EXPECTED)).toHaveLength(71);
});

test.each(NAMES)('%s matches expected.json', async (name) => {
  const expected = EXPECTED[name];
  const { facts, renditions } = await derive(name);
  const zone = expected.takenIsUtc ? 'Z' : (expected.offset ?? '');
  const type = expected.codec ?? expected.format;
  expect({
    kind: facts.kind,
    type: facts.type.toUpperCase(),
    size: [facts.width, facts.height],
    taken: facts.taken ?? null,
    title: facts.title ?? null,
    caption: facts.caption ?? null,
    keywords: facts.keywords ?? [],
    camera: facts.camera ?? null,
    position: [facts.gps?.lat ?? null, facts.gps?.lon ?? null],
    duration: facts.duration ?? null,
  }).toEqual({
    kind: expected.kind,
    type: TYPES[type] ?? type.toUpperCase(),
    size: [expected.width, expected.height],
    taken: expected.taken && expected.taken + zone,
    title: expected.title,
    caption: expected.caption,
    keywords: expected.keywords,
    camera: expected.model && expect.stringContaining(expected.model),
    position: [expected.lat, expected.lon].map((degrees) => degrees && expect.closeTo(degrees, 5)),
    duration: expected.duration && expect.closeTo(expected.duration, 1),
  });
  const { width, height } = await sharp(renditions.at(-1).content).metadata();
  expect(width / height / (expected.width / expected.height)).toBeCloseTo(1, 1);
});

test("a Samsung HEIC with a phone's film in it moves, and keeps none of the film's tags", async () => {
  const [still, film] = ['HEIC/aux_YCbCr.heic', 'Films/with-gps.mov'].map((name) =>
    readFileSync(fileOf(name).path),
  );
  const { facts, video } = await deriveMedia(
    fileWith(bytes(still, box('mpvd', film))),
    RECIPE,
    workspace(),
  );
  expect(facts).toMatchObject({ type: 'Heic', moves: true });
  expect(Object.keys(exiftool([video.content.path])[0]).join()).not.toMatch(/GPS|Make|Model/);
});

test('a RAW with no preview is refused', async () => {
  await expect(derive(NO_PREVIEW)).rejects.toThrow(/holds no JPEG preview/);
});

test.each([2, 3, 4, 5, 6, 7, 8])('orientation %i looks like orientation 1', async (number) => {
  const picture = async (n) => largest(await derive(`Orientation/Landscape_${n}.jpg`));
  expect(await difference(await picture(number), await picture(1))).toBeLessThan(1.5);
});

test("a Display P3 HEIC has the colours of its JPEG under sharp's own conversion", async () => {
  const { path } = fileOf('Made/display-p3.jpg');
  const ours = await sharp(largest(await derive('HEIC/IMG_5195.HEIC')))
    .png()
    .toBuffer();
  const [converted, unconverted] = await Promise.all(
    [false, true].map((ignoreIcc) => sharp(path, { ignoreIcc }).png().toBuffer()),
  );
  expect((await difference(ours, converted)) * 2).toBeLessThan(await difference(ours, unconverted));
});

test('full-size copies look the same, and hold nothing personal but GPS that was asked for', async () => {
  const copies = {};
  for (const [index, name] of PICTURES.entries()) {
    const media = await derive(name);
    for (const location of media.facts.gps ? [false, true] : [false]) {
      const copy = await fullSize(fileOf(name), media.facts, { location }, workspace());
      const file = `${index}-${location}.${copy.extension}`;
      copies[file] = { name, content: copy.content, gps: location ? media.facts.gps : undefined };
      const path = join(scratch({ [file]: copy.content }), file);
      const again = await deriveMedia(
        { path, name: file, size: copy.content.length },
        RECIPE,
        workspace(),
      );
      expect(await difference(largest(again), largest(media)), name).toBeLessThan(1.5);
      expect(again.facts.taken, name).toBe(media.facts.taken);
    }
  }

  const files = Object.keys(copies);
  const folder = scratch(Object.fromEntries(files.map((file) => [file, copies[file].content])));
  for (const [index, tags] of exiftool(files.map((file) => join(folder, file))).entries()) {
    const { name, gps } = copies[files[index]];
    const unwanted = Object.keys(tags)
      .filter(
        (tag) => !(gps && /^(GPS|Composite):GPS/.test(tag)) && tag !== 'ICC-header:ProfileCreator',
      )
      .filter((tag) => PERSONAL.test(tag) || !(HARMLESS_GROUP.test(tag) || EXIF_GROUP.test(tag)));
    expect.soft(unwanted, name).toEqual([]);
    expect(tags['Composite:GPSLatitude'], name).toEqual(gps && expect.closeTo(gps.lat, 5));
    expect(tags['Composite:GPSLongitude'], name).toEqual(gps && expect.closeTo(gps.lon, 5));
  }
});
