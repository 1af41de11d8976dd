import { TemplateError } from '../errors.ts';
import { isStream, readStream, type StreamInput, type TextInput, textOf } from '../input.ts';
import { asMarkup, type Hash, putKey, restrict } from '../members.ts';
import { settingsOf } from '../settings.ts';
import { toText } from '../values.ts';
import { bindingOf, classesOf, classNameOf, type Definition, normaliseConfig } from './bindings.ts';
import { renderBound } from './render.ts';
import { searchOrderOf } from './search-order.ts';

/** On a class they act for it and its subclasses; on an object, for that object. */
export interface TemplateMethods {
  /** A stream that is not a file's gives a promise, which must settle before the first render. */
  template_define(name: string, template: Definition | TextInput): void;
  template_define(name: string, template: StreamInput): Promise<void>;
  template_configure(...config: Pairs): void;
  /** A function is called with the object, each time a template uses it. */
  template_data(...data: Pairs): void;
  /** Keys that start with `-` are options; the others are variables. */
  template_render(name: string, ...args: Pairs): string;
  /** Whether it is of the class with this name, or of one below it. */
  isa(className: string): boolean;
}

/** Hashes, or names that are each followed by a value, as Perl passes them. */
type Pairs = unknown[];

function hashOf(pairs: Pairs): Hash {
  const hash: Hash = {};
  for (let index = 0; index < pairs.length; index++) {
    const next = pairs[index];
    if (typeof next === 'string') putKey(hash, next, pairs[++index]);
    else if (typeof next === 'object' && !Array.isArray(next)) Object.assign(hash, next);
  }
  return hash;
}

function define(this: object, name: string, template: unknown): Promise<void> | undefined {
  const { templates } = bindingOf(this);
  if (!isStream(template)) {
    // An open file can be read only once, so it is read now.
    const text = textOf(template);
    templates.set(name, text === undefined ? (template as Definition) : { text });
    return undefined;
  }
  const unread = () => {
    throw new TemplateError('file', `${name}: its stream is not read yet (await template_define)`);
  };
  templates.set(name, unread);
  return readStream(template).then((text) => {
    if (templates.get(name) === unread) templates.set(name, { text });
  });
}

const METHODS: TemplateMethods = {
  template_define: define as TemplateMethods['template_define'],
  template_configure(...config) {
    const keys = normaliseConfig(hashOf(config));
    // Both throw on a bad value, which is better now than at the first render.
    searchOrderOf(keys);
    settingsOf(keys);
    Object.assign(bindingOf(this).config, keys);
  },
  template_data(...data) {
    Object.assign(bindingOf(this).data, hashOf(data));
  },
  template_render(name, ...args) {
    return renderBound(this, name, hashOf(args));
  },
  isa(className) {
    return classesOf(this).some((type) => classNameOf(type) === toText(className).trim());
  },
};

// A template may render, but not change a class, nor pass options that would widen its sandbox.
function renderForTemplate(this: object, name: unknown, ...rest: unknown[]): string {
  const args = hashOf(rest);
  const option = Object.keys(args).find((key) => key.startsWith('-'));
  if (option) throw new TemplateError('undef', `a template may not pass the option ${option}`);
  return renderBound(this, toText(name).trim(), args);
}

restrict(METHODS.template_define);
restrict(METHODS.template_configure);
restrict(METHODS.template_data);
restrict(METHODS.template_render, asMarkup(renderForTemplate));

type Class = abstract new (...args: never[]) => object;
type WithTemplates<Type extends Class> = (new (
  ...args: ConstructorParameters<Type>
) => InstanceType<Type> & TemplateMethods) &
  Omit<Type, 'prototype'> &
  TemplateMethods;

/** Gives the `template_*` methods to an existing class, its objects and its subclasses. */
export function templated<Type extends Class>(type: Type): WithTemplates<Type> {
  for (const [name, value] of Object.entries(METHODS)) {
    for (const owner of [type, type.prototype]) {
      if (name === 'isa' && name in owner) continue;
      Object.defineProperty(owner, name, { value, writable: true, configurable: true });
    }
  }
  return type as unknown as WithTemplates<Type>;
}

/** A base class whose subclasses have templates of their own. */
export class Templated {
  declare static template_define: TemplateMethods['template_define'];
  declare static template_configure: TemplateMethods['template_configure'];
  declare static template_data: TemplateMethods['template_data'];
  declare static template_render: TemplateMethods['template_render'];
  declare static isa: TemplateMethods['isa'];
  declare isa: TemplateMethods['isa'];
  declare template_define: TemplateMethods['template_define'];
  declare template_configure: TemplateMethods['template_configure'];
  declare template_data: TemplateMethods['template_data'];
  declare template_render: TemplateMethods['template_render'];
}

templated(Templated);
