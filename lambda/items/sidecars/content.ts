import { decodeText } from '../../text/decode.ts';

/** In bytes, for any sidecar. Lightroom's masks take an XMP file past a megabyte. */
export const SIDECAR_LIMIT = 4 * 1024 * 1024;

const DATA_LIMIT = { bytes: SIDECAR_LIMIT, name: '4 MiB' };
// All of such a file goes on a page, and its parsers need hundreds of times its size in memory.
const WORDS_LIMIT = { bytes: 256 * 1024, name: '256 KiB for .txt and .md' };

/** The text of a sidecar, or why it has none. */
export function sidecarText(
  bytes: Uint8Array,
  extension: string,
): { text: string; refusal?: string } {
  const refuse = (refusal: string) => ({ text: '', refusal });
  const limit = ['xmp', 'json'].includes(extension) ? DATA_LIMIT : WORDS_LIMIT;
  if (bytes.length > limit.bytes) {
    return refuse(`it is larger than the sidecar limit of ${limit.name}`);
  }
  const text = decodeText(bytes);
  if (text.startsWith('{\\rtf')) return refuse('it is rich text: save it as plain text');
  if (/\0[^\0]/.test(text)) return refuse('it is not text: save it as plain text in UTF-8');
  return { text: withoutControls(text) };
}

/** The plain letters of a file that `sidecarText` refuses, with the lines of rich text apart. */
export function roughText(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString('latin1')
    .replaceAll('\0', '')
    .replace(/\\[a-z]{0,20}-?\d{0,9} ?|\r/g, '\n');
}

/** Control characters show as nothing, and XML forbids them. */
export function withoutControls(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]|\ufeff/gu, '');
}
