import type { Context } from './context.ts';
import { type Hash, MEMBER, type Opaque, TEXT } from './members.ts';
import type { Note } from './notes.ts';
import { runningContext } from './running.ts';
import { hasClock, type Settings } from './settings.ts';
import type { Source } from './source.ts';

/** Compiled template text. It returns its output, or appends it to `context.output`. */
export type Block = (context: Context) => unknown;

export interface Parsed {
  BLOCK: Block;
  DEFBLOCKS?: Record<string, Block>;
  METADATA?: Hash;
  /** Given whenever the template runs. */
  NOTES?: Note[];
  /** Runs in place of `BLOCK` where another template includes this one by a directive. */
  INCLUDED?: Block;
}

/** A template language. It throws where the text is not of that language. */
export interface Grammar {
  parse(source: Source, settings: Settings): Parsed;
}

/** A compiled template. Templates see its name and its metadata. */
export class Document implements Opaque {
  readonly name: string;
  readonly block: Block;
  readonly blocks: ReadonlyMap<string, Document>;
  readonly metadata: Hash;
  /** A `BLOCK`, unlike a file, may always call itself. */
  readonly isBlock: boolean;
  readonly included: Block;
  readonly notes: Note[];
  /** When its file was last changed, in seconds since 1970. */
  modified: number | undefined;

  constructor(parsed: Parsed, name = '', isBlock = false) {
    this.name = name;
    this.block = parsed.BLOCK;
    this.metadata = parsed.METADATA ?? {};
    this.isBlock = isBlock;
    this.included = parsed.INCLUDED ?? parsed.BLOCK;
    this.notes = parsed.NOTES ?? [];
    this.blocks = new Map(
      Object.entries(parsed.DEFBLOCKS ?? {}).map(([key, BLOCK]) => [
        key,
        new Document({ BLOCK }, key, true),
      ]),
    );
  }

  [MEMBER](name: string): unknown {
    if (Object.hasOwn(this.metadata, name)) return this.metadata[name];
    if (name === 'blocks') return Object.fromEntries(this.blocks);
    if (name === 'modtime') return this.#modtime();
    return name === 'name' ? this.name : undefined;
  }

  /** As in Perl, a template that has no file is new. */
  #modtime(): number | undefined {
    const context = runningContext();
    if (!context || !hasClock(context.settings)) return undefined;
    return Math.floor(this.modified ?? Date.now() / 1000);
  }

  [TEXT](): string {
    return this.name;
  }
}
