// Memory for pixels. Left to the garbage collector, it causes a full collection for every second
// picture and piles up in between, and the system is slow to hand out fresh pages.
import { HOST_MEMORY } from './gate.ts';

const MOST_KEPT = Math.min(64 * 2 ** 20, HOST_MEMORY / 32);
const KEPT_MILLISECONDS = 5000;

// glibc returns freed memory to the system unless there is less than twice the largest block that it
// has mapped and freed, up to 32 MB. This block is never touched, and raises that limit for libvips too.
if (HOST_MEMORY >= 2 ** 31) release(Buffer.allocUnsafeSlow(31 * 2 ** 20).buffer);

const lent = new WeakSet<ArrayBufferLike>();
/** The oldest first. */
const spare: ArrayBufferLike[] = [];
let timer: NodeJS.Timeout | undefined;

/** It may hold an earlier picture, so every byte must be written. */
export function allocate(length: number): Buffer {
  const [fitting] = spare
    .filter(({ byteLength }) => byteLength >= length && byteLength <= 2 * length)
    .sort((a, b) => a.byteLength - b.byteLength);
  if (fitting) spare.splice(spare.indexOf(fitting), 1);
  const memory = fitting ?? Buffer.allocUnsafeSlow(length).buffer;
  lent.add(memory);
  return Buffer.from(memory, 0, length);
}

/** Gives back any buffer that nothing will read again, libvips included. */
export function free({ buffer, byteLength }: Buffer): void {
  if (lent.delete(buffer)) {
    spare.push(buffer);
    keepOnly(MOST_KEPT);
    timer ??= setTimeout(keepOnly, KEPT_MILLISECONDS, 0).unref();
    timer.refresh();
  } else if (byteLength === buffer.byteLength && !spare.includes(buffer)) {
    // A shorter one shares its memory with others.
    release(buffer);
  }
}

function keepOnly(bytes: number): void {
  while (spare.reduce((sum, { byteLength }) => sum + byteLength, 0) > bytes) release(spare.shift());
}

/** Node 20 has no way to do this, and leaves it to the collector. */
function release(memory: ArrayBufferLike | undefined): void {
  (memory as { transfer?(length: number): unknown }).transfer?.(0);
}
