import { Document } from './document.ts';

type Blocks = ReadonlyMap<string, Document>;

/** The templates that are running in one render, and the blocks that they bring into view. */
export class CallStack {
  /** Blocks that outlast the template that defined them. */
  readonly kept: Map<string, Document>;
  readonly running: Document[] = [];
  readonly visited: Blocks[] = [];

  constructor(kept = new Map<string, Document>()) {
    this.kept = kept;
  }

  keep(blocks: Blocks): void {
    for (const [name, block] of blocks) this.kept.set(name, block);
  }

  /** The innermost block of that name among the running templates. */
  visible(name: string): Document | undefined {
    return this.visited.findLast((blocks) => blocks.has(name))?.get(name);
  }

  /** The `component` variable: the innermost template, with the names of its callers. */
  component(): Document | undefined {
    const current = this.running.at(-1);
    if (!current) return undefined;
    const callers = this.running.slice(0, -1).map(({ name }) => name);
    const METADATA = {
      ...current.metadata,
      caller: callers.at(-1),
      callers: callers[0] && callers,
    };
    const component = new Document({ BLOCK: current.block, METADATA }, current.name);
    component.modified = current.modified;
    return component;
  }
}
