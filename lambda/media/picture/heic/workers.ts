import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { Pixels } from '../../pixels.ts';
import { MediaError } from '../../types.ts';
import { HEIC_PROGRAM } from './program.ts';

type Answer = { pixels: Pixels; heap: number } | { refusal: string };

/** WebAssembly never gives memory back, so a worker that has grown past this is not kept. */
const LARGEST_KEPT_HEAP = 200 * 2 ** 20;
const IDLE_MILLISECONDS = 5000;

const idle: { worker: Worker; timer: NodeJS.Timeout }[] = [];

/** The primary picture of any HEIC, upright. */
export function decodeHeic(path: string): Promise<Pixels> {
  return ask(path);
}

/** The planes of one HEVC picture. */
export async function decodeTile(units: Buffer[]): Promise<Buffer> {
  // A message takes along all the memory that a buffer is part of.
  return (await ask(units.map((unit) => new Uint8Array(unit)))).data;
}

export const damaged = (cause: string): MediaError =>
  new MediaError(`the HEIC is damaged or of an unsupported kind (${cause})`);

/** Decodes in a thread of its own. The caller's gate bounds how many there are. */
async function ask(request: string | Uint8Array[]): Promise<Pixels> {
  const worker = takeWorker();
  let isKept = false;
  try {
    worker.postMessage(request);
    const [answer] = (await once(worker, 'message')) as [Answer];
    if ('refusal' in answer) throw damaged(answer.refusal.trim());
    isKept = answer.heap <= LARGEST_KEPT_HEAP;
    return { ...answer.pixels, data: Buffer.from(answer.pixels.data.buffer) };
  } finally {
    if (isKept) rest(worker);
    else await worker.terminate();
  }
}

function takeWorker(): Worker {
  const rested = idle.pop();
  if (rested) {
    clearTimeout(rested.timer);
    rested.worker.ref();
    return rested.worker;
  }
  const libheif = createRequire(import.meta.url).resolve('libheif-js/wasm-bundle.js');
  // The parent's flags could make the program a module, where there is no `require`.
  return new Worker(HEIC_PROGRAM, { eval: true, execArgv: [], workerData: { libheif } });
}

function rest(worker: Worker): void {
  const dismiss = () => {
    idle.splice(idle.indexOf(entry), 1);
    void worker.terminate();
  };
  const entry = { worker, timer: setTimeout(dismiss, IDLE_MILLISECONDS).unref() };
  worker.unref();
  idle.push(entry);
}
