// The items of a HEIF file: pictures, their tiles and their tags (ISO/IEC 23008-12).
import { type ReadAt, readerOf } from './bytes.ts';
import { type Box, bodyOf, boxesIn, readBox } from './iso-boxes.ts';

export interface Extent {
  offset: number;
  length: number;
  /** What the offset counts in: the file, or its `idat` box. */
  read: ReadAt;
}

/** Reads big-endian numbers one after another, and throws a `RangeError` past the end. */
function numbersIn(bytes: Buffer, start: number): (width: number) => number {
  let at = start;
  return (width) => {
    at += width;
    if (width === 8) return Number(bytes.readBigUInt64BE(at - width));
    return width === 0 ? 0 : bytes.readUIntBE(at - width, width);
  };
}

/** Only `primary` and `properties` put up with damaged boxes. The others may throw a `RangeError`. */
export class HeifItems {
  readonly #read: ReadAt;
  readonly #meta: Box[];
  readonly #properties = new Map<number, Box[]>();

  constructor(read: ReadAt) {
    this.#read = read;
    this.#meta = boxesIn(readBox(read, 'meta')?.subarray(4));
    const groups = boxesIn(bodyOf(this.#meta, 'iprp'));
    const all = boxesIn(bodyOf(groups, 'ipco'));
    for (const { body } of groups.filter(({ type }) => type === 'ipma')) {
      for (const [item, indexes] of associations(body)) {
        const found = this.properties(item);
        found.push(...indexes.flatMap((index) => all[index - 1] ?? []));
        this.#properties.set(item, found);
      }
    }
  }

  /** The id of the picture to show. No item has the id 0. */
  get primary(): number {
    const box = bodyOf(this.#meta, 'pitm');
    return box && box.length >= 6 ? box.readUIntBE(4, Math.min(4, box.length - 4)) : 0;
  }

  properties(item: number): Box[] {
    return this.#properties.get(item) ?? [];
  }

  /** Each item's type, such as `hvc1` or `grid`. */
  types(): Map<number, string> {
    const list = bodyOf(this.#meta, 'iinf');
    const entries = boxesIn(list?.subarray(list[0] === 0 ? 6 : 8));
    return new Map(
      entries.map(({ body }) => {
        const idBytes = body[0] === 2 ? 2 : 4;
        return [body.readUIntBE(4, idBytes), body.toString('latin1', 6 + idBytes, 10 + idBytes)];
      }),
    );
  }

  /** The items that a grid is made of, row by row. */
  partsOf(item: number): number[] {
    const references = bodyOf(this.#meta, 'iref');
    const idBytes = references?.[0] === 0 ? 2 : 4;
    return boxesIn(references?.subarray(4)).flatMap(({ type, body }) => {
      const next = numbersIn(body, 0);
      if (type !== 'dimg' || next(idBytes) !== item) return [];
      return Array.from({ length: next(2) }, () => next(idBytes));
    });
  }

  /** Where each item's bytes lie. Those in other files or in other items are left out. */
  extents(): Map<number, Extent[]> {
    const next = numbersIn(bodyOf(this.#meta, 'iloc') ?? Buffer.alloc(0), 0);
    const version = next(4) >>> 24;
    const widths = next(2);
    const width = (place: number) => (widths >> (12 - 4 * place)) & 15;
    const idBytes = version < 2 ? 2 : 4;
    const readers = [this.#read, readerOf(bodyOf(this.#meta, 'idat') ?? Buffer.alloc(0))];

    const found = new Map<number, Extent[]>();
    // With no length, 65,535 extents would take up no room in the file.
    if (width(1) === 0) return found;
    for (let left = next(idBytes); left > 0; left--) {
      const item = next(idBytes);
      const read = readers[version > 0 ? next(2) & 15 : 0];
      const isElsewhere = next(2) !== 0;
      const base = next(width(2));
      const spans = Array.from({ length: next(2) }, () => {
        if (version > 0) next(width(3));
        return { offset: base + next(width(0)), length: next(width(1)) };
      });
      if (read && !isElsewhere)
        found.set(
          item,
          spans.map((span) => ({ ...span, read })),
        );
    }
    return found;
  }
}

/** Each item with the one-based indexes of its properties. */
function* associations(ipma: Buffer): Generator<[number, number[]]> {
  const idBytes = ipma[0] === 0 ? 2 : 4;
  const indexBytes = (ipma[3] ?? 0) & 1 ? 2 : 1;
  // The top bit marks a property as essential.
  const mask = indexBytes === 2 ? 0x7fff : 0x7f;
  const seen = new Set<number>();
  for (let at = 8; at + idBytes < ipma.length; ) {
    const item = ipma.readUIntBE(at, idBytes);
    const count = ipma.readUInt8(at + idBytes);
    const next = numbersIn(ipma, at + idBytes + 1);
    at += idBytes + 1 + count * indexBytes;
    if (at > ipma.length || seen.has(item)) continue;
    seen.add(item);
    yield [item, Array.from({ length: count }, () => next(indexBytes) & mask)];
  }
}
