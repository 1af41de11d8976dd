import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium } from '../support/chromium.ts';
import { corpus } from '../support/corpora.ts';
import { derive, FFMPEG } from '../support/films.ts';
import { scratch } from '../support/scratch.ts';
import { EXPECTED } from './expected-media.ts';

const TYPES = { mjpeg: 'Mjpg', h264: 'H264', hevc: 'Hevc' };
const films = Object.entries(EXPECTED).filter(([, expected]) => expected.kind === 'film');

let browser;
beforeAll(async () => {
  browser = await launchChromium('--allow-file-access-from-files');
});
afterAll(() => browser.close());

/** Plays an MP4 to its end, and keeps the frame a tenth of the way in. */
async function play(path) {
  const html = join(scratch({ 'a.html': `<video muted src="${pathToFileURL(path)}">` }), 'a.html');
  const page = await browser.newPage();
  await page.goto(pathToFileURL(html).href);
  const seen = await page.locator('video').evaluate(async (video) => {
    const next = (event) =>
      new Promise((resolve, reject) => {
        video.addEventListener(event, resolve);
        video.addEventListener('error', () => reject(new Error(video.error.message)));
      });
    await video.play();
    video.pause();
    video.currentTime = video.duration / 10;
    await next('seeked');

    const canvas = document.createElement('canvas');
    Object.assign(canvas, { width: video.videoWidth, height: video.videoHeight });
    canvas.getContext('2d').drawImage(video, 0, 0);
    await Promise.all([next('ended'), video.play()]);
    const { width, height } = canvas;
    return { width, height, duration: video.duration, frame: canvas.toDataURL().split(',')[1] };
  });
  await page.close();
  return { ...seen, frame: Buffer.from(seen.frame, 'base64') };
}

/** The mean difference between two pictures, in levels of 255. */
async function difference(...pictures) {
  const [a, b] = await Promise.all(
    pictures.map((picture) =>
      sharp(picture).resize(8, 8, { fit: 'fill' }).removeAlpha().raw().toBuffer(),
    ),
  );
  return a.reduce((sum, value, index) => sum + Math.abs(value - b[index]), 0) / a.length;
}

describe.each([
  ["npm's ffmpeg", FFMPEG],
  ["the system's ffmpeg", process.env.ASB_FFMPEG ?? 'ffmpeg'],
])('%s', (_, ffmpeg) => {
  test.each(films)('%s', async (name, expected) => {
    const { facts, renditions, video } = await derive(corpus(`photos/albums/${name}`), { ffmpeg });
    const { width, height } = expected;
    const { takenIsWeak, ...published } = facts;
    expect(published).toEqual({
      kind: 'film',
      type: TYPES[expected.codec],
      width,
      height,
      duration: expect.closeTo(expected.duration, 2),
      taken: expected.taken + (expected.takenIsUtc ? 'Z' : (expected.offset ?? '')),
      camera: expected.make ? `${expected.make} ${expected.model}` : undefined,
      title: expected.title ?? undefined,
      caption: expected.caption ?? undefined,
      keywords: expected.keywords.length > 0 ? expected.keywords : undefined,
      gps: expected.lat
        ? { lat: expect.closeTo(expected.lat, 5), lon: expect.closeTo(expected.lon, 5) }
        : undefined,
      color: expect.not.stringMatching(/^#0.0.0.$/),
      extras: {},
    });

    const tags = execFileSync('exiftool', ['-ee', '-G1', '-s', video.content.path]).toString();
    expect(tags).toMatch(/CompressorID +: avc1/);
    expect(tags).not.toMatch(/GPS|Location|Serial|Owner|Make|Model|XMP|Keys|UserData/i);

    const seen = await play(video.content.path);
    expect(seen).toMatchObject({ width, height });
    expect(Math.abs(seen.duration - expected.duration)).toBeLessThan(0.15);
    expect(await difference(seen.frame, renditions[0].content)).toBeLessThan(10);
  });

  test.each(films)('%s gives the same bytes on one core', async (name) => {
    const confined = join(scratch(), 'ffmpeg');
    const script = `#!/bin/sh\nexec taskset -c 0 '${ffmpeg}' "$@"\n`;
    writeFileSync(confined, script, { mode: 0o755 });

    const path = corpus(`photos/albums/${name}`);
    const [free, bound] = [
      await derive(path, { ffmpeg }),
      await derive(path, { ffmpeg: confined }),
    ];
    const [a, b] = [free, bound].map(({ video }) => readFileSync(video.content.path));
    expect(bound.renditions.map(({ variant }) => variant)).toEqual(
      free.renditions.map(({ variant }) => variant),
    );
    expect(a.equals(b)).toBe(true);
  });
});
