// Decodes a HEIC's tiles with ffmpeg, which is nearly three times as fast as WebAssembly.

import { free } from '../../buffers.ts';
import { findHevcDecoder } from '../../film/ffmpeg.ts';
import { type Control, run } from '../../film/process.ts';
import { words } from '../../film/source.ts';
import type { Workspace } from '../../types.ts';
import { startedAhead } from './ahead.ts';
import { bytesOfTile, type Planes } from './planes.ts';
import type { TiledPicture } from './tiles.ts';

const START_CODE = Buffer.from([0, 0, 0, 1]);
/** Milliseconds without a decoded byte. */
const SILENCE_TIMEOUT = 60_000;

/** Fills the planes. False where there is no ffmpeg for it, or where that found any fault. */
export async function decodeNatively(
  { tile, parameters, tiles }: TiledPicture,
  planes: Planes,
  workspace: Workspace,
): Promise<boolean> {
  const ffmpeg = await findHevcDecoder(workspace);
  if (!ffmpeg) return false;

  const decoded = Buffer.allocUnsafeSlow(bytesOfTile(tile));
  let received = 0;
  const expected = decoded.length * tiles.length;
  function onOutput(chunk: Buffer, control: Control): void {
    if (received + chunk.length > expected) {
      control.kill();
      return;
    }
    control.renew(SILENCE_TIMEOUT);
    for (let at = 0; at < chunk.length; ) {
      const copied = chunk.copy(decoded, received % decoded.length, at);
      at += copied;
      received += copied;
      if (received % decoded.length === 0) planes.put(received / decoded.length - 1, decoded);
    }
    free(chunk);
  }

  const outcome = await run({
    program: ffmpeg.program,
    args: [
      ...words('-hide_banner -nostats -nostdin -v error -xerror -err_detect explode'),
      // Pictures run side by side, one thread each.
      ...words('-filter_threads 1 -threads 1 -probesize 32 -analyzeduration 1'),
      ...words('-protocol_whitelist pipe -f hevc -i pipe:0'),
      // With no format or filter named, the samples come out as they were decoded.
      ...words(`${ffmpeg.frameRateOption} passthrough -threads 1 -f rawvideo pipe:1`),
    ],
    input: Buffer.concat([...parameters, ...tiles.flat()].flatMap((unit) => [START_CODE, unit])),
    timeout: SILENCE_TIMEOUT,
    starter: startedAhead,
    onOutput,
  }).catch(() => undefined);
  free(decoded);
  return outcome?.code === 0 && !outcome.killed && outcome.log === '' && received === expected;
}
