import { isUtf8 } from 'node:buffer';
import { fromWindows1252, knownEncoding } from './decode.ts';
import { looksWestern } from './western.ts';

// Western text has its accents among plain letters, and other scripts have whole words of them.
const OTHER_SCRIPT = /[\x81-\x9f\xa1-\xfe]{4,}/g;
const UTF8_ACCENT = /\xc3[\x87\x89\xa0-\xbc]/;
const ADVICE = 'save the file as UTF-8';

export interface CodePageProblem {
  line: number;
  message: string;
  /** Only the spelling is odd. That is worth telling, but is no reason to refuse a file. */
  isDoubt?: true;
}

/** Where text that can only be taken for Windows-1252 looks like something else. */
export function codePageProblems(bytes: Uint8Array): CodePageProblem[] {
  if (isUtf8(bytes) || knownEncoding(bytes) || bytes.includes(0)) return [];
  const lines = Buffer.from(bytes)
    .toString('latin1')
    .split(/\r\n?|\n/);
  const isWord = (run: string) => new Set(run.replace(/[\x85\x91-\x97\xab\xbb]/g, '')).size >= 4;
  const wrong = lines.findIndex(
    (line) => UTF8_ACCENT.test(line) || line.match(OTHER_SCRIPT)?.some(isWord),
  );
  if (wrong >= 0) {
    return [
      { line: wrong + 1, message: `the text is neither all UTF-8 nor Windows-1252: ${ADVICE}` },
    ];
  }
  const odd = lines.findIndex((line) => !looksWestern(fromWindows1252(line)));
  const message = `the text is not UTF-8, and does not look like Windows-1252: ${ADVICE}`;
  return odd < 0 ? [] : [{ line: odd + 1, message, isDoubt: true }];
}
