import { Context } from '../context.ts';
import type { Document } from '../document.ts';
import { asTemplateError } from '../errors.ts';
import type { Hash } from '../members.ts';
import { runningContext } from '../running.ts';
import { Service } from '../service.ts';
import { Stash } from '../stash.ts';
import { isDefined } from '../values.ts';
import { type Definition, inherited, type Level, lineageOf, normaliseConfig } from './bindings.ts';
import { ObjectStash, STASH_KEYS, searchOrderOf } from './search-order.ts';

const PLAIN_NAME = /^[\w-]+([./][\w-]+)*$/;

/** By the most specific configuration, with the merged one from which the engine was made. */
const services = new WeakMap<object, { config: Hash; service: Service }>();
const compiled = new WeakMap<Context, Map<string, Document>>();

export function renderBound(subject: object, name: string, given: Hash): string {
  const entries = Object.entries(given);
  const args = Object.fromEntries(entries.filter(([key]) => !key.startsWith('-')));
  const options = Object.fromEntries(entries.filter(([key]) => key.startsWith('-')));
  const lineage = lineageOf(subject);
  const config = { ...inherited(lineage, 'config'), ...normaliseConfig(options) };
  const page = runningContext();
  const search = searchOrderOf(
    Object.fromEntries(STASH_KEYS.map((key) => [key, config[key] ?? page?.settings[key]])),
  );
  const rendering = { subject, args, data: inherited(lineage, 'data') };
  for (const key of STASH_KEYS) delete config[key];

  const stash = new ObjectStash(rendering, search, page?.given ?? new Stash());
  if (page && Object.keys(config).length === 0) {
    const document = resolve(page, lineage, name);
    return withStash(page, stash, () => page.run(document));
  }
  const service = serviceFor(lineage, config);
  const { context } = service;
  try {
    context.catalogue.refresh();
    const document = resolve(context, lineage, name);
    // Given again, so that they win over the engine's VARIABLES.
    const defined = Object.entries(args).filter(([, value]) => isDefined(value));
    const preloaded = search.preload.includes('arguments') ? Object.fromEntries(defined) : {};
    return withStash(context, stash, () => service.process(document, preloaded));
  } catch (thrown) {
    throw asTemplateError(thrown);
  }
}

function withStash(context: Context, stash: Stash, render: () => string): string {
  const outer = context.stash;
  context.stash = stash;
  try {
    return render();
  } finally {
    context.stash = outer;
  }
}

function serviceFor(lineage: Level[], config: Hash): Service {
  const owner = lineage.find(({ binding }) => binding)?.binding ?? Context;
  const known = services.get(owner);
  if (known && isSame(known.config, config)) return known.service;
  const service = new Service(config);
  services.set(owner, { config, service });
  return service;
}

function isSame(left: Hash, right: Hash): boolean {
  return Object.keys({ ...left, ...right }).every((key) => left[key] === right[key]);
}

function resolve(context: Context, lineage: Level[], name: string): Document {
  return findBound(context, lineage, name, []) ?? context.template(name);
}

/**
 * At each level a file in the class's folder wins, so that a set can override the code. `via` has
 * the names whose definitions led to this one.
 */
function findBound(
  context: Context,
  lineage: Level[],
  name: string,
  via: string[],
): Document | undefined {
  if (via.includes(name)) return undefined;
  for (const { binding, folder } of lineage) {
    const file = folder === undefined ? undefined : context.find(`${folder}/${name}`);
    if (file) return file;
    const definition = binding?.templates.get(name);
    if (definition === undefined) continue;
    if (typeof definition !== 'string') return documentOf(context, definition, name);
    const named = PLAIN_NAME.test(definition)
      ? (context.find(definition) ?? findBound(context, lineage, definition, [...via, name]))
      : undefined;
    return named ?? compile(context, definition, name);
  }
  return undefined;
}

function documentOf(
  context: Context,
  definition: Exclude<Definition, string>,
  name: string,
): Document {
  if ('text' in definition) return compile(context, definition.text, name);
  if ('file' in definition) return context.template(definition.file);
  return context.catalogue.documentOf(definition, name);
}

function compile(context: Context, text: string, name: string): Document {
  const documents = compiled.get(context) ?? new Map<string, Document>();
  const key = `${name}\0${text}`;
  const document = documents.get(key) ?? context.catalogue.documentOf(text, name);
  compiled.set(context, documents.set(key, document));
  return document;
}
