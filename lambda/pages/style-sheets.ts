// Finds the files that a style sheet names.

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
/** Comments and strings are matched whole, so that a `url(` within them is not. */
const TOKEN = new RegExp(
  String.raw`/\*.*?(?:\*/|$)|(?<![\w-])url\(\s*(?<bare>(?:[^\s"'()\\]|\\[\da-f]{1,6}\s?|\\[^\da-f])+)\s*\)|(?<string>${STRING})|(?<opens>@import|[\w-]{0,20}\()|[);]`,
  'gis',
);
/** A string is an address directly within these. */
const TAKES_ADDRESS = /^(@import|url\(|src\(|(-webkit-)?image-set\()$/i;
const ELSEWHERE = /^([a-z][a-z\d+.-]*:|\/\/)/i;

export interface Reference {
  /** Decoded, and without a query or a fragment. */
  path: string;
  line: number;
}

/** The relative addresses in `url()`, `image-set()` and `@import`. */
export function referencesIn(css: string): Reference[] {
  const references: Reference[] = [];
  const open: string[] = [];
  let [line, counted] = [1, 0];
  for (const { 0: token, groups = {}, index } of css.matchAll(TOKEN)) {
    const { bare, string, opens } = groups;
    if (opens) open.push(opens);
    else if (token === ')') open.pop();
    else if (token === ';') open.length = 0;
    const written = string && TAKES_ADDRESS.test(open.at(-1) ?? '') ? string.slice(1, -1) : bare;
    const path = pathOf(written ?? '');
    if (!path) continue;
    line += css.slice(counted, index).split('\n').length - 1;
    counted = index;
    references.push({ path, line });
  }
  return references;
}

function pathOf(written: string): string {
  if (ELSEWHERE.test(written.trim())) return '';
  const address = written
    .replace(/\\(?:([\da-f]{1,6})\s?|(.))/gis, (_, hex, char) =>
      hex ? String.fromCodePoint(Math.min(Number.parseInt(hex, 16), 0x10ffff)) : char,
    )
    .replace(/[?#].*/s, '')
    .trim();
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}
