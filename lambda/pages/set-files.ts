// The two kinds of YAML file in a set: its settings and its words.
import { posix } from 'node:path';
import { unknownConfigKeys } from '../template/index.ts';
import { codePageProblems } from '../text/code-page.ts';
import { parseYamlMap } from '../text/yaml.ts';
import { classTemplateOf } from './dispatch.ts';
import { bytesOf, type IncludedFile, type IncludePath } from './include-path.ts';
import { INDEX, VIEW } from './reserved.ts';
import type { TemplateNote } from './set-checks.ts';

export type Values = Record<string, unknown>;

export interface SetConfig {
  /** The engine's settings. */
  engine: Values;
  /** Whether `WRAPPER` goes around the page that this template makes. */
  wraps(template: string, page: string, content: string): boolean;
  /** The files that it was read from, for messages. */
  origin: string;
}

async function read(file: IncludedFile, notes: TemplateNote[]): Promise<Values> {
  const bytes = await bytesOf(file);
  const values = parseYamlMap(file.path, bytes);
  for (const { line, message } of codePageProblems(bytes)) {
    notes.push({ path: file.path, message: `line ${line}: ${message}` });
  }
  return values;
}

const extensionOf = (name: string): string => /\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? '';

/**
 * The first `set.yaml` counts, but `AUTO_ESCAPE` comes from the first that sets it. Otherwise a
 * `set.yaml` of one's own would quietly leave the set's templates printing captions as HTML.
 */
export async function readConfig(
  includePath: IncludePath,
  notes: TemplateNote[],
): Promise<SetConfig> {
  const files = await Promise.all(
    includePath.findAll('set.yaml').map(async (file, index) => {
      // A file that the first one hides must not stop a build.
      const values = await read(file, notes).catch((error) =>
        index > 0 ? {} : Promise.reject(error),
      );
      const entries = Object.entries(values).map(([key, value]) => [key.toUpperCase(), value]);
      return { path: file.path, values: Object.fromEntries(entries) as Values };
    }),
  );
  const main = files.find(({ values }) => Object.keys(values).join() !== 'AUTO_ESCAPE');
  const [escaping, ...hidden] = files.filter(({ values }) => 'AUTO_ESCAPE' in values);
  const { NO_WRAPPER, ...engine } = {
    ...main?.values,
    AUTO_ESCAPE: escaping?.values.AUTO_ESCAPE,
  } as Values;
  const origin = [...new Set([main?.path, escaping?.path])].filter(Boolean).join(' or ');

  const unknown = unknownConfigKeys(engine);
  if (unknown.length > 0) throw new Error(`${main?.path}: unknown setting ${unknown.join(', ')}`);
  const relying = hidden.find(({ values }) => values.AUTO_ESCAPE);
  if (escaping && !engine.AUTO_ESCAPE && relying) {
    const message = `AUTO_ESCAPE is off, so the templates beside ${relying.path} print captions as HTML: remove the line, and write "| raw" where you want that`;
    notes.push({ path: escaping.path, message });
  }
  const isSpared = sparedBy(NO_WRAPPER, engine.WRAPPER, origin);
  // A view or an index that is blank writes nothing, and so must stay blank.
  const wraps: SetConfig['wraps'] = (template, page, content) =>
    Boolean(engine.WRAPPER) &&
    !isSpared(template, page) &&
    (isOfItem(template) || content.trim() !== '');
  return { engine, wraps, origin };
}

function isOfItem(template: string): boolean {
  const className = classTemplateOf(template)?.className ?? '';
  return ![VIEW, INDEX].some((family) => className.startsWith(`${family}::`));
}

function sparedBy(
  names: unknown,
  wrappers: unknown,
  origin: string,
): (template: string, page: string) => boolean {
  if (names === undefined) {
    // A layout around a feed or an index would spoil it, unless it is of that kind itself.
    const kinds = [
      'html',
      'htm',
      'xhtml',
      'php',
      ...String(wrappers).split(/[,:]/).map(extensionOf),
    ];
    return (template, page) => !isOfItem(template) && !kinds.includes(extensionOf(page));
  }
  const patterns = [names ?? []].flat().map((pattern) => {
    if (typeof pattern === 'string') return pattern.split('*');
    throw new Error(`${origin}: NO_WRAPPER must be a list of names, such as "*.xml"`);
  });
  return (template, page) =>
    patterns.some((parts) => fits(template, parts) || fits(posix.basename(page), parts));
}

/** Whether a name consists of these parts, with anything between them. */
function fits(name: string, [first = '', ...rest]: string[]): boolean {
  const last = rest.pop();
  if (last === undefined) return name === first;
  if (!name.startsWith(first)) return false;
  let at = first.length;
  for (const part of rest) {
    at = name.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return name.slice(at).endsWith(last);
}

/** Each folder's words lie over those of the folders after it, and its translations over its own. */
export async function readWords(
  includePath: IncludePath,
  lang: string,
  notes: TemplateNote[],
): Promise<Values> {
  const names = ['words.yaml', ...languagesOf(lang).map((tag) => `words/${tag}.yaml`)];
  const files = includePath.roots
    .toReversed()
    .flatMap((root) =>
      names.flatMap((name) =>
        includePath.findAll(name).filter(({ path }) => path === `${root}/${name}`),
      ),
    );
  return (await Promise.all(files.map((file) => read(file, notes)))).reduce(overlay, {});
}

/** From the general to the specific: `zh-TW` gives `zh`, `zh-Hant` and `zh-TW`. */
function languagesOf(lang: string): string[] {
  const locale = new Intl.Locale(lang);
  // Finding the script loads locale data, which the commonest language can do without.
  const script = lang === 'en' ? undefined : locale.maximize().script;
  const { language, region } = locale;
  return [language, ...[script, region].flatMap((part) => (part ? [`${language}-${part}`] : []))];
}

const isMap = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function overlay(under: Values, over: Values): Values {
  const merged = Object.entries(over).map(([key, value]) => {
    const below = under[key];
    return [key, isMap(value) && isMap(below) ? overlay(below, value) : value];
  });
  return { ...under, ...Object.fromEntries(merged) };
}
