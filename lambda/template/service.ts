import { Context } from './context.ts';
import type { Document } from './document.ts';
import { asTemplateError, handlerFor, type TemplateError } from './errors.ts';
import { isStream, readStream, type StreamInput, type TextInput, textOf } from './input.ts';
import { Budget } from './limits.ts';
import type { Note } from './notes.ts';
import { type Settings, settingsOf, type TemplateConfig } from './settings.ts';

export interface Rendered {
  output: string;
  /** The failure, where an `ERROR` template made the page. */
  handled?: TemplateError;
  /** Likely mistakes that did not stop the page, if there are any. */
  notes?: Note[];
}

export interface RenderOptions {
  /** Whether `WRAPPER` goes around a page with this content. It does by default. */
  wraps?: (content: string) => boolean;
}

/** Makes a page of a template: header, footer, wrappers and error templates, in any syntax. */
export class Service {
  readonly context: Context;
  readonly #settings: Settings;

  constructor(config: TemplateConfig = {}) {
    this.#settings = settingsOf(config);
    this.context = this.#settings.CONTEXT ?? new Context(this.#settings);
  }

  /** A string is a template's name. A stream that is not a file's gives a promise. */
  process(template: string | Document | TextInput, variables?: unknown): string;
  process(template: StreamInput, variables?: unknown): Promise<string>;
  process(
    template: string | Document | TextInput | StreamInput,
    variables: unknown = {},
  ): string | Promise<string> {
    if (!isStream(template)) return this.render(template, variables).output;
    return readStream(template).then((text) => this.render({ text }, variables).output);
  }

  render(
    template: string | Document | TextInput,
    variables: unknown = {},
    options: RenderOptions = {},
  ): Rendered {
    const { context } = this;
    context.catalogue.refresh();
    try {
      const text = textOf(template);
      const main =
        text === undefined ? context.template(template) : context.catalogue.parser.compile(text);
      context.trace('service', main.name);
      return context.session(main, variables, () => this.#page(main, options));
    } catch (thrown) {
      throw asTemplateError(thrown);
    }
  }

  #page(main: Document, { wraps = () => true }: RenderOptions): Rendered {
    const { context } = this;
    const { PRE_PROCESS, POST_PROCESS, PROCESS, WRAPPER } = this.#settings;
    const header = this.#untilStop(PRE_PROCESS);
    const page = this.#body(PROCESS ?? [main]);
    for (const wrapper of wraps(page.output) ? WRAPPER.toReversed() : []) {
      context.stash.set('content', context.rendered(page.output));
      page.output = this.#untilStop([wrapper]);
    }
    page.output = header + page.output + this.#untilStop(POST_PROCESS);
    if (context.notes.all.length > 0) page.notes = context.notes.all;
    return page;
  }

  #body(templates: (string | Document)[]): Rendered {
    try {
      return { output: this.#untilStop(templates) };
    } catch (thrown) {
      const handled = asTemplateError(thrown);
      const { ERROR } = this.#settings;
      const handler = handlerFor(handled.type, ERROR) ?? ERROR.get('default');
      if (handler === undefined) throw handled;
      this.context.budget = new Budget();
      this.context.stash.set('error', handled);
      return { output: this.#untilStop([handler]), handled };
    }
  }

  #untilStop(templates: (string | Document)[]): string {
    const { context } = this;
    return context.untilStop(() => {
      for (const template of templates) {
        const text = context.process(template);
        context.output += text;
      }
    });
  }
}
