import { inflateSync } from 'node:zlib';
import { decodeBytes } from '../../text/decode.ts';
import type { ReadAt } from '../containers/bytes.ts';
import { chunksOf } from '../containers/png.ts';
import { parseDated } from './dates.ts';
import type { Tags } from './describe.ts';

const LARGEST_TEXT = 4e6;
const MOST_TEXTS = 64;

/** sharp stops at the pixels, and many programs write their tags after them. */
export function pngTags(read: ReadAt): Omit<Tags, 'exif'> & { block?: Buffer } {
  const texts = new Map<string, Buffer | undefined>();
  let exif: Buffer | undefined;
  let count = 0;
  for (const { type, offset, length } of chunksOf(read)) {
    if (length > LARGEST_TEXT) continue;
    if (type === 'eXIf') exif ??= read(offset, length);
    if (/^[tzi](EX|TX)t$/.test(type) && count++ < MOST_TEXTS) {
      const data = read(offset, length);
      const end = data.indexOf(0);
      texts.set(data.toString('latin1', 0, end), textIn(type, data.subarray(end + 1)));
    }
  }
  const text = (keyword: string) => decodeBytes(texts.get(keyword) ?? Buffer.alloc(0));
  // ImageMagick's form: a name, a length, then lines of hexadecimal.
  const profile = (name: string) => {
    const hex = text(`Raw profile type ${name}`).trim().split(/\s+/).slice(2).join('');
    return hex ? Buffer.from(hex, 'hex') : undefined;
  };
  return {
    block: exif ?? profile('exif') ?? profile('APP1'),
    xmp: texts.get('XML:com.adobe.xmp') ?? profile('xmp'),
    iptc: profile('iptc') ?? profile('8bim'),
    own: {
      title: text('Title'),
      caption: text('Description'),
      ...parseDated(text('Creation Time')),
    },
  };
}

/** `data` is what follows the keyword. */
function textIn(type: string, data: Buffer): Buffer | undefined {
  if (type === 'tEXt') return data;
  if (type === 'zTXt') return inflated(data.subarray(1));
  // A flag and a method, then a language and a translated keyword.
  const text = data.subarray(data.indexOf(0, data.indexOf(0, 2) + 1) + 1);
  return data[0] ? inflated(text) : text;
}

function inflated(data: Buffer): Buffer | undefined {
  try {
    return inflateSync(data, { maxOutputLength: LARGEST_TEXT });
  } catch {
    return undefined;
  }
}
