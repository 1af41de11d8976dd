// libvips has vector code only for pictures of three or four channels, and takes several times as
// long over one. So a plane is scaled as if it had three: down its columns, and then along its rows.
import { allocate, free } from '../../buffers.ts';
import { fromPixels, type Pixels, toPixels } from '../../pixels.ts';
import type { Size } from '../../sizes.ts';

/** One byte a sample. Its rows are `rowLength(width)` apart. */
export interface Plane extends Size {
  data: Buffer;
}

/** Room for a whole number of what libvips will take for pixels. */
export const rowLength = (width: number): number => Math.ceil(width / 3) * 3;

/** A plane in which three rows at a time lie interleaved, as the channels of one. */
export interface ScaledPlane {
  data: Buffer;
  /** Every third byte of it is a sample. */
  row(index: number): Buffer;
}

/** Uses the plane up. */
export async function scalePlane(plane: Plane, { width, height }: Size): Promise<ScaledPlane> {
  // Columns do not mix, so it does not matter that three neighbours pass for one pixel.
  const columns: Pixels = { ...plane, width: rowLength(plane.width) / 3, channels: 3 };
  const lower = await resized(columns, { width: columns.width, height });

  const rows = { width: plane.width, height: Math.ceil(height / 3) };
  const interleaved = allocate(rows.width * rows.height * 3);
  const rowOf = (index: number) => lower.subarray(Math.min(index, height - 1) * columns.width * 3);
  for (let index = 0; index < rows.height; index++) {
    const into = interleaved.subarray(index * rows.width * 3, (index + 1) * rows.width * 3);
    interleave(rowOf(index * 3), rowOf(index * 3 + 1), rowOf(index * 3 + 2), into);
  }
  free(lower);

  const data = await resized({ ...rows, channels: 3, data: interleaved }, { ...rows, width });
  return { data, row: (index) => data.subarray(Math.floor(index / 3) * width * 3 + (index % 3)) };
}

async function resized(pixels: Pixels, { width, height }: Size): Promise<Buffer> {
  if (pixels.width === width && pixels.height === height) return pixels.data;
  const { data } = await toPixels(fromPixels(pixels).resize(width, height, { fit: 'fill' }));
  free(pixels.data);
  return data;
}

function interleave(first: Buffer, second: Buffer, third: Buffer, into: Buffer): void {
  for (let at = 0, to = 0, end = into.length; to < end; at++, to += 3) {
    into[to] = first[at] ?? 0;
    into[to + 1] = second[at] ?? 0;
    into[to + 2] = third[at] ?? 0;
  }
}
