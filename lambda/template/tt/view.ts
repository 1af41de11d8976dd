import type { Context } from '../context.ts';
import type { Document } from '../document.ts';
import { TemplateError } from '../errors.ts';
import { Markup } from '../markup.ts';
import {
  ASSIGN,
  type Hash,
  type HostFunction,
  isHash,
  MEMBER,
  memberOf,
  type Opaque,
  putKey,
} from '../members.ts';
import { isDefined, isTrue, toText } from '../values.ts';

const DEFAULTS = {
  prefix: '',
  suffix: '',
  notfound: '',
  item: 'item',
  method: 'present',
  include_prefix: 'include_',
  include_naked: 1,
  view_prefix: 'view_',
  view_naked: 0,
  sealed: 1,
  silent: '',
  base: '',
} satisfies Hash;

type Config = Record<keyof typeof DEFAULTS, unknown>;

const fail = (info: string): TemplateError => new TemplateError('view', info);

const hashOr = (value: unknown): Hash => (isHash(value) ? value : {});

/** A hash, or names and values in turn. */
function variablesOf(args: unknown[]): Hash {
  if (isHash(args[0])) return args[0];
  const hash: Hash = {};
  for (let at = 0; at + 1 < args.length; at += 2) putKey(hash, toText(args[at]), args[at + 1]);
  return hash;
}

/** An empty value does not replace the default of these. */
const NEVER_EMPTY = ['item', 'include_prefix', 'view_prefix'];

const own = (hash: Hash, key: string): unknown =>
  Object.hasOwn(hash, key) ? hash[key] : undefined;

/** A set of templates and data that presents each item by its type. */
export class View implements Opaque {
  readonly #context: Context;
  readonly #config: Config = { ...DEFAULTS };
  readonly #data: Hash;
  readonly #map: Hash;
  readonly #blocks: Hash;
  #isSealed = false;

  constructor(context: Context, options: Hash) {
    const { map, blocks, default: fallback, ...rest } = options;
    const { base } = options;
    if (base !== undefined && !(base instanceof View)) {
      throw fail('Invalid base specified for view');
    }
    this.#context = context;
    this.#blocks = hashOr(blocks);
    this.#map = { TEXT: 'text', HASH: 'hash', ARRAY: 'list', ...hashOr(map) };
    this.#map.default ??= fallback ?? '';
    this.#data = base ? { ...base.#data } : {};
    for (const [key, value] of Object.entries(rest)) {
      if (NEVER_EMPTY.includes(key) && !isTrue(value)) continue;
      putKey(Object.hasOwn(DEFAULTS, key) ? this.#config : this.#data, key, value);
    }
  }

  seal(): this {
    this.#isSealed = isTrue(this.#config.sealed);
    return this;
  }

  clone(changes: Hash): View {
    const { base, ...config } = this.#config;
    const map = { ...this.#map, ...hashOr(changes.map) };
    map.default = changes.default ?? map.default;
    const options = { ...config, ...this.#data, blocks: this.#blocks, ...changes, map };
    const copy = new View(this.#context, base ? { base, ...options } : options);
    copy.#isSealed = this.#isSealed;
    return copy;
  }

  print(...items: unknown[]): string {
    const options = items.at(-1);
    if (items.length > 1 && isHash(options)) {
      return this.clone(options).print(...items.slice(0, -1));
    }
    return items.map((item) => this.#present(item)).join('');
  }

  view(name: unknown, item: unknown, ...variables: unknown[]): string {
    const named = isDefined(item) ? { [toText(this.#config.item)]: item } : {};
    return this.include(name, { ...variablesOf(variables), ...named });
  }

  include(name: unknown, variables?: unknown): string {
    const given = hashOr(variables);
    const view = isTrue(given.view) ? given.view : this;
    return this.#context.include(this.template(name), { ...given, view });
  }

  template(name: unknown): Document {
    if (!isTrue(name)) throw fail('no view template specified');
    let found: Document | undefined;
    try {
      found = this.#findOrStandIn(toText(name));
    } catch (error) {
      if (!(error instanceof TemplateError) || error.type !== 'file') throw error;
      throw new TemplateError('view', error, { summary: error.message, cause: error });
    }
    if (!found) throw this.#notFound(name);
    return found;
  }

  [MEMBER](name: string): unknown {
    switch (name) {
      case 'print':
      case 'view':
      case 'include':
        return (...args: unknown[]) =>
          this.#context.rendered(toText((this[name] as HostFunction)(...args)));
      case 'template':
        return (template: unknown) => this.template(template);
      case 'template_name':
        return (template: unknown) => (isTrue(template) ? this.#nameOf(template) : template);
      case 'clone':
        return (...changes: unknown[]) => this.clone(variablesOf(changes));
      case 'seal':
      case 'unseal':
        this.#isSealed = name === 'seal' && isTrue(this.#config.sealed);
        return Number(this.#isSealed);
      case 'data':
        return this.#data;
      case 'map':
        return this.#map;
      default:
        return (...args: unknown[]) => this.#dispatch(name, args);
    }
  }

  [ASSIGN](name: string, value: unknown): void {
    this.#dispatch(name, [value]);
  }

  /** Any other name is a setting, an item of data or a template. */
  #dispatch(name: string, args: unknown[]): unknown {
    const [first, ...rest] = args;
    const config = this.#config;
    if (name === 'default') return args.length > 0 ? this.#setDefault(first) : this.#map.default;
    if (Object.hasOwn(config, name)) return this.#access(config, name, args, 'config item');
    if (Object.hasOwn(this.#data, name) || (args.length > 0 && !this.#isSealed)) {
      return this.#access(this.#data, name, args, 'item');
    }
    return this.#context.rendered(this.#render(name, first, rest));
  }

  #render(name: string, first: unknown, rest: unknown[]): string {
    const config = this.#config;
    const viewed = after(toText(config.view_prefix), name);
    if (viewed) return this.view(viewed, first, ...rest);
    const included = after(toText(config.include_prefix), name);
    if (included || isTrue(config.include_naked)) return this.include(included ?? name, first);
    if (isTrue(config.view_naked)) return this.view(name, first, ...rest);
    throw fail(`no such view member: ${name}`);
  }

  #setDefault(name: unknown): unknown {
    this.#map.default = name;
    return name;
  }

  #access(table: Hash, name: string, args: unknown[], what: string): unknown {
    if (args.length > 0 && !this.#isSealed) putKey(table, name, args[0]);
    else if (args.length > 0 && !isTrue(this.#config.silent)) {
      throw fail(`cannot update ${what} in sealed view: ${name}`);
    }
    return table[name];
  }

  #present(item: unknown): string {
    const type = typeOf(item);
    const mapped = own(this.#map, type);
    if (isDefined(mapped)) return isTrue(mapped) ? this.view(mapped, item) : '';
    const isHost = typeof item === 'object' && item !== null && !(item instanceof View);
    const present = isHost && memberOf(item, toText(this.#config.method));
    if (typeof present === 'function') return toText(present(this));
    const name = this.#inheritedMapping(type) ?? this.#map.default;
    return this.view(isTrue(name) ? name : type.replace(/\W+/g, '_'), item);
  }

  #inheritedMapping(type: string): unknown {
    const { base } = this.#config;
    return base instanceof View
      ? (own(base.#map, type) ?? base.#inheritedMapping(type))
      : undefined;
  }

  #notFound(name: unknown): TemplateError {
    const { base } = this.#config;
    if (base instanceof View) return fail(toText(base.#notFound(name)));
    return fail(`file error - ${this.#nameOf(name)}: not found`);
  }

  #nameOf(name: unknown): string {
    return toText(this.#config.prefix) + toText(name) + toText(this.#config.suffix);
  }

  /** As in Perl, a base's `notfound` comes before this view's own. */
  #findOrStandIn(name: string): Document | undefined {
    const { base, notfound } = this.#config;
    const found =
      this.#findOwn(name) ?? (base instanceof View ? base.#findOrStandIn(name) : undefined);
    return found ?? (isTrue(notfound) ? this.#findInherited(toText(notfound)) : undefined);
  }

  #findInherited(name: string): Document | undefined {
    const { base } = this.#config;
    return this.#findOwn(name) ?? (base instanceof View ? base.#findInherited(name) : undefined);
  }

  #findOwn(name: string): Document | undefined {
    this.#context.budget.spend(1);
    const block = own(this.#blocks, name);
    return isTrue(block) ? this.#context.template(block) : this.#context.find(this.#nameOf(name));
  }
}

function after(prefix: string, name: string): string | undefined {
  return prefix !== '' && name.startsWith(prefix) ? name.slice(prefix.length) : undefined;
}

function typeOf(item: unknown): string {
  if (typeof item !== 'object' || item === null || item instanceof Markup) return 'TEXT';
  if (Array.isArray(item)) return 'ARRAY';
  if (isHash(item)) return 'HASH';
  if (item instanceof View) return 'Template::View';
  const type = Object.getPrototypeOf(item).constructor;
  return String(type.className ?? type.name);
}
