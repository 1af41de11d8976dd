import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, test } from 'vitest';
import { readBoxes } from '../../lambda/media/film/boxes.ts';
import { slowdownOf } from '../../lambda/media/film/slow-motion.ts';
import { deriveMedia } from '../../lambda/media/index.ts';
import { FFMPEG, film, flag, frameSums, H264, listing } from '../support/films.ts';
import { jpeg, xmpPacket } from '../support/pictures.ts';
import { box, bytes, heic, u32 } from './containers.ts';
import { fileOf, fullSizeOf, RECIPE, workspace } from './derive.ts';

const derived = (
  content,
  { name = 'a.jpg', recipe = RECIPE, converted = undefined, deadline = undefined } = {},
) =>
  deriveMedia(
    fileOf(content, name),
    recipe,
    { ...workspace(), ffmpeg: FFMPEG, deadline },
    converted,
  );
const convertedBy = ({ facts, video }) => ({
  facts,
  hasVideo: (variant) => variant === video.variant,
});

let clip;
beforeEach(() => {
  clip ??= readFileSync(
    film('a.mp4', { tags: { location: '+48.5000+002.2500/', title: 'SECRET' } }),
  );
});

describe('motion photos', () => {
  const announcing = (attribute) =>
    jpeg({
      xmp: xmpPacket('', `xmlns:GCamera="http://ns.google.com/photos/1.0/camera/" ${attribute}`),
    });
  const pixel = async () => bytes(await announcing('GCamera:MotionPhoto="1"'), await jpeg(), clip);

  test.each([
    ["Pixel's, after a gain map", pixel],
    [
      "Pixel's older kind, with a stale offset",
      async () =>
        bytes(await announcing('GCamera:MicroVideo="1" GCamera:MicroVideoOffset="9"'), clip),
    ],
    [
      "Samsung's JPEG",
      async () => bytes(await jpeg(), 'MotionPhoto_Data', clip, 'SEFH', u32(1, 2), 'SEFT'),
    ],
    ["Samsung's HEIC", async () => bytes(heic(), box('mpvd', clip), box('sefd', 'SEFT'))],
  ])('%s moves, without its tags', async (_, make) => {
    const source = await make();
    const { facts, video } = await derived(source);
    expect(facts).toMatchObject({ kind: 'image', moves: true });
    expect([facts.note, facts.duration, facts.title]).toEqual([undefined, undefined, undefined]);
    expect(frameSums(video.content.path)).toHaveLength(5);
    expect(readFileSync(video.content.path, 'latin1')).not.toMatch(/SECRET|loci/);
    expect((await fullSizeOf(source)).content.toString('latin1')).not.toMatch(/ftyp|mdat|SECRET/);
  });

  test.each([
    ['whose film Takeout split off', () => announcing('GCamera:MotionPhoto="1"')],
    [
      'whose motion was turned off',
      async () => bytes(await announcing('GCamera:MotionPhoto="0"'), 'MotionPhoto_Data', clip),
    ],
    ['with a film that nothing marks', async () => bytes(await jpeg(), clip)],
  ])('one %s is a plain still', async (_, make) => {
    const { facts, video } = await derived(await make());
    expect([video, facts.moves, facts.note]).toEqual([undefined, undefined, undefined]);
  });

  test('one whose film is cut short is a still with a note', async () => {
    const { facts, video } = await derived((await pixel()).subarray(0, 100 - clip.length));
    expect([video, facts.note]).toEqual([
      undefined,
      expect.stringMatching(/motion cannot be read/),
    ]);
  });

  test('one with no time left says that it was hurried', async () => {
    expect(await derived(await pixel(), { deadline: 0 })).toMatchObject({ hurried: true });
  });

  test('its MP4 is kept when the sizes change', async () => {
    const source = await pixel();
    const converted = convertedBy(await derived(source));
    const again = await derived(source, { recipe: { ...RECIPE, sizes: [16] }, converted });
    expect([again.keepsVideo, again.video, again.facts.moves]).toEqual([true, undefined, true]);
  });

  test("Takeout's split film is a film", async () => {
    expect((await derived(clip, { name: 'PXL_1.MP' })).facts.kind).toBe('film');
  });
});

describe('an earlier MP4', () => {
  test('is kept when the recipe changes, and the posters are made again', async () => {
    const first = await derived(clip);
    const recipe = { sizes: [20], format: 'jpeg', quality: 50 };
    const again = await derived(clip, { recipe, converted: convertedBy(first) });
    expect(again).toMatchObject({
      keepsVideo: true,
      renditions: [{ width: 20, extension: 'jpg' }],
    });
    expect([again.video, again.facts.duration]).toEqual([undefined, first.facts.duration]);

    const hurried = { ...first, video: { variant: first.video.variant.replace('copy', 'quick') } };
    expect((await derived(clip, { converted: convertedBy(hurried) })).video.variant).toBe(
      first.video.variant,
    );
  });
});

describe('slow motion', () => {
  const INTENT = 'com.apple.quicktime.full-frame-rate-playback-intent';
  const recorded = (rate, tags, sound = '') =>
    film('a.mov', {
      picture: flag(0.25, rate),
      sound,
      options: `${H264} -movflags use_metadata_tags`,
      tags,
    });

  test('keeps its frames, slows its sound, and replaces an MP4 that ran at full speed', async () => {
    const source = readFileSync(recorded(240, { [INTENT]: 0 }, 'sine=d=0.25'));
    const converted = { facts: {}, hasVideo: (variant) => !variant.includes('slow') };
    const { facts, video } = await derived(source, { converted });
    expect(facts).toMatchObject({ slowdown: 8, duration: expect.closeTo(2, 0) });
    expect(facts.note).toBeUndefined();
    // Older versions of ffmpeg lose the very last one.
    expect(frameSums(video.content.path).length).toBeOneOf([59, 60]);
    expect(listing(video.content.path)).toMatch(/Duration: 00:00:02.* 30 fps.*Audio: aac/s);
  });

  test.each([
    [120, { 'com.android.capture.fps': 120 }, 4],
    [120, { 'com.apple.quicktime.make': 'Apple' }, 4],
    [120, { 'com.apple.quicktime.make': 'Apple', [INTENT]: 1 }, undefined],
    [120, {}, undefined],
    [30, { [INTENT]: 0 }, undefined],
    [30, { 'com.android.capture.fps': 240 }, undefined],
  ])('%i frames a second with %j are slowed %s times', (frameRate, tags, slowdown) => {
    expect(slowdownOf({ frameRate }, new Map(Object.entries(tags)), [])).toBe(slowdown);
  });

  const meta = (intent) =>
    box(
      'meta',
      box('hdlr', u32(0, 0), 'mdta', u32(0, 0, 0), '\0'),
      box('keys', u32(0, 1), box('mdta', INTENT)),
      box('ilst', box('\0\0\0\x01', box('data', u32(21, 0, 0, intent)))),
    );
  const mode = (number) => box('udta', box('smta', u32(0), box('saut', u32(0), [0, number])));

  test.each([
    ["an iPhone's intent of 0, as a number", meta(0), 4],
    ["an iPhone's intent of 1, as a number", meta(1), undefined],
    ["Samsung's slow mode", mode(13), 4],
    ["Samsung's ordinary mode", mode(0), undefined],
  ])('%s', (_, notes, slowdown) => {
    const boxes = readBoxes(fileOf(box('moov', notes)).path);
    expect(slowdownOf({ frameRate: 120 }, new Map(), boxes)).toBe(slowdown);
  });
});
