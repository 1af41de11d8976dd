import type { Grammar } from '../document.ts';
import { type Note, noteAt } from '../notes.ts';
import type { Settings } from '../settings.ts';
import { locationOf, type Source } from '../source.ts';
import { compileBlocks, compileBody } from './compile/statements.ts';
import { Cursor } from './syntax/cursor.ts';
import { tokenise } from './syntax/lexer.ts';
import { openerOf, type Piece, scan, tagsOf } from './syntax/scanner.ts';
import { StatementParser } from './syntax/statements.ts';

/** Text, to pieces, to tokens, to a tree, to closures. */
export const toolkitGrammar: Grammar = {
  parse(source, settings) {
    const pieces = scan(source.text, settings);
    const tokens = tokenise(pieces, settings);
    const parser = new StatementParser(new Cursor(source, tokens));
    const BLOCK = compileBody(parser.template());
    const NOTES = settings.SYNTAX === 'auto' ? mustacheLeftIn(source, pieces) : [];
    return { BLOCK, DEFBLOCKS: compileBlocks(parser.blocks), METADATA: parser.metadata, NOTES };
  },
};

const MUSTACHE_TAG = /\{\{[{&#^/>]? *[\p{L}_.*][\p{L}\p{N}_./|* -]{0,80}\}\}\}?/u;

function mustacheLeftIn(source: Source, pieces: Piece[]): Note[] {
  for (const { kind, text, offset } of pieces) {
    const tag = kind === 'text' && MUSTACHE_TAG.exec(text);
    if (!tag) continue;
    const first = source.text.indexOf('[%');
    const cause =
      first < 0 ? 'a directive' : `the "[%" on line ${locationOf({ source, offset: first }).line}`;
    const message = `${tag[0]} is left as it is, because ${cause} makes this file Template Toolkit: keep to one syntax in a file, or set SYNTAX`;
    return [noteAt({ source, offset: offset + tag.index }, message)];
  }
  return [];
}

/** `[%` marks the Toolkit, and so does whatever else a set has chosen to start a directive. */
export function looksLikeToolkit(text: string, settings: Settings): boolean {
  if (text.includes('[%') || openerOf(tagsOf(settings)).test(text)) return true;
  return settings.INTERPOLATE && text.includes('$') && !text.includes('{{');
}
