import {
  appendFileSync,
  copyFileSync,
  mkdirSync,
  readFileSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { MediaError } from '../../lambda/media/types.ts';
import {
  box,
  derive,
  film,
  firstFrame,
  flag,
  frameSums,
  H264,
  HEVC,
  listing,
  withMatrix,
  withUserData,
} from '../support/films.ts';
import { scratch } from '../support/scratch.ts';

const sound = 'sine=d=0.5';
const CORNERS = ['top left', 'top right', 'bottom left', 'bottom right'];

async function redCorner(picture) {
  const pixels = await sharp(picture).resize(2, 2, { fit: 'fill' }).removeAlpha().raw().toBuffer();
  return CORNERS.filter((_, index) => pixels[index * 3] > pixels[index * 3 + 2]).join();
}

async function meanColor(picture) {
  return (await sharp(picture).stats()).channels.slice(0, 3).map(({ mean }) => Math.round(mean));
}

function expectNear(color, expected, tolerance) {
  const error = Math.max(...color.map((value, index) => Math.abs(value - expected[index])));
  expect(error, `${color} for ${expected}`).toBeLessThanOrEqual(tolerance);
}

describe('every kind of film gets a poster and an MP4 that browsers play', () => {
  test.each([
    ['a.mp4', `${H264} -c:a aac`, 'H264', 'copy'],
    ['a.mov', `${H264} -c:a pcm_s16le`, 'H264', 'copy'],
    ['a.mkv', `${H264} -c:a flac`, 'H264', 'copy'],
    ['a.mts', `${H264} -c:a ac3 -ac 6 -f mpegts -mpegts_m2ts_mode 1`, 'H264', 'copy'],
    ['aac.ts', `${H264} -c:a aac`, 'H264', 'copy'],
    ['a.flv', `${H264} -c:a aac`, 'H264', 'copy'],
    ['h264.avi', `${H264} -bf 2 -c:a mp3`, 'H264', 'convert'],
    ['open-gop.mp4', `${H264} -r 50 -bf 3 -x264-params open-gop=1:keyint=6`, 'H264', 'convert'],
    ['444.mp4', `${H264} -pix_fmt yuv444p`, 'H264', 'convert'],
    ['10-bit.mp4', `${H264} -pix_fmt yuv420p10le`, 'H264', 'convert'],
    ['hevc.mov', HEVC, 'Hevc', 'convert'],
    ['a.avi', '-c:v mjpeg -c:a pcm_u8 -ar 11024', 'Mjpg', 'convert'],
    ['vp8.webm', '-c:v libvpx -c:a libvorbis', 'Vp8', 'convert'],
    ['vp9.webm', '-c:v libvpx-vp9 -c:a libopus', 'Vp9', 'convert'],
    ['av1.mkv', '-c:v libaom-av1 -strict -2 -cpu-used 8', 'Av1', 'convert'],
    ['a.mpg', '-c:v mpeg2video -r 25 -c:a mp2', 'Mpeg2', 'convert'],
    ['a.3gp', '-c:v mpeg4 -ar 8000 -b:a 12200', 'Mpeg4', 'convert'],
    ['prores.mov', '-c:v prores', 'Prores', 'convert'],
    ['rgb.mov', '-c:v png', 'Other', 'convert'],
    ['a.wmv', '-c:v wmv2 -c:a wmav2', 'Other', 'convert'],
  ])('%s', async (name, options, type, route) => {
    const { facts, renditions, video } = await derive(film(name, { options, sound }));
    expect(facts).toMatchObject({ kind: 'film', type, width: 96, height: 64 });
    expect(Math.abs(facts.duration - 0.5)).toBeLessThan(0.25);
    expect(facts.note).toBeUndefined();
    expect(await redCorner(renditions[0].content)).toBe('top left');

    expect(video.variant).toMatch(new RegExp(`^${route}-`));
    expect(listing(video.content.path).match(/Stream #.*/g)).toEqual([
      expect.stringMatching(/h264 .*avc1.* yuv420p[(,]/),
      expect.stringMatching(/aac \(LC\)/),
    ]);
    expect(await redCorner(firstFrame(video.content.path))).toBe('top left');
    const bytes = readFileSync(video.content.path);
    expect(bytes.indexOf('moov')).toBeLessThan(bytes.indexOf('mdat'));
  });

  test.each([H264, HEVC])('a single frame is enough: %s', async (options) => {
    const { renditions, video } = await derive(film('a.mov', { picture: flag(0.1), options }));
    expect(await redCorner(renditions[0].content)).toBe('top left');
    expect(frameSums(video.content.path)).toHaveLength(1);
  });

  test('copying keeps every frame as it was', async () => {
    const path = film('a.mov', { picture: 'testsrc=d=1:s=96x64', options: `${H264} -bf 2` });
    expect(frameSums((await derive(path)).video.content.path)).toEqual(frameSums(path));
  });

  test('a recording that does not state its length is measured', async () => {
    const path = film('a.webm', { picture: flag(2), options: '-c:v libvpx -live 1' });
    expect(listing(path)).toContain('Duration: N/A');
    const { facts, video } = await derive(path);
    expect(Math.abs(facts.duration - 2)).toBeLessThan(0.15);
    expect(frameSums(video.content.path)).toHaveLength(20);
  });

  test('recordings joined end to end are published whole', async () => {
    const path = film('a.mts', { picture: flag(20, 25), options: `${H264} -f mpegts` });
    appendFileSync(path, readFileSync(path));
    const { facts, video } = await derive(path);
    expect(Math.abs(facts.duration - 40)).toBeLessThan(0.2);
    expect(frameSums(video.content.path)).toHaveLength(1000);
  });

  test('slow motion is thinned to 60 frames a second', async () => {
    const { video } = await derive(film('a.mov', { picture: flag(1, 240), options: HEVC }));
    expect(Math.abs(frameSums(video.content.path).length - 60)).toBeLessThanOrEqual(1);
  });
});

describe('shape', () => {
  const turns = [
    ['a quarter turn', [0, 1, -1, 0], 'top right', 64],
    ['a half turn', [-1, 0, 0, -1], 'bottom right', 96],
    ['three quarters', [0, -1, 1, 0], 'bottom left', 64],
    ['a mirror', [-1, 0, 0, 1], 'top right', 96],
    ['a flip', [1, 0, 0, -1], 'bottom left', 96],
    ['a transposition', [0, 1, 1, 0], 'top left', 64],
    ['the other transposition', [0, -1, -1, 0], 'bottom right', 64],
  ];
  describe.each([H264, '-c:v mpeg4'])('%s', (options) => {
    test.each(turns)('%s is shown upright', async (_, matrix, corner, width) => {
      const path = film('a.mov', { options });
      writeFileSync(path, withMatrix(path, matrix));
      const { facts, renditions, video } = await derive(path);
      expect([facts.width, facts.height, renditions[0].width]).toEqual([width, 160 - width, width]);
      expect(await redCorner(renditions[0].content)).toBe(corner);
      expect(await redCorner(firstFrame(video.content.path))).toBe(corner);
    });
  });

  test.each([
    ['wide pixels', `${flag()},setsar=4/3`, H264, [128, 64], '128x64'],
    ['narrow pixels', `${flag()},setsar=8/9`, H264, [96, 72], '96x72'],
    ['odd sizes', 'testsrc=d=0.2:s=97x65', '-c:v mjpeg', [97, 65], '96x64'],
    ['4K', 'testsrc=d=0.04:s=2160x3840', '-c:v mjpeg', [2160, 3840], '1080x1920'],
  ])('%s', async (_, picture, options, size, stored) => {
    const { facts, video } = await derive(film('a.mov', { picture, options }));
    expect([facts.width, facts.height]).toEqual(size);
    expect(listing(video.content.path)).toContain(`${stored} [SAR 1:1`);
  });

  test.each(['a.mts', 'a.mp4'])('the comb of an interlaced %s is removed', async (name) => {
    const picture =
      "color=black:96x64:r=50:d=0.4,geq=lum='16+219*mod(N,2)':cb=128:cr=128,interlace";
    const path = film(name, { picture, options: `${H264} -flags +ildct` });
    const spread = async (of) => (await sharp(firstFrame(of)).stats()).channels[1].stdev;
    expect(await spread(path)).toBeGreaterThan(100);
    expect(await spread((await derive(path)).video.content.path)).toBeLessThan(40);
  });
});

describe('colour', () => {
  test.each([
    ['full-range MJPEG', 'a.avi', 'format=yuvj422p', '-c:v mjpeg -q:v 1'],
    ['untagged SD', 'a.mkv', 'format=yuv420p', '-c:v ffv1'],
    ['BT.709', 'a.mkv', 'scale=out_color_matrix=bt709,format=yuv420p', '-c:v ffv1 -colorspace 1'],
    ['RGB', 'a.mov', 'null', '-c:v png'],
  ])('%s keeps its colour', async (_, name, filter, options) => {
    const picture = `color=0xe06020:96x64:d=0.2,format=rgb24,${filter}`;
    const { renditions, video } = await derive(film(name, { picture, options }));
    expectNear(await meanColor(renditions[0].content), [0xe0, 0x60, 0x20], 5);
    expectNear(await meanColor(firstFrame(video.content.path)), [0xe0, 0x60, 0x20], 5);
  });

  // Signal levels from ITU-R BT.2408. The red is the expected colour, taken to BT.2020 and PQ.
  test.each([
    ['HLG grey card', 'arib-std-b67', '0x616161', [108, 108, 108]],
    ['PQ grey card', 'smpte2084', '0x616161', [108, 108, 108]],
    ['HLG white paper', 'arib-std-b67', '0xbfbfbf', [220, 220, 220]],
    ['PQ white paper', 'smpte2084', '0x949494', [220, 220, 220]],
    ['HLG peak', 'arib-std-b67', '0xffffff', [255, 255, 255]],
    ['a brick red in PQ', 'smpte2084', '0x725c49', [170, 90, 60]],
  ])('%s is tone-mapped', async (_, transfer, color, expected) => {
    const path = film('a.mov', {
      picture: `color=${color}:96x64:d=0.2,format=rgb24,scale=out_color_matrix=bt2020,format=yuv420p10le`,
      options: `${H264} -pix_fmt yuv420p10le -qp 1 -colorspace bt2020nc -color_primaries bt2020 -color_trc ${transfer}`,
    });
    const { renditions, video } = await derive(path);
    expectNear(await meanColor(renditions[0].content), expected, 5);
    expectNear(await meanColor(firstFrame(video.content.path)), expected, 5);
    expect(listing(video.content.path)).toContain('yuv420p(tv, bt709)');
  });
});

describe('the poster', () => {
  test.each([
    ['a.mp4', 'black', 'lt(t,6)'],
    ['a.mts', 'black', 'lt(t,6)'],
    ['a.mkv', 'white', 'lt(t,3)'],
    ['a.mov', 'black', 'gt(t,0.05)'],
  ])('of %s avoids %s while %s', async (name, color, when) => {
    const picture = `${flag(10)},drawbox=c=${color}:t=fill:enable='${when}'`;
    const { renditions } = await derive(film(name, { picture }));
    expect(await redCorner(renditions[0].content)).toBe('top left');
  });

  test('of a film that is black throughout is black', async () => {
    const { facts } = await derive(film('a.mp4', { picture: 'color=black:96x64:d=1' }));
    expect(facts.color).toBe('#000000');
  });
});

test('the bytes depend on neither the path nor the run', async () => {
  const options = `${HEVC} -pix_fmt yuv420p10le -color_trc arib-std-b67 -c:a flac`;
  const path = film('a.mkv', { picture: 'testsrc2=d=1:s=160x120', sound, options });
  const folder = join(scratch(), "-i concat:it's [a], b=c; %d");
  mkdirSync(folder);
  copyFileSync(path, join(folder, '-y %d.jpg'));

  const [first, second] = await Promise.all([
    derive(path),
    derive(join(folder, '-y %d.jpg'), { folder }),
  ]);
  expect(second.facts).toEqual(first.facts);
  expect(second.renditions).toEqual(first.renditions);
  expect(second.video.variant).toBe(first.video.variant);
  expect(readFileSync(second.video.content.path)).toEqual(readFileSync(first.video.content.path));
});

describe('what is not a whole film', () => {
  test.each([
    ['a.m4a', '', '-c:a aac'],
    ['a.mkv', '', '-c:a flac'],
  ])('sound alone in %s is no film', async (name, picture, options) => {
    expect(await derive(film(name, { picture, sound, options }))).toBeUndefined();
  });

  test('cover art is no moving picture', async () => {
    const cover = film('cover.jpg', { options: '-frames:v 1' });
    const path = film('a.mp4', { picture: '', sound, options: '-c:a aac' });
    const art = box('covr', box('data', '\0\0\0\x0d\0\0\0\0', readFileSync(cover)));
    writeFileSync(path, withUserData(path, box('ilst', art)));
    expect(listing(path)).toContain('Video: mjpeg');
    expect(await derive(path)).toBeUndefined();
  });

  test('a film without its index is refused, and no path is named', async () => {
    const path = film('a.mp4');
    truncateSync(path, 500);
    const error = await derive(path).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(MediaError);
    expect(error.message).toBe('the film is damaged or incomplete (moov atom not found)');
  });

  test('a playlist is not followed', async () => {
    const path = film('a.mp4');
    writeFileSync(`${path}.mov`, 'ffconcat version 1.0\nfile a.mp4\n');
    await expect(derive(`${path}.mov`)).rejects.toThrow(MediaError);
  });

  test('a film that ends early is published as far as it goes', async () => {
    const path = film('a.mp4', {
      picture: 'testsrc2=d=10:s=96x64:r=10',
      options: `${H264} -movflags +faststart`,
    });
    truncateSync(path, Math.floor(readFileSync(path).length / 2));
    const { facts, video } = await derive(path);
    expect(video.variant).toMatch(/^convert-/);
    expect(facts.note).toMatch(/^the film ends early, so only the first 0:0[45] of 0:10/);
    expect(facts.duration).toBeLessThan(6);
  });

  test('sound in an unknown codec does not cost the picture', async () => {
    const path = film('a.mkv', { sound, options: `${H264} -c:a flac` });
    writeFileSync(path, readFileSync(path, 'latin1').replace('A_FLAC', 'A_NOPE'), 'latin1');
    expect(frameSums((await derive(path)).video.content.path)).toHaveLength(5);
  });

  test('pictures in an unknown codec are reported', async () => {
    const path = film('a.mkv', { options: '-c:v libvpx' });
    writeFileSync(path, readFileSync(path, 'latin1').replace('V_VP8', 'V_XYZ'), 'latin1');
    await expect(derive(path)).rejects.toThrow(/cannot decode the film's codec/);
  });

  test('frames over the limit are refused', async () => {
    const path = film('a.mov', { options: '-c:v png' });
    const [real, claimed] = ['IHDR\0\0\0\x60\0\0\0\x40', 'IHDR\0\0\x27\x10\0\0\x27\x10'];
    writeFileSync(path, readFileSync(path, 'latin1').replaceAll(real, claimed), 'latin1');
    await expect(derive(path)).rejects.toThrow(/10000x10000 pixels are over the limit/);
  });
});
