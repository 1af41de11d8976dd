import { access, chmod, constants, copyFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { hash } from '../../text/hash.ts';
import type { Workspace } from '../types.ts';
import { run } from './process.ts';

export interface Ffmpeg {
  program: string;
  /** Differs between builds, as their output may. */
  build: string;
  hasX264: boolean;
  /** Whether it is 5.1 or later. No earlier version is taken to get security fixes. */
  isMaintained: boolean;
  /** Since 5.0 it undoes a mirror in the display matrix, and not only a rotation. */
  undoesMirror: boolean;
  /** `-vsync` became `-fps_mode` in 5.1. */
  frameRateOption: string;
}

const ADVICE = 'install ffmpeg with libx264, or name one with --ffmpeg or ASB_FFMPEG';

/** The machine has no ffmpeg at all. */
export class NoFfmpegError extends Error {}

const known = new Map<string, Promise<Ffmpeg>>();

/** The ffmpeg that the user named, else the one on PATH, else the one that npm installed. */
export async function findFfmpeg(workspace: Workspace): Promise<Ffmpeg> {
  if (workspace.ffmpeg) return examine(workspace.ffmpeg);

  const onPath = await examine('ffmpeg').catch(() => undefined);
  if (onPath?.hasX264) return onPath;

  const packaged = packagedProgram();
  if (packaged) return examine(await executable(packaged, workspace));
  if (onPath) return onPath;
  throw new NoFfmpegError(`Films need ffmpeg, and none was found: ${ADVICE}`);
}

/**
 * The ffmpeg for HEICs, if any. All decode alike, and it is started for each picture, so npm's comes
 * before the one on PATH, whose many libraries take long to load.
 */
export async function findHevcDecoder(workspace: Workspace): Promise<Ffmpeg | undefined> {
  // Its builds for other processors have no vector code for HEVC.
  const isQuick = !workspace.ffmpeg && !workspace.strangersUpload && process.arch === 'x64';
  const packaged = isQuick ? packagedProgram() : undefined;
  const finding = packaged ? executable(packaged, workspace).then(examine) : findFfmpeg(workspace);
  const ffmpeg = await finding.catch(() => undefined);
  // WebAssembly is a sandbox, and ffmpeg is not.
  return workspace.strangersUpload && !ffmpeg?.isMaintained ? undefined : ffmpeg;
}

function packagedProgram(): string | undefined {
  try {
    return createRequire(import.meta.url)('@ffmpeg-installer/ffmpeg').path;
  } catch {
    // The package is optional, and throws on a platform that it has no binary for.
    return undefined;
  }
}

/** The package sets its executable bit in an install script, which may not have run. */
export async function executable(program: string, workspace: Workspace): Promise<string> {
  try {
    await access(program, constants.X_OK).catch(() => chmod(program, 0o755));
    return program;
  } catch {
    const copy = await workspace.temporaryFile('bin');
    await copyFile(program, copy);
    await chmod(copy, 0o755);
    return copy;
  }
}

function examine(program: string): Promise<Ffmpeg> {
  const key = `${program}\0${process.env.PATH}`;
  let ffmpeg = known.get(key);
  if (!ffmpeg) {
    ffmpeg = readVersion(program).catch((error: NodeJS.ErrnoException) => {
      known.delete(key);
      throw new Error(`Cannot run ${program} (${error.code ?? error.message}): ${ADVICE}`);
    });
    known.set(key, ffmpeg);
  }
  return ffmpeg;
}

async function readVersion(program: string): Promise<Ffmpeg> {
  const { output } = await run({ program, args: ['-version'], timeout: 60_000 });
  const text = output.toString();
  // Snapshot builds have no release number, but their libraries always do.
  const library = /^libavfilter +(\d+)\. *(\d+)/m.exec(text);
  if (!library) throw new Error('it does not answer as ffmpeg does');

  const version = Number(library[1]) * 1000 + Number(library[2]);
  return {
    program,
    build: hash(text, 6),
    hasX264: text.includes('--enable-libx264'),
    isMaintained: version >= 8044,
    undoesMirror: version >= 8024,
    frameRateOption: version >= 8044 ? '-fps_mode' : '-vsync',
  };
}
