// Decodes a HEIC's tiles with ffmpeg, which is three times as fast as WebAssembly.
import { closeSync, openSync, readSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { allocate, free } from '../../buffers.ts';
import { findHevcDecoder } from '../../film/ffmpeg.ts';
import { fileUrl, words } from '../../film/source.ts';
import type { Workspace } from '../../types.ts';
import { runsCleanly } from './launcher.ts';
import { bytesOfTile, type Planes } from './planes.ts';
import type { TiledPicture } from './tiles.ts';

const START_CODE = Buffer.from([0, 0, 0, 1]);
const TIMEOUT = 120_000;

/** Fills the planes. False where there is no ffmpeg for it, or where that met any fault. */
export async function decodeNatively(
  { tile, parameters, tiles }: TiledPicture,
  planes: Planes,
  workspace: Workspace,
): Promise<boolean> {
  const ffmpeg = await findHevcDecoder(workspace);
  if (!ffmpeg) return false;

  // Files and not pipes, so that ffmpeg never waits for this process.
  const input = await workspace.temporaryFile('hevc');
  const output = await workspace.temporaryFile('yuv');
  const args = [
    ...words('-hide_banner -nostats -nostdin -y -v error -xerror -err_detect explode'),
    // Pictures run side by side, one thread each.
    ...words('-filter_threads 1 -threads 1 -probesize 32 -analyzeduration 1'),
    ...[...words('-protocol_whitelist file -f hevc -i'), fileUrl(input)],
    // With no format or filter named, the samples come out as they were decoded.
    ...words(`${ffmpeg.frameRateOption} passthrough -threads 1 -frames:v ${tiles.length + 1}`),
    ...[...words('-avioflags direct -f rawvideo'), fileUrl(output)],
  ];
  try {
    writeStream(input, [...parameters, ...tiles.flat()]);
    if (!(await runsCleanly(ffmpeg.program, args, TIMEOUT))) return false;
    if (statSync(output, { throwIfNoEntry: false })?.size !== bytesOfTile(tile) * tiles.length)
      return false;
    readTiles(output, bytesOfTile(tile), planes);
    return true;
  } finally {
    // At once, before the system has written them to the disk.
    for (const path of [input, output]) rmSync(path, { force: true });
  }
}

function writeStream(path: string, units: Buffer[]): void {
  const stream = Buffer.concat(units.flatMap((unit) => [START_CODE, unit]));
  writeFileSync(path, stream);
  free(stream);
}

function readTiles(path: string, length: number, planes: Planes): void {
  const tile = allocate(length);
  const descriptor = openSync(path, 'r');
  try {
    for (let index = 0; readSync(descriptor, tile) === length; index++) planes.put(index, tile);
  } finally {
    closeSync(descriptor);
    free(tile);
  }
}
