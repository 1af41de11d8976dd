import type { Chomp } from '../../setting-kinds.ts';
import type { Settings } from '../../settings.ts';
import { TAG_STYLES, type Tags } from './tag-styles.ts';

/** Plain text, or the inside of a tag without its chomping flags. */
export interface Piece {
  kind: 'text' | 'directive';
  text: string;
  offset: number;
  /** For a directive, where its closing tag starts. */
  end: number;
}

interface Tag {
  start: number;
  end: number;
  inside: string;
  insideOffset: number;
}

const CHOMP_BEFORE: Record<Chomp, (text: string) => string> = {
  '+': (text) => text,
  '-': (text) => {
    const newline = text.lastIndexOf('\n');
    if (text.slice(newline + 1).trim() !== '') return text;
    return text.slice(0, Math.max(newline, 0)).replace(/\r$/, '');
  },
  '=': (text) => (text === text.trimEnd() ? text : `${text.trimEnd()} `),
  '~': (text) => text.trimEnd(),
};

const CHOMP_AFTER: Record<Chomp, (text: string) => string> = {
  '+': (text) => text,
  '-': (text) => text.replace(/^[^\S\n]*\n/, ''),
  '=': (text) => text.replace(/^\s+/, ' '),
  '~': (text) => text.trimStart(),
};

export function tagsOf(settings: Settings): Tags {
  const style: Tags = TAG_STYLES[settings.TAG_STYLE];
  return {
    start: settings.START_TAG ?? style.start,
    end: settings.END_TAG ?? style.end,
    outline: settings.OUTLINE_TAG ?? style.outline,
  };
}

export function openerOf({ start, outline }: Tags): RegExp {
  const line = outline === undefined ? '' : `(?<outline>(?<![^\\n])(?:${outline}))|`;
  return new RegExp(`${line}(?:${start})`, 'g');
}

/** Cuts a template into text and directives. Comments, chomping and `TAGS` end here. */
export function scan(text: string, settings: Settings): Piece[] {
  const pieces: Piece[] = [];
  const tagsDirective = new RegExp('^TAGS\\s+(.*)', settings.ANYCASE ? 'is' : 's');
  let findTag = tagFinder(text, tagsOf(settings));
  let cursor = 0;
  let pending: Chomp = '+';

  const addText = (to: number, chomp: Chomp): void => {
    const rest = CHOMP_AFTER[pending](text.slice(cursor, to));
    const kept = CHOMP_BEFORE[chomp](rest);
    const offset = to - rest.length;
    if (kept !== '') pieces.push({ kind: 'text', text: kept, offset, end: offset + kept.length });
  };

  for (let tag = findTag(cursor); tag; tag = findTag(cursor)) {
    const { before, after, body, offset } = unwrap(tag, settings);
    addText(tag.start, before);
    cursor = tag.end;
    pending = after;
    const tags = tagsNamed(tagsDirective.exec(body)?.[1]);
    if (tags) findTag = tagFinder(text, tags);
    else if (body && !tagsDirective.test(body)) {
      const end = tag.insideOffset + tag.inside.length;
      pieces.push({ kind: 'directive', text: body, offset, end });
    }
  }
  addText(text.length, '+');
  return pieces;
}

function tagFinder(text: string, tags: Tags): (from: number) => Tag | undefined {
  const opener = openerOf(tags);
  const closer = new RegExp(tags.end, 'g');
  const lineEnd = /\n|$/g;
  return (from) => {
    opener.lastIndex = from;
    const open = opener.exec(text);
    if (!open) return undefined;
    const isOutline = open.groups?.outline !== undefined;
    const ending = isOutline ? lineEnd : closer;
    const insideOffset = opener.lastIndex;
    ending.lastIndex = insideOffset;
    const close = ending.exec(text);
    if (!close) return undefined;
    const inside = text.slice(insideOffset, close.index);
    return { start: open.index, end: ending.lastIndex, inside, insideOffset };
  };
}

function unwrap({ inside, insideOffset }: Tag, settings: Settings) {
  const isComment = inside.startsWith('#');
  const opening = flagOf(inside[0]);
  const rest = inside.slice(opening ? 1 : 0).trimStart();
  const trimmed = isComment ? rest : rest.trimEnd();
  const closing = flagOf(trimmed.at(-1));
  return {
    before: isComment ? '+' : (opening ?? settings.PRE_CHOMP),
    after: closing ?? settings.POST_CHOMP,
    body: isComment ? '' : trimmed.slice(0, closing ? -1 : undefined).trimEnd(),
    offset: insideOffset + inside.length - rest.length,
  };
}

function flagOf(char: string | undefined): Chomp | undefined {
  return char !== undefined && Object.hasOwn(CHOMP_BEFORE, char) ? (char as Chomp) : undefined;
}

function tagsNamed(words: string | undefined): Tags | undefined {
  if (words === undefined) return undefined;
  if (Object.hasOwn(TAG_STYLES, words)) return TAG_STYLES[words as keyof typeof TAG_STYLES];
  const [start, end, outline] = words.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').split(/\s+/);
  return start && end ? { start, end, outline } : undefined;
}
