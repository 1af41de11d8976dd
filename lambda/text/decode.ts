import { isUtf8 } from 'node:buffer';

// Node 20's own decoder leaves 0x80 to 0x9F unmapped.
const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

const UTF8_CHARACTER =
  /([\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3})/;
// Pairs such as `É”` are valid UTF-8 by chance, but those that begin like these are not chance.
const SURELY_UTF8 = /\xC3[\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}[\xE0-\xEF]|\xE2\x80[\x80-\xBF]/;

/** As XML, HTML and CSS write it. */
const DECLARATION =
  /(?:^\s*<\?xml\s[^>]*?encoding\s*=|<meta\s[^>]*?charset\s*=|^@charset)\s*["']?([\w.:-]+)/i;

export const fromWindows1252 = (latin1: string): string =>
  latin1.replace(/[\x80-\x9F]/g, (char) => WINDOWS_1252_HIGH.charAt(char.charCodeAt(0) - 0x80));

/** Bytes of unknown 8-bit encoding: UTF-8, Windows-1252, or the one pasted into the other. */
export function decodeBytes(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (isUtf8(buffer)) return buffer.toString('utf8');
  const latin1 = buffer.toString('latin1');
  if (!SURELY_UTF8.test(latin1)) return fromWindows1252(latin1);
  return latin1
    .split(UTF8_CHARACTER)
    .map((run, index) => (index % 2 ? Buffer.from(run, 'latin1').toString() : fromWindows1252(run)))
    .join('');
}

/** A text file as any editor saved it, without its byte-order mark and with `\n` line ends. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = knownEncoding(bytes);
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const text =
    encoding && encoding !== 'windows-1252'
      ? new TextDecoder(encoding).decode(bytes)
      : decodeBytes(hasUtf8Mark ? bytes.subarray(3) : bytes);
  return text.replace(/\r\n?/g, '\n');
}

/** The encoding of text that is not UTF-8, where the file shows or declares which it is. */
export function knownEncoding(bytes: Uint8Array): string | undefined {
  const utf16 = utf16Order(bytes);
  if (utf16) return utf16;
  const declared = declaredEncoding(bytes);
  // An editor that saves as UTF-8 leaves the old declaration, and no code page is UTF-8 by chance.
  return declared === 'iso-2022-jp' || !isUtf8(bytes) ? declared : undefined;
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const label = DECLARATION.exec(String.fromCharCode(...bytes.subarray(0, 1024)))?.[1];
  if (!label) return undefined;
  try {
    const { encoding } = new TextDecoder(label.replace(/^(cp|ms)932$/i, 'shift_jis'));
    // The declaration could be read byte by byte, so the text is not UTF-16, whatever it says.
    return encoding.startsWith('utf-') ? undefined : encoding;
  } catch {
    // A name that Node does not know is as good as none.
    return undefined;
  }
}

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes.length % 2 !== 0) return undefined;
  // Without a mark: 8-bit text has no zero bytes, and UTF-16 has one in each ASCII character.
  let even = 0;
  let odd = 0;
  const sample = Math.min(bytes.length, 1024);
  for (let index = 0; index < sample; index += 2) {
    if (bytes[index] === 0) even++;
    if (bytes[index + 1] === 0) odd++;
  }
  if (Math.max(even, odd) * 16 <= sample) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}
