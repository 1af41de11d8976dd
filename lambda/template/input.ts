// The forms in which a host program may hand over a template, apart from its name.
import { ReadStream, readFileSync } from 'node:fs';
import { decodeText } from '../text/decode.ts';

/** A reference to text, bytes, an open file or its descriptor, a `file:` URL or a file's stream. */
export type TextInput = { text: string } | Uint8Array | number | { fd: number } | URL | ReadStream;

/** Any other stream. Node gives its content only to those who wait. */
export type StreamInput = AsyncIterable<Uint8Array | string>;

export function isStream(input: unknown): input is StreamInput {
  if (typeof input !== 'object' || input === null || input instanceof ReadStream) return false;
  return Symbol.asyncIterator in input;
}

export async function readStream(stream: StreamInput): Promise<string> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of stream) chunks.push(Buffer.from(chunk));
  return decodeText(Buffer.concat(chunks));
}

/** The text of a `TextInput`, and nothing for any other value. */
export function textOf(input: unknown): string | undefined {
  if (typeof input === 'number' || input instanceof URL) return decodeText(readFileSync(input));
  if (typeof input !== 'object' || input === null) return undefined;
  if (input instanceof String) return String(input);
  if (input instanceof Uint8Array) return decodeText(input);
  if (input instanceof ReadStream) return readFileStream(input);
  if ('text' in input && typeof input.text === 'string') return input.text;
  return 'fd' in input && typeof input.fd === 'number' ? textOf(input.fd) : undefined;
}

function readFileStream(stream: ReadStream & { fd?: number; start?: number; end?: number }) {
  const { path, fd, start = 0, end = Number.POSITIVE_INFINITY } = stream;
  try {
    return decodeText(readFileSync(path ?? fd).subarray(start, end + 1));
  } finally {
    // A file that cannot be opened is reported by the read above, and need not be twice.
    stream.on('error', () => {}).destroy();
  }
}
