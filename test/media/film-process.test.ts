import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { isLate } from '../../lambda/media/film/attempt.ts';
import { executable, findFfmpeg } from '../../lambda/media/film/ffmpeg.ts';
import { run } from '../../lambda/media/film/process.ts';
import { MediaError } from '../../lambda/media/types.ts';
import { derive, FFMPEG, film, flag, frameSums, HEVC, listing } from '../support/films.ts';
import { scratch } from '../support/scratch.ts';

const REAL = process.env.ASB_FFMPEG ?? FFMPEG;

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** An ffmpeg that first runs the shell code of any pattern that its arguments match. */
function standIn(cases, folder = scratch()) {
  const branches = Object.entries(cases).map(([pattern, code]) => `${pattern}) ${code};;`);
  const script = `#!/bin/sh\ncase "$*" in\n${branches.join('\n')}\nesac\nexec '${REAL}' "$@"\n`;
  writeFileSync(join(folder, 'ffmpeg'), script, { mode: 0o755 });
  return join(folder, 'ffmpeg');
}

function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

test('ffmpeg inherits none of the environment', async () => {
  vi.stubEnv('AWS_SECRET_ACCESS_KEY', 'dummy-secret');
  const { output } = await run({ program: 'env', args: [], timeout: 60_000 });
  const names = output
    .toString()
    .match(/^\w+(?==)/gm)
    .filter((name) => !/LD_LIBRARY/.test(name));
  expect(names.sort()).toEqual(['AV_LOG_FORCE_NOCOLOR', 'GCONV_PATH', 'LC_ALL', 'TZ']);
});

describe('finding ffmpeg', () => {
  test('the named one, else the one on PATH, else the one from npm', async () => {
    const folder = scratch();
    const named = standIn({}, folder);
    vi.stubEnv('PATH', folder);
    expect((await findFfmpeg({ ffmpeg: named })).program).toBe(named);
    expect((await findFfmpeg({})).program).toBe('ffmpeg');
    vi.stubEnv('PATH', scratch());
    expect((await findFfmpeg({})).program).toBe(FFMPEG);
  });

  test('one on PATH that cannot write H.264 is passed over', async () => {
    const folder = scratch();
    standIn({ '-version': 'echo "libavfilter 10. 4.100"; exit' }, folder);
    vi.stubEnv('PATH', folder);
    expect((await findFfmpeg({})).program).toBe(FFMPEG);
  });

  test('a binary whose install script never ran is made executable', async () => {
    const program = standIn({});
    chmodSync(program, 0o644);
    expect(statSync(await executable(program, {})).mode & 0o100).toBe(0o100);
  });
});

describe('a fault of the machine is not blamed on the film', () => {
  test.each([
    ['no such program', () => join(scratch(), 'ffmpeg'), /ENOENT.*--ffmpeg or ASB_FFMPEG/],
    ['another program', () => standIn({ '*': 'exit' }), /does not answer as ffmpeg/],
    ['no memory', () => standIn({ '*faststart*': 'kill -9 $$' }), /SIGKILL.*memory/],
    [
      'a full disk',
      () =>
        standIn({
          '*faststart*': 'echo "Error writing trailer of a: No space left on device" >&2; exit',
        }),
      /No space left on device.*temporary folder/,
    ],
  ])('%s', async (_, ffmpeg, message) => {
    const error = await derive(film('a.mp4'), { ffmpeg: ffmpeg() }).catch((thrown) => thrown);
    expect(error.message).toMatch(message);
    expect(error).not.toBeInstanceOf(MediaError);
  });
});

describe('when a route fails', () => {
  const fail = 'echo "file:/a/b.mp4: Invalid data found" >&2; exit 1';

  test.each([
    ['*"-c:v copy"*', /^convert-\d+-\w+$/, undefined],
    ['*-c:a*', /^copy-.*-silent$/, 'its sound cannot be read, so it is published without'],
  ])('with %s, the next is taken', async (pattern, variant, note) => {
    const path = film('a.mp4', { sound: 'sine=d=0.5' });
    const { facts, video } = await derive(path, { ffmpeg: standIn({ [pattern]: fail }) });
    expect(video.variant).toMatch(variant);
    expect(facts.note).toBe(note);
  });

  test('with none left, the film is refused with the cause', async () => {
    await expect(
      derive(film('a.mp4'), { ffmpeg: standIn({ '*faststart*': fail }) }),
    ).rejects.toEqual(new MediaError('the film cannot be converted (file: Invalid data found)'));
  });
});

describe('a deadline', () => {
  const HOUR = 3_600_000;

  /** The clock stands still, except where a stand-in sets it to a share of the hour allowed. */
  function slowMachine() {
    const clock = join(scratch({ clock: '0' }), 'clock');
    vi.spyOn(Date, 'now').mockImplementation(() => Number(readFileSync(clock, 'utf8')));
    const spend = (share) => `echo ${share * HOUR} >'${clock}.new'; mv '${clock}.new' '${clock}'`;
    return {
      spend,
      stall: (share) => `${spend(share)}; echo progress=continue; exec sleep 600`,
    };
  }

  test('that is met changes nothing', async () => {
    const path = film('a.mov', { options: HEVC });
    const [free, bound] = [await derive(path), await derive(path, { deadline: Date.now() + HOUR })];
    expect([bound.facts, bound.video.variant]).toEqual([free.facts, free.video.variant]);
    expect(readFileSync(bound.video.content.path)).toEqual(readFileSync(free.video.content.path));
  });

  test('first costs quality', async () => {
    const { stall } = slowMachine();
    const path = film('a.avi', { picture: 'testsrc=d=0.2:s=1280x720', options: '-c:v mjpeg' });
    const ffmpeg = standIn({ '*veryfast*': stall(0.1) });
    const { facts, video } = await derive(path, { ffmpeg, deadline: HOUR });
    expect(facts.note).toMatch(/too long to convert.*lower quality/);
    expect(video.variant).toMatch(/^quick-/);
    expect(listing(video.content.path)).toContain('960x540');
  });

  test.each([
    ['a.mov', HEVC, 'hvc1'],
    ['a.webm', '-c:v libvpx-vp9', 'vp09'],
  ])('then keeps the codec of %s, without its tags', async (name, options, codec) => {
    const { stall } = slowMachine();
    const path = film(name, { options, tags: { location: '+48.8583+002.2945/' } });
    const ffmpeg = standIn({ '*veryfast*': stall(0.1), '*superfast*': stall(0.2) });
    const { facts, video } = await derive(path, { ffmpeg, deadline: HOUR });
    expect(facts.note).toMatch(/some browsers cannot play/);
    expect(video.variant).toMatch(/^remux-/);
    expect(listing(video.content.path)).toContain(codec);
    expect(frameSums(video.content.path)).toEqual(frameSums(path));
    expect(readFileSync(video.content.path, 'latin1')).not.toMatch(/48\.8583|loci|x265/);
  });

  test('else costs the end of the film', async () => {
    const { stall, spend } = slowMachine();
    const path = film('a.avi', { picture: flag(120), options: '-c:v mjpeg' });
    const ffmpeg = standIn({
      '*veryfast*': stall(0.1),
      '*superfast*': `${spend(0.8)}; set -- -re "$@"`,
    });
    const { facts, video } = await derive(path, { ffmpeg, deadline: HOUR });
    expect(facts.note).toMatch(/too long to convert.*only the first 0:\d\d of 2:00/);
    expect(video.variant).toMatch(/^quick-.*-[\da-f]{12}$/);
    expect(frameSums(video.content.path).length).toBeGreaterThan(0);
  });

  test('that has passed leaves the poster', async () => {
    const { facts, video, renditions } = await derive(film('a.mp4'), { deadline: Date.now() - 1 });
    expect(facts.note).toMatch(/only its poster/);
    expect([video, renditions.length]).toEqual([undefined, 1]);
  });

  test.each([
    ['abandon', 0, 5, 100, false],
    ['abandon', 0.3, 20, 100, false],
    ['abandon', 0.1, 20, 100, true],
    ['abandon', 0, 20, Infinity, false],
    ['cut', 0.1, 60, 100, false],
    ['cut', 0.1, 75, 100, true],
    ['cut', 0.9, 75, 100, false],
  ])('%s with %d done after %d s of %d: %s', (whenLate, done, elapsed, allowed, late) => {
    expect(isLate(whenLate, { done, elapsed: elapsed * 1000, allowed: allowed * 1000 })).toBe(late);
  });
});

describe('processes', () => {
  test('many films at once run few conversions at once', async () => {
    const log = join(scratch(), 'log');
    const convert = `echo + >>'${log}'; sleep 0.3; '${REAL}' "$@"; echo - >>'${log}'; exit`;
    const [path, ffmpeg] = [film('a.mp4'), standIn({ '*faststart*': convert })];
    await Promise.all(Array.from({ length: 6 }, () => derive(path, { ffmpeg })));

    let running = 0;
    const marks = readFileSync(log, 'utf8').trim().split('\n');
    const counts = marks.map((mark) => (running += mark === '+' ? 1 : -1));
    expect(counts).toHaveLength(12);
    expect(Math.max(...counts)).toBeLessThanOrEqual(4);
  });

  test('one that outlasts its time is killed', async () => {
    const outcome = await run({ program: 'sleep', args: ['600'], timeout: 10 });
    expect(outcome).toMatchObject({ killed: true, signal: 'SIGKILL' });
  });

  test.each([
    ['exits', 'process.exit(3)', [3, null]],
    ['is terminated', "process.kill(process.pid, 'SIGTERM')", [null, 'SIGTERM']],
  ])('none is left when Node %s', async (_, ending, status) => {
    const module = new URL('../../lambda/media/film/process.ts', import.meta.url);
    const script = `import { run } from '${module}';
      const onOutput = (pid) => process.stdout.write(pid, () => ${ending});
      await run({ program: 'sh', args: ['-c', 'echo $$; exec sleep 600'], timeout: 1e6, onOutput });`;
    const node = spawn(process.execPath, ['--input-type=module', '-e', script]);
    const closed = once(node, 'close');
    const pid = Number(await once(node.stdout, 'data'));
    expect(await closed).toEqual(status);
    await vi.waitUntil(() => !isAlive(pid), { timeout: 60_000 });
  });
});
