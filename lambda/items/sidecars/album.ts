import * as z from 'zod';
import { hidingOf } from '../../options/hiding.ts';
import {
  describeFaults,
  type Fault,
  readSettings,
  type SettingEntry,
} from '../../options/settings.ts';
import { listOf, reading, type Sort, sort, text, yesOrNo } from '../../options/values.ts';
import { codePageProblems } from '../../text/code-page.ts';
import { excerpt } from '../../text/yaml.ts';
import { sidecarText } from './content.ts';
import { splitFrontMatter } from './front-matter.ts';
import { blankHiding, isAboutHiding, mentionsHiding } from './hiding.ts';
import { withoutBlanks } from './merge.ts';
import { readProse } from './prose.ts';

export interface AlbumSettings {
  title?: string;
  /** A name, or a path below the album. */
  cover?: string;
  sort?: Sort;
  /** Names that come first, in this order. */
  order?: string[];
  /** This album's place among its siblings. */
  position?: number;
  skip: boolean;
  unlisted: boolean;
  /** Set by the stack, never by a file. It is unlisted from outside, but lists its own albums. */
  private?: true;
  /** Plain text. */
  caption?: string;
  html?: string;
}

const ORDER_ADVICE =
  "list the names that come first, or give this album's place as a number; sort sets a direction";
const DIRECTION = /^(asc|desc|ascending|descending|reversed?)$/i;

const KINDS = {
  title: text,
  description: text,
  cover: reading('name a picture in this album, or a path below it', pathBelow),
  sort,
  order: z.unknown().transform((value, context) => {
    const order = readOrder(value);
    if (!order) context.addIssue(ORDER_ADVICE);
    return order;
  }),
  skip: yesOrNo,
  unlisted: yesOrNo,
};

const STRAY_HIDING = /^[^\p{L}\d#`]*(skip|unlisted)["']?\s*[:=：]\W*(true|yes|y|on|1)\W*(#.*)?$/iu;

/** Reads `index.md`. Any doubt about whether the album is to be hidden keeps it unpublished. */
export async function readAlbumSidecar(
  bytes: Uint8Array,
): Promise<{ settings: AlbumSettings; problems: string[] }> {
  const { text: source, refusal } = sidecarText(bytes, 'md');
  const { entries, faults: unreadable, body } = splitFrontMatter(source);
  const { known, others, faults } = readSettings(entries, KINDS);

  const doubts: Fault[] = [
    ...(refusal ? [{ message: refusal }] : []),
    ...(mentionsHiding(source) ? unreadable : []),
    ...faults.filter(isAboutHiding),
    ...blankHiding(entries),
    ...(known.skip || known.unlisted ? [] : foreignHiding(others)),
  ];
  if (doubts.length === 0) doubts.push(...strayHiding(source, known).slice(0, 1));

  const settings = withoutBlanks({
    title: known.title,
    cover: known.cover,
    sort: known.sort,
    ...known.order,
    ...(await readProse(body.trim() ? body : (known.description ?? ''))),
  });
  const problems = describeFaults([
    ...doubts.map((doubt) => ({
      ...doubt,
      message: `${doubt.message} (the album stays unpublished until this is mended)`,
    })),
    ...unreadable.filter((fault) => !doubts.includes(fault)),
    ...faults.filter((fault) => !isAboutHiding(fault)),
    ...codePageProblems(bytes),
  ]);
  const skip = doubts.length > 0 || known.skip === true;
  return { settings: { ...settings, skip, unlisted: known.unlisted === true }, problems };
}

function pathBelow(typed: string): string | undefined {
  const path = typed.replaceAll('\\', '/').replace(/^(\.\/)+|\/$/g, '');
  return /^(\/|[a-z]:\/|https?:)/i.test(path) || path.split('/').includes('..') ? undefined : path;
}

function readOrder(value: unknown): Pick<AlbumSettings, 'order' | 'position'> | undefined {
  if (!Array.isArray(value)) {
    const typed = String(value).trim();
    if (/^[-+]?\d{1,15}(\.\d{1,2})?$/.test(typed)) return { position: Number(typed) };
    const isUnclearNumber = /^[-+]?\d+[.,]\d+$/.test(typed);
    if (isUnclearNumber || DIRECTION.test(typed) || sort.safeParse(typed).success) return undefined;
  }
  const names = listOf(text).safeParse(value).data;
  return names && { order: [...new Set(names.map((name) => name.replace(/^\.\/|\/$/g, '')))] };
}

function foreignHiding(entries: SettingEntry[]): Fault[] {
  return entries
    .filter(hidingOf)
    .map(({ key, line }) => ({ line, message: `${key} is not known: use skip or unlisted` }));
}

/** Lines that ask for hiding from where they have no effect: indented, or outside the `---` lines. */
function strayHiding(source: string, known: Record<string, unknown>): Fault[] {
  return source.split('\n').flatMap((line, index) => {
    const name = STRAY_HIDING.exec(line.slice(0, 200))?.[1]?.toLowerCase();
    if (!name || known[name] === true) return [];
    const advice = `write "${name}: true" at the margin, between two lines of --- at the top`;
    return [{ line: index + 1, message: `${excerpt(line.trim())} is out of place: ${advice}` }];
  });
}
