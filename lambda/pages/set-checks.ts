// Finds the files among the templates that will have no effect, though someone meant them to.
import { posix } from 'node:path';
import { closest } from 'fastest-levenshtein';
import { ITEM_CLASSES } from '../items/classes.ts';
import { isBucket } from '../store/location.ts';
import { decodeText } from '../text/decode.ts';
import { foldKey, nearMiss } from '../text/spelling.ts';
import { classTemplateOf, isBackup } from './dispatch.ts';
import { bytesOf, type IncludePath, type Layer, LINK_LEAVES } from './include-path.ts';
import { INDEX, VIEW } from './reserved.ts';

/** Something that is probably a mistake, though it stops no page. */
export interface TemplateNote {
  /** The template's file. */
  path: string;
  /** The line where there is one, what is wrong, and the remedy. */
  message: string;
}

/** These count wherever they are on the include path, and hide nothing. */
const MERGED = /^(set\.yaml|words\.yaml|words\/[^/]+\.yaml)$/;
const SHIPPED_SETS = ['default', 'classic'];
const LARGEST_SEARCHED = 200_000;

const classNames = (): string[] => ITEM_CLASSES.map(({ className }) => className);

const namesIn = ({ files }: Layer, folder: string): string[] =>
  files.flatMap(({ key }) => (key.startsWith(folder) ? [key.slice(folder.length)] : []));

export function setsIn(layers: Layer[]): string[] {
  const sets = layers.flatMap((layer) =>
    namesIn(layer, layer.folder).flatMap((name) => {
      const [set = '', file = '', deeper] = name.split('/');
      return !deeper && classTemplateOf(file) ? [set] : [];
    }),
  );
  return [...new Set(sets)];
}

export async function checkSet(
  set: string,
  layers: Layer[],
  includePath: IncludePath,
): Promise<TemplateNote[]> {
  const notes = [...refusedLinks(set, layers, includePath), ...misnamed(set, layers)];
  const sets = layers.at(-1);
  const base = sets ? namesIn(sets, `${sets.folder}${set}/`) : [];
  for (const layer of layers.slice(0, -1)) {
    notes.push(...(await misplaced(set, layer, base, layers, includePath)));
    notes.push(...(await besideTemplates(set, layer, base, layers)));
  }
  return notes.filter(({ path }, index) => notes.findIndex((one) => one.path === path) === index);
}

function refusedLinks(set: string, layers: Layer[], includePath: IncludePath): TemplateNote[] {
  const others = setsIn(layers).filter((other) => other !== set);
  return [...includePath.refused]
    .filter(([name]) => !others.includes(name.split('/')[0] ?? ''))
    .map(([, path]) => ({ path, message: `it is skipped, because it ${LINK_LEAVES}` }));
}

/** Templates for a class that does not exist, or not at the top of the set. */
function misnamed(set: string, layers: Layer[]): TemplateNote[] {
  return layers.flatMap((layer) => {
    const own = `${layer.folder}${set}/`;
    const shared = namesIn(layer, layer.folder).filter((name) => /^(ASB\/|[^/]*$)/.test(name));
    const keys = [
      ...namesIn(layer, own).map((name) => [own, name] as const),
      ...shared.map((name) => [layer.folder, name] as const),
    ];
    return keys.flatMap(([folder, name]) => {
      const message = isBackup(name) ? undefined : classProblem(name);
      return message ? [{ path: `${layer.store.location}/${folder}${name}`, message }] : [];
    });
  });
}

function classProblem(name: string): string | undefined {
  const known = classNames();
  const isClass = (className: string) =>
    known.includes(className) || [VIEW, INDEX].some((top) => className.startsWith(`${top}::`));
  const noSuchClass = (className: string, separator: string) =>
    `it is never used, because there is no class ${className}: did you mean ${likeliestClass(className).replaceAll('::', separator)}?`;

  const [folder, file] = [posix.dirname(name), posix.basename(name)];
  const template = classTemplateOf(file);
  if (template && isClass(template.className)) {
    return folder === '.'
      ? undefined
      : "it is never applied, because a class's template must lie at the top of the set: move it there";
  }
  if (/^ASB(\/[A-Z]\w*)+$/.test(folder)) {
    const className = folder.replaceAll('/', '::');
    return isClass(className) ? undefined : noSuchClass(className, '/');
  }
  const [stem = ''] = file.split('.');
  const className = stem.replace(/[_:-]+/g, '::');
  const isMeant =
    /^(asb::(item|view|index)|item::(dir|file))/i.test(className) || /^ASB__/.test(stem);
  if (folder !== '.' || !isMeant) return undefined;
  if (!isClass(className)) return noSuchClass(className, '__');
  return `it is never applied: name it ${className.replaceAll('::', '__')}${file.slice(stem.length) || '.html'}`;
}

/** A near spelling, else a class with the same last word, else the class above. */
function likeliestClass(className: string): string {
  const known = classNames();
  const [, family = '', ...rest] = className.split('::');
  const top = [VIEW, INDEX].find((name) => {
    const word = name.slice('ASB::'.length);
    return foldKey(family).startsWith(foldKey(word)) || nearMiss(family, [word]);
  });
  if (top) return [top, ...(rest.length > 0 ? rest : ['NAME'])].join('::');
  const lastWord = (name: string) => name.slice(name.lastIndexOf(':') + 1).toLowerCase();
  const above = className.slice(0, className.lastIndexOf('::'));
  return (
    known.find((name) => lastWord(name) === lastWord(className)) ??
    nearMiss(className, known) ??
    known.find((name) => name === above) ??
    closest(className, known)
  );
}

/** Files in an owner's layer that are named like one of the set's, and do not replace it. */
async function misplaced(
  set: string,
  layer: Layer,
  base: string[],
  layers: Layer[],
  includePath: IncludePath,
): Promise<TemplateNote[]> {
  const top = `${layer.store.location}/${layer.folder}`;
  const names = namesIn(layer, layer.folder);
  const notes: TemplateNote[] = [];
  for (const name of names) {
    const [first = '', ...rest] = name.split('/');
    const isInSet = first === set && rest.length > 0;
    const known = isInSet ? rest.join('/') : name;
    if (isInSet && base.includes(known)) continue;
    if (!isInSet && rest.length > 0 && isOtherSet(first, set, layers)) continue;
    const meant = base.includes(known) ? known : twinOf(known, base);
    if (!meant || MERGED.test(known)) continue;
    if (meant !== known && (await isMentioned(known, includePath))) continue;
    notes.push(wrongFolder(top + name, `${top}${set}/${meant}`));
  }
  return notes;
}

/** Whether a folder holds another set or its overrides, and is not this set's name mistyped. */
function isOtherSet(folder: string, set: string, layers: Layer[]): boolean {
  const isSlip = foldKey(folder) === foldKey(set) || nearMiss(folder, [set]) !== undefined;
  // A copy such as `default2` is a set of its own where it has several page templates.
  const pages = layers.flatMap((layer) => namesIn(layer, `${layer.folder}${folder}/`));
  const count = pages.filter((name) => classTemplateOf(name)).length;
  return isSlip ? count > 1 : count > 0 || SHIPPED_SETS.includes(folder);
}

/** The set's file of the same name in another folder or another case. */
function twinOf(name: string, base: string[]): string | undefined {
  const fileOf = (path: string) => posix.basename(path).toLowerCase();
  // Each class may have its own `cells`, so those are no twins.
  if (name.startsWith('ASB/')) return undefined;
  const twins = base.filter((other) => fileOf(other) === fileOf(name));
  return twins.find((other) => name.endsWith(other)) ?? twins[0];
}

/** A file that some template or style sheet asks for by this name is where it should be. */
async function isMentioned(name: string, includePath: IncludePath): Promise<boolean> {
  const mention = new RegExp(
    `(?<![\\w-]|\\w/)${name.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')}(?![\\w-])`,
  );
  for (const other of includePath.names) {
    const file = includePath.find(other);
    const isOfSet = file?.inLayer !== other || !other.includes('/');
    if (!file || !isOfSet || other === name || file.entry.size > LARGEST_SEARCHED) continue;
    if (mention.test(decodeText(await bytesOf(file)))) return true;
  }
  return false;
}

/** `~/.asb/custom.css`, `~/.asb/templates/` and `~/.asb/default/`, which lack the `template/`. */
async function besideTemplates(
  set: string,
  { store, folder, files }: Layer,
  base: string[],
  layers: Layer[],
): Promise<TemplateNote[]> {
  if (folder === '') return [];
  const home = `${store.location}/${folder}`;
  const notes = files.flatMap(({ key }) => {
    const meant = key.includes('/') ? undefined : twinOf(key, base);
    return meant ? [wrongFolder(`${store.location}/${key}`, `${home}${set}/${meant}`)] : [];
  });
  // In a bucket this would be one more request for every upload.
  const { folders } = isBucket(store.location) ? { folders: [] } : await store.list('');
  for (const key of folders) {
    const path = `${store.location}/${key.slice(0, -1)}`;
    if (key === folder || layers.some((layer) => layer.store.location === path)) continue;
    if (/^templates?\/$/i.test(key)) notes.push(wrongFolder(path, home));
    else if (key === `${set}/`) notes.push(wrongFolder(path, home + key));
    else if (base.some((name) => name.startsWith(key))) {
      notes.push(wrongFolder(path, `${home}${set}/${key}`));
    }
  }
  return notes;
}

function wrongFolder(path: string, place: string): TemplateNote {
  return { path, message: `it overrides nothing where it is: move it to ${place}` };
}
