import type { Context } from './context.ts';
import type { StreamInput, TextInput } from './input.ts';
import { type Rendered, type RenderOptions, Service } from './service.ts';
import { settingsOf, type TemplateConfig } from './settings.ts';

/** Renders Template Toolkit and Mustache templates. Every failure is a `TemplateError`. */
export class Template {
  readonly service: Service;

  constructor(config: TemplateConfig = {}) {
    const settings = settingsOf(config);
    this.service = settings.SERVICE ?? new Service(settings);
  }

  get context(): Context {
    return this.service.context;
  }

  /** Renders the block or the file that has this name, or a template in another form. */
  process(template: string | TextInput, variables?: unknown): string;
  process(template: StreamInput, variables?: unknown): Promise<string>;
  process(template: string | TextInput | StreamInput, variables: unknown = {}): unknown {
    return this.service.process(template as TextInput, variables);
  }

  processText(text: string, variables: unknown = {}): string {
    if (typeof text !== 'string') throw new TypeError('processText takes a template as a string');
    return this.service.process(this.context.catalogue.parser.compile(text), variables);
  }

  /** Like `process`, and tells whether an `ERROR` template made the page, and of any notes. */
  render(name: string, variables: unknown = {}, options?: RenderOptions): Rendered {
    return this.service.render(name, variables, options);
  }
}
