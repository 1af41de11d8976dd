import type { Context } from '../context.ts';
import { asTemplateError, STOP, TemplateError } from '../errors.ts';
import { spend } from '../running.ts';
import type { Settings } from '../settings.ts';
import {
  type Filter,
  type FilterFactory,
  type FilterProvider,
  factoryOf,
  standardFilters,
} from './filters/index.ts';
import { type PluginProvider, STANDARD_PLUGINS } from './plugins/index.ts';
import { standardMethods, type VirtualMethods } from './vmethods/index.ts';

/** The filters and virtual methods in force. Never changed, so a render can put back the old. */
export interface Extensions {
  readonly filters: ReadonlyMap<string, FilterFactory>;
  /** From `FILTER alias = name(arguments)`. */
  readonly aliases: ReadonlyMap<string, Filter>;
  readonly vmethods: VirtualMethods;
}

const METHOD_FAMILIES = new Map<string, keyof VirtualMethods>([
  ['scalar', 'scalar'],
  ['item', 'scalar'],
  ['list', 'list'],
  ['array', 'list'],
  ['hash', 'hash'],
]);

export function extensionsOf({ FILTERS, AUTO_ESCAPE }: Settings): Extensions {
  const filters = standardFilters(AUTO_ESCAPE);
  for (const [name, definition] of Object.entries(FILTERS)) {
    filters.set(name, factoryOf(definition));
  }
  return { filters, aliases: new Map(), vmethods: standardMethods(AUTO_ESCAPE) };
}

export function withFilter(old: Extensions, name: string, factory: FilterFactory): Extensions {
  const aliases = new Map(old.aliases);
  aliases.delete(name);
  return { ...old, aliases, filters: new Map(old.filters).set(name, factory) };
}

export function withAlias(old: Extensions, name: string, filter: Filter): Extensions {
  spend(old.aliases.size);
  return { ...old, aliases: new Map(old.aliases).set(name, filter) };
}

export function withMethod(
  old: Extensions,
  type: string,
  name: string,
  method: object,
): Extensions {
  const family = METHOD_FAMILIES.get(type.toLowerCase());
  if (!family) throw new TemplateError('undef', `invalid vmethod type: ${type}`);
  const methods = new Map<string, object>(old.vmethods[family]).set(name, method);
  return { ...old, vmethods: { ...old.vmethods, [family]: methods } };
}

/** `LOAD_FILTERS`, then the standard filters with `FILTERS`. */
export function filterProviders(context: Context): FilterProvider[] {
  const fetch = (name: string, args: unknown[] = []) => ownFilter(context, name, args);
  return [...context.settings.LOAD_FILTERS, { fetch }];
}

/** `LOAD_PLUGINS`, then the standard plugins with `PLUGINS`. */
export function pluginProviders(context: Context): PluginProvider[] {
  const fetch = (name: string, args: unknown[] = []) => ownPlugin(context, name)?.(args);
  return [...context.settings.LOAD_PLUGINS, { fetch }];
}

export function findFilter(context: Context, name: string, args: unknown[]): Filter {
  for (const provider of context.settings.LOAD_FILTERS) {
    const filter = provider.fetch(name, args, context);
    if (filter) return filter;
  }
  const filter = ownFilter(context, name, args);
  if (!filter) throw new TemplateError('undef', `${name}: filter not found`);
  return filter;
}

export function findPlugin(context: Context, name: string, args: unknown[]): unknown {
  for (const provider of context.settings.LOAD_PLUGINS) {
    const plugin = provider.fetch(name, args, context);
    if (plugin !== undefined && plugin !== null) return plugin;
  }
  const make = ownPlugin(context, name);
  if (!make) throw new TemplateError('plugin', `${name}: plugin not found`);
  return failingAs('plugin', () => make(args));
}

/** Gives a type to the plain error of a host's factory. */
function failingAs<Made>(type: string, make: () => Made): Made {
  try {
    return make();
  } catch (thrown) {
    throw thrown === STOP ? thrown : asTemplateError(thrown, type);
  }
}

function ownFilter(context: Context, name: string, args: unknown[]): Filter | undefined {
  const factory = context.extensions.filters.get(name);
  const aliased = context.extensions.aliases.get(name);
  // An alias has its arguments already, so new ones are for the filter that it hides.
  if (!factory || (aliased && args.length === 0)) return aliased;
  const filter = failingAs('filter', () => factory(context, ...args));
  if (typeof filter === 'function') return filter;
  throw new TemplateError('filter', `invalid FILTER for '${name}' (not a function)`);
}

function ownPlugin(context: Context, name: string): ((args: unknown[]) => unknown) | undefined {
  const { PLUGINS } = context.settings;
  const key = [name, name.toLowerCase()].find((key) => Object.hasOwn(PLUGINS, key));
  const factory = key === undefined ? STANDARD_PLUGINS.get(name.toLowerCase()) : PLUGINS[key];
  if (!factory) return undefined;
  const isClass = /^class\b/.test(Function.prototype.toString.call(factory));
  return (args) =>
    isClass ? Reflect.construct(factory, [context, ...args]) : factory(context, ...args);
}
