import type { Context } from './context.ts';
import type { Block, Document, Grammar } from './document.ts';
import type { TemplateFiles } from './files.ts';
import { type Hash, isHash } from './members.ts';
import type { Parser } from './parser.ts';
import type { TemplateProvider } from './provider.ts';
import type { Service } from './service.ts';
import * as kind from './setting-kinds.ts';
import type { Stash } from './stash.ts';
import type { FilterDefinition, FilterProvider } from './tt/filters/index.ts';
import type { PluginFactory, PluginProvider } from './tt/plugins/index.ts';
import { TAG_STYLE_NAMES } from './tt/syntax/tag-styles.ts';
import { isTrue } from './values.ts';

const { flag, listOf, names, objectWith, optional, table, text } = kind;

const isFunction = (value: unknown): boolean => typeof value === 'function';

const READERS = {
  SYNTAX: kind.oneOf(['auto', 'tt', 'mustache'], 'auto'),
  GRAMMAR: optional(objectWith<Grammar>('parse')),
  PARSER: optional(objectWith<Pick<Parser, 'compile'>>('compile')),
  START_TAG: optional(kind.pattern),
  END_TAG: optional(kind.pattern),
  OUTLINE_TAG: optional(kind.pattern),
  TAG_STYLE: kind.oneOf(TAG_STYLE_NAMES, 'default'),
  PRE_CHOMP: kind.chomp,
  POST_CHOMP: kind.chomp,
  INTERPOLATE: flag(),
  ANYCASE: flag(),
  V1DOLLAR: flag(),

  FILES: optional(objectWith<TemplateFiles>('read')),
  INCLUDE_PATH: names,
  DELIMITER: text(':'),
  ABSOLUTE: flag(),
  RELATIVE: flag(),
  DEFAULT: text(),
  BLOCKS: table<string | Block | Document>(
    'templates',
    (entry) =>
      typeof entry === 'string' || isFunction(entry) || isFunction((entry as Document)?.block),
  ),
  EXPOSE_BLOCKS: flag(),
  LOAD_TEMPLATES: optional(listOf(objectWith<TemplateProvider>('fetch'))),
  PREFIX_MAP: table('positions in LOAD_TEMPLATES'),

  PRE_PROCESS: names,
  POST_PROCESS: names,
  PROCESS: (value: unknown, delimiter: string) =>
    value === undefined ? undefined : names(value, delimiter),
  WRAPPER: names,
  ERROR: kind.errorTemplates,
  AUTO_RESET: flag(true),

  VARIABLES: table(),
  CONSTANTS: optional(table()),
  CONSTANTS_NAMESPACE: text('constants'),
  NAMESPACE: table<Hash>('maps', isHash),
  VIEWS: kind.views,
  AUTO_ESCAPE: flag(),
  RAW_FIELDS: names,
  TRIM: flag(),
  RECURSION: flag(),
  STRICT: flag(),
  STRICT_PARTIALS: flag(),
  NOTE_UNKNOWN: flag(),
  MAY_LACK: optional(kind.callback<(holder: unknown, name: string) => boolean>()),
  // Only `Context.eval_perl` looks at it, since there is no Perl to run.
  EVAL_PERL: isTrue,
  WHILE_MAX: kind.count(1000),
  TIME_ZONE: optional(kind.timeZone),
  CLOCK: optional(flag()),
  DEBUG: kind.debugAreas,
  DEBUG_FORMAT: text('\n## $file line $line : [% $text %] ##\n'),

  FILTERS: table<FilterDefinition>('functions', (entry) => isFunction([entry].flat()[0])),
  PLUGINS: table<PluginFactory>('functions', isFunction),
  CLASSES: optional(listOf(kind.callback<object>('a class'))),
  LOAD_FILTERS: listOf(objectWith<FilterProvider>('fetch')),
  LOAD_PLUGINS: listOf(objectWith<PluginProvider>('fetch')),
  STASH: optional(objectWith<Stash>('focus')),
  // These two are checked where they are used, since classes have them too.
  STASH_ORDER: (value: unknown) => value,
  STASH_PRELOAD: (value: unknown) => value,
  STASH_CACHE: optional(flag()),
  CONTEXT: optional(objectWith<Context>('include')),
  SERVICE: optional(objectWith<Service>('render')),
};

const ALIASES: Record<string, string> = {
  ERROR: 'ERRORS',
  VARIABLES: 'PRE_DEFINE',
  CONSTANTS_NAMESPACE: 'CONSTANT_NAMESPACE',
};

/** Keys of the Perl engine that have nothing to act on here. */
const WITHOUT_EFFECT = [
  'CACHE_SIZE',
  'COMPILE_DIR',
  'COMPILE_EXT',
  'ENCODING',
  'STAT_TTL',
  'TOLERANT',
  'UNICODE',
];

/** Template Toolkit's configuration keys, and a few of this engine's own. */
export type TemplateConfig = Readonly<Record<string, unknown>>;

export type Settings = {
  readonly [Key in keyof typeof READERS]: ReturnType<(typeof READERS)[Key]>;
};

const parsed = new WeakSet<object>();

/** Checks a configuration, and reports all that is wrong with it at once. */
export function settingsOf(config: TemplateConfig): Settings {
  if (parsed.has(config)) return config as Settings;
  if (!isHash(config)) throw new TypeError('The template configuration must be a map of keys');
  const delimiter = typeof config.DELIMITER === 'string' ? config.DELIMITER : ':';
  const settings: Hash = {};
  const problems: string[] = [];
  for (const [key, read] of Object.entries(READERS)) {
    try {
      settings[key] = read(config[key] ?? config[ALIASES[key] ?? key] ?? undefined, delimiter);
    } catch (error) {
      if (!(error instanceof kind.Expected)) throw error;
      problems.push(`${key} must be ${error.message}`);
    }
  }
  if (problems.length > 0) throw new TypeError(`Bad template setting: ${problems.join('; ')}`);
  parsed.add(settings);
  return settings as Settings;
}

/** Whether templates may ask the time, or the age of a file. */
export function hasClock({ CLOCK, FILES }: Settings): boolean {
  return CLOCK ?? !FILES;
}

export function unknownConfigKeys(config: TemplateConfig): string[] {
  const known = [...Object.keys(READERS), ...Object.values(ALIASES), ...WITHOUT_EFFECT];
  return Object.keys(config).filter((key) => !known.includes(key));
}
