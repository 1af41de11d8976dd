import { tidy } from './words.ts';

/** Programs file their bookkeeping under a root of their own: `darktable|format|jpg`. */
const PROGRAMS_ROOT = /^(darktable|ansel|_\w+_internal_tags_)$/i;
/** Tags meant for machines, such as `geo:lat=59.91`, which would publish GPS coordinates. */
const MACHINE_TAG = /^[a-z]\w*:[a-z]\w*=/i;

/**
 * The plain keywords, then the last part of each hierarchical one that they lack.
 * `paths` are hierarchical keywords, each from its root down.
 */
export function keywordsOf(texts: string[], paths: string[][] = []): string[] | undefined {
  const tidied = (parts: string[]) => parts.flatMap((part) => tidy(part) ?? []);
  const isProgramsOwn = (path: string[]) => path.length > 1 && PROGRAMS_ROOT.test(path[0] ?? '');
  const known = paths.map(tidied);
  // A slash divides a plain keyword only where a hierarchy says so, since `AC/DC` is one word.
  const bySlashes = new Map(known.map((path) => [path.join('/'), path]));
  const plain = tidied(texts).map((text) => bySlashes.get(text) ?? tidied(text.split('|')));

  // Programs copy each part of their own paths among the plain keywords.
  const programs = new Set([...plain, ...known].filter(isProgramsOwn).flat());
  const persons = new Set(known.filter((path) => !isProgramsOwn(path)).flat());
  const keywords = [...plain, ...known]
    .filter((path) => !isProgramsOwn(path))
    .flatMap((path) => path.at(-1) ?? [])
    .filter((word) => (persons.has(word) || !programs.has(word)) && !MACHINE_TAG.test(word));
  return keywords.length > 0 ? [...new Set(keywords)] : undefined;
}
