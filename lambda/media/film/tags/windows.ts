import { keywordsOf } from '../../tags/keywords.ts';
import { starsOfPercent } from '../../tags/words.ts';
import type { Description } from '../../types.ts';

/** The keywords and stars that Windows Explorer writes into an MP4's `Xtra` box. */
export function describeXtra(box?: Buffer): Pick<Description, 'keywords' | 'rating'> {
  const fields = new Map<string, Buffer[]>();
  for (const field of records(box)) {
    const nameEnd = 4 + field.readUInt32BE(0);
    // The name is followed by a count, and each value begins with its type.
    const values = records(field.subarray(nameEnd + 4)).map((value) => value.subarray(2));
    fields.set(field.toString('latin1', 4, nameEnd), values);
  }

  const texts = fields.get('WM/Category')?.map((value) => value.toString('utf16le'));
  const percent = fields.get('WM/SharedUserRating')?.[0]?.[0];
  return {
    keywords: keywordsOf(texts ?? []),
    rating: starsOfPercent(percent),
  };
}

/** Splits records that each begin with their own length. */
function records(bytes: Buffer = Buffer.alloc(0)): Buffer[] {
  const found: Buffer[] = [];
  for (let offset = 0; offset + 8 <= bytes.length; ) {
    const size = bytes.readUInt32BE(offset);
    if (size < 8) break;
    found.push(bytes.subarray(offset + 4, offset + size));
    offset += size;
  }
  return found;
}
