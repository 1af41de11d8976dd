import type { Download } from '../grid/tile.ts';

/** Safari on a phone dies at about 200 MB. This leaves room below 150 for the files on their way. */
export const MAX_PART_BYTES = 140_000_000;
/** More than a zip's own records take for one file. */
const BYTES_A_RECORD = 1000;

/** Cuts files into parts, in order. A file that is too large for any part is a part by itself. */
export function partsOf(files: Download[], maxFiles = Number.POSITIVE_INFINITY): Download[][] {
  const parts: Download[][] = [];
  let open: Download[] | undefined;
  let bytes = 0;
  for (const file of files) {
    if (isTooLarge(file)) {
      parts.push([file]);
      continue;
    }
    const size = file.size + BYTES_A_RECORD;
    if (!open || open.length >= maxFiles || bytes + size > MAX_PART_BYTES) {
      [open, bytes] = [[], 0];
      parts.push(open);
    }
    open.push(file);
    bytes += size;
  }
  return parts;
}

export const isTooLarge = ({ size }: Download): boolean => size + BYTES_A_RECORD > MAX_PART_BYTES;

/** One name of a file or a folder, as every system can store it. */
export function storable(name: string): string {
  return name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '_').replace(/^\.+$/, '_') || '_';
}

/** `a.jpg` and `a.png` both give `a.webp`, and most disks take `A` for `a`. */
export function withDistinctNames(files: Download[]): Download[] {
  const keyOf = (name: string) => name.normalize().toLowerCase();
  const given = new Set(files.map(({ name }) => keyOf(name)));
  const used = new Set<string>();
  return files.map((file) => {
    let { name } = file;
    const isTaken = () => used.has(keyOf(name)) || (name !== file.name && given.has(keyOf(name)));
    for (let number = 2; isTaken(); number++) {
      name = file.name.replace(/(\.[^./]*)?$/, ` (${number})$1`);
    }
    used.add(keyOf(name));
    return { ...file, name };
  });
}
