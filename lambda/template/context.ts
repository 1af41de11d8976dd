import { CallStack } from './call-stack.ts';
import { Catalogue } from './catalogue.ts';
import { stashFor } from './class-bound/search-order.ts';
import { type Debugging, type FileSwitch, obey, startsOn } from './debugging.ts';
import { type Block, Document } from './document.ts';
import { asTemplateError, isOfType, STOP, TemplateError } from './errors.ts';
import { textOf } from './input.ts';
import { Budget, checkLength } from './limits.ts';
import { type Markup, markup } from './markup.ts';
import { copyData, type Hash, isHash } from './members.ts';
import { Notes } from './notes.ts';
import type { TemplateProvider } from './provider.ts';
import { runningContext, whileRunning } from './running.ts';
import { type Settings, settingsOf, type TemplateConfig } from './settings.ts';
import type { Position } from './source.ts';
import { Stash } from './stash.ts';
import * as extensions from './tt/extensions.ts';
import {
  type Filter,
  type FilterFactory,
  type FilterProvider,
  factoryOf,
} from './tt/filters/index.ts';
import type { PluginProvider } from './tt/plugins/index.ts';
import { View } from './tt/view.ts';
import { toList, toText } from './values.ts';

/** Output that a host's block has gathered. As an object, `catch` can add to it. */
export type OutputBuffer = string | { text: string };

/** What templates run in: it finds them, holds their variables and gathers their output. */
export class Context {
  readonly settings: Settings;
  readonly catalogue: Catalogue;
  stash: Stash;
  /** The output so far of the innermost template or captured block. */
  output = '';
  budget = new Budget();
  extensions: extensions.Extensions;
  /** `CONSTANTS` and `NAMESPACE`, which no assignment hides. */
  namespaces: ReadonlyMap<string, unknown> | undefined;
  /** The variables that this render was given, without what its templates have set since. */
  given = new Stash();
  /** `AUTO_ESCAPE`, but off within a filter that will escape its whole block. */
  escapes: boolean;
  /** Within `FILTER raw`, though not within the templates and macros that it calls. */
  printsRaw = false;
  /** The directive or tag that is running. */
  at: Position | undefined;
  notes = new Notes();
  #stack = new CallStack();
  #debugging: Debugging;
  #views: [string, Hash][] = [];

  constructor(config: TemplateConfig = {}) {
    const settings = settingsOf(config);
    this.settings = settings;
    this.catalogue = new Catalogue(settings);
    this.extensions = extensions.extensionsOf(settings);
    this.escapes = settings.AUTO_ESCAPE;
    const on = settings.DEBUG.has('dirs');
    this.#debugging = { on, format: settings.DEBUG_FORMAT, switchedOn: true, startsOn: new Map() };
    this.stash = stashFor(settings);
    this.stash.update(this.#predefined());
    this.define_view(settings.VIEWS.flat());
  }

  /** Runs one render. Nothing that its templates set or define outlasts it. */
  session<Result>(main: Document, variables: unknown, render: () => Result): Result {
    const { stash, output, given, extensions, namespaces, escapes, at, notes } = this;
    const [stack, debugging] = [this.#stack, this.#debugging];
    this.#stack = new CallStack(this.settings.AUTO_RESET ? undefined : stack.kept);
    this.#debugging = { ...debugging, startsOn: new Map() };
    this.escapes = this.settings.AUTO_ESCAPE;
    this.notes = new Notes();
    const predefined = { template: main, ...this.#predefined() };
    this.given = new Stash(predefined);
    this.given.focus(variables);
    this.localise(predefined);
    for (const [name, options] of this.#views) this.#createView(name, options);
    stash.focus(variables);
    stash.enter();
    try {
      return this.#asRunning(render);
    } finally {
      stash.leave();
      stash.leave();
      this.delocalise();
      Object.assign(this, { output, given, extensions, namespaces, escapes, at, notes });
      [this.#stack, this.#debugging] = [stack, debugging];
    }
  }

  /** A block or file of that name, without the fall-back to `DEFAULT`. */
  find(name: string): Document | undefined {
    const block = this.#stack.kept.get(name) ?? this.catalogue.blocks.get(name);
    return block ?? this.#stack.visible(name) ?? this.catalogue.fetch(name);
  }

  template(template: unknown): Document {
    if (template instanceof Document) return template;
    // From a template a hash is data, and never a reference to a template's text.
    const text = runningContext() === this ? undefined : textOf(template);
    if (text !== undefined) return this.catalogue.parser.compile(text);
    const name = toText(template);
    const { DEFAULT } = this.settings;
    const document = this.find(name) ?? (DEFAULT ? this.catalogue.fetch(DEFAULT) : undefined);
    if (!document) throw this.catalogue.notFound(name);
    return document;
  }

  /** Renders one template or several. What they set and define stays. */
  process(templates: unknown, variables?: Hash): string {
    const documents = this.#templates(templates);
    if (variables && isHash(variables.import)) {
      const { import: imported, ...others } = variables;
      this.stash.update({ ...imported, ...others });
    } else if (variables) this.stash.update(variables);
    return this.#runAll(documents, true);
  }

  /** Renders one template or several, with variables of their own. */
  include(templates: unknown, variables?: Hash): string {
    const documents = this.#templates(templates);
    this.localise(variables);
    try {
      return this.#runAll(documents, false);
    } finally {
      this.delocalise();
    }
  }

  insert(files: unknown): string {
    const text = [files].flat().reduce<string>((all, name) => {
      return all + this.catalogue.load(toText(name));
    }, '');
    this.budget.weigh(text);
    return text;
  }

  /** The output of a block. If it fails, what it wrote joins the output around it, for `TRY`. */
  capture(block: Block): string {
    const before = this.output;
    this.output = '';
    let text: string;
    try {
      const returned = block(this);
      text = typeof returned === 'string' ? this.output + returned : this.output;
    } catch (thrown) {
      this.output = before + this.output;
      throw thrown;
    }
    this.output = before;
    checkLength(text.length);
    return text;
  }

  /** `capture`, counted against the limit on recursion. */
  call(block: Block): string {
    const { budget, printsRaw, at } = this;
    budget.descend();
    this.printsRaw = false;
    try {
      return this.capture(block);
    } finally {
      budget.ascend();
      this.printsRaw = printsRaw;
      this.at = at;
    }
  }

  /** Output as a value, which `AUTO_ESCAPE` will not escape a second time. */
  rendered(output: string): Markup | string {
    return this.escapes ? markup(output) : output;
  }

  /** Reports a likely mistake in the directive or tag that is running. */
  note(message: string): void {
    this.notes.addAt(this.at, message);
  }

  /** Runs a document, or `block` in its place, with the document's blocks in view. */
  run(document: Document, block = document.block): string {
    if (document.notes.length > 0) for (const note of document.notes) this.notes.add(note);
    this.#stack.running.push(document);
    this.visit(document.blocks);
    try {
      const text = this.call(block);
      return this.settings.TRIM ? text.trim() : text;
    } finally {
      this.leave();
      this.#stack.running.pop();
    }
  }

  visit(blocks: ReadonlyMap<string, Document>): void {
    this.#stack.visited.push(blocks);
  }

  leave(): void {
    this.#stack.visited.pop();
  }

  plugin(name: string, args: unknown = []): unknown {
    this.trace('plugins', name);
    return extensions.findPlugin(this, name, toList(args));
  }

  filter(name: unknown, args: unknown = [], alias?: string): Filter {
    const isFilter = typeof name === 'function';
    const filter = isFilter
      ? (name as Filter)
      : extensions.findFilter(this, toText(name), toList(args));
    if (alias !== undefined) this.extensions = extensions.withAlias(this.extensions, alias, filter);
    return filter;
  }

  /** `buffer` is output not yet returned. It goes with the error, and a `TRY` keeps it. */
  throw(type: unknown, info?: unknown, buffer: OutputBuffer = ''): never {
    if (type instanceof TemplateError) throw type;
    const error =
      info === undefined ? new TemplateError('undef', type) : new TemplateError(toText(type), info);
    error.text = typeof buffer === 'string' ? buffer : buffer.text;
    if (runningContext() === this && error.text !== this.output) this.output += error.text;
    throw error;
  }

  /** Afterwards the error, and `buffer` if it is an object, hold the output of both. */
  catch(thrown: unknown, buffer: OutputBuffer = ''): TemplateError {
    const error = asTemplateError(thrown);
    const before = typeof buffer === 'string' ? buffer : buffer.text;
    if (before !== error.text) error.text = before + error.text;
    if (typeof buffer !== 'string') buffer.text = error.text;
    return error;
  }

  localise(variables?: Hash): Stash {
    this.stash.enter();
    if (variables) this.setLocals(variables);
    return this.stash;
  }

  /** As in Perl, a hash called `import` gives its keys as variables, and they win. */
  setLocals(variables: Hash): void {
    if (isHash(variables.import)) {
      const { import: imported, ...others } = variables;
      this.stash.update({ ...others, ...imported });
    } else this.stash.update(variables);
  }

  delocalise(): Stash {
    this.stash.leave();
    return this.stash;
  }

  /** Like an entry of `BLOCKS`, it outlasts `reset`. */
  define_block(name: string, block: string | Block | Document): Document {
    const document = this.catalogue.documentOf(block, name);
    this.#stack.kept.delete(name);
    this.catalogue.blocks.set(name, document);
    return document;
  }

  define_filter(name: string, filter: Filter | FilterFactory, isDynamic = false): void {
    this.extensions = extensions.withFilter(this.extensions, name, factoryOf([filter, isDynamic]));
  }

  define_vmethod(type: string, name: string, method: (...args: never[]) => unknown): void {
    this.extensions = extensions.withMethod(this.extensions, type, name, method);
  }

  /** One view by name, or several as `VIEWS` takes them. Each render gets its own copies. */
  define_view(name: string | Hash | unknown[], options: Hash = {}): void {
    const { VIEWS } = settingsOf({ VIEWS: typeof name === 'string' ? [name, options] : name });
    for (const view of VIEWS) {
      this.#createView(...view);
      if (runningContext() !== this) this.#views.push(view);
    }
  }

  /** Forgets the blocks that templates have defined. */
  reset(): void {
    this.#stack.kept.clear();
  }

  debugging(...args: unknown[]): string {
    return obey(this.#debugging, args);
  }

  /** Whether `DEBUG: dirs` shows a file's directives, up to its own first switch. */
  debugsFromStart(file: FileSwitch): boolean {
    return startsOn(this.#debugging, file);
  }

  trim(): boolean {
    return this.settings.TRIM;
  }

  eval_perl(): boolean {
    return this.settings.EVAL_PERL;
  }

  templates(): TemplateProvider[] {
    return [...this.catalogue.providers];
  }

  plugins(): PluginProvider[] {
    return extensions.pluginProviders(this);
  }

  filters(): FilterProvider[] {
    return extensions.filterProviders(this);
  }

  trace(area: string, message: string): void {
    if (this.settings.DEBUG.has(area)) process.stderr.write(`[template ${area}] ${message}\n`);
  }

  #predefined(): Hash {
    const { VARIABLES, CONSTANTS, CONSTANTS_NAMESPACE, NAMESPACE } = this.settings;
    const fixed = copyData(
      CONSTANTS ? { ...NAMESPACE, [CONSTANTS_NAMESPACE]: CONSTANTS } : NAMESPACE,
    );
    this.namespaces = Object.keys(fixed).length > 0 ? new Map(Object.entries(fixed)) : undefined;
    const component = () => this.#stack.component();
    // The variables get a copy, so that an assignment changes no constant.
    return { component, global: {}, ...copyData(VARIABLES), ...copyData(fixed) };
  }

  #createView(name: string, options: Hash): void {
    const copy = copyData(options);
    if (typeof copy.base === 'string') copy.base = this.stash.get(copy.base) ?? '';
    this.stash.set(name, new View(this, copy).seal());
  }

  #templates(names: unknown): Document[] {
    if (runningContext() !== this) this.catalogue.refresh();
    return Array.isArray(names) ? names.map((name) => this.template(name)) : [this.template(names)];
  }

  #asRunning<Result>(render: () => Result): Result {
    this.budget = runningContext()?.budget ?? new Budget();
    return whileRunning(this, render);
  }

  #runAll(documents: Document[], keepsBlocks: boolean): string {
    if (runningContext() !== this) {
      return this.#asRunning(() => this.untilStop(() => this.#runAll(documents, keepsBlocks)));
    }
    let text = '';
    for (const document of documents) {
      const { isBlock, metadata } = document;
      const name = toText(metadata.name ?? document.name);
      if (!isBlock && !this.settings.RECURSION && this.#stack.running.includes(document)) {
        throw new TemplateError('file', `recursion into '${name}'`, { hint: 'see RECURSION' });
      }
      if (keepsBlocks) this.#stack.keep(document.blocks);
      this.trace('context', name);
      text += this.run(document, this.#stack.running.length > 0 ? document.included : undefined);
    }
    return text;
  }

  /** The output of a block, up to a `STOP` if it meets one. */
  untilStop(block: Block): string {
    const before = this.output;
    this.output = '';
    try {
      return this.capture(block);
    } catch (thrown) {
      if (thrown !== STOP && !isOfType(thrown, 'stop')) throw thrown;
      return this.output;
    } finally {
      this.output = before;
    }
  }
}
