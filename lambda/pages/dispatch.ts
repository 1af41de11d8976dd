import { Dir, Root } from '../items/dir.ts';
import { lineageOf } from '../items/item.ts';
import { fitsAsName, roomAfter, siteFolder, standIn } from './addresses.ts';

/** A file such as `ASB__Item__Dir.index.html`. */
export interface ClassTemplate {
  name: string;
  className: string;
  extension: string;
}

const NULL_DEVICE = 'dev_null';
const CLASS_FILE = /^(\w+__\w+)\.([^/]+)$/;
const EDITOR_BACKUP = /(~|\.(bak|orig|old|swp|tmp))$/i;

export const isBackup = (name: string): boolean => EDITOR_BACKUP.test(name);

export function classTemplateOf(name: string): ClassTemplate | undefined {
  const [, stem, extension] = CLASS_FILE.exec(name) ?? [];
  if (!stem || !extension || isBackup(name)) return undefined;
  return { name, className: stem.replaceAll('__', '::'), extension };
}

/** Which template each class gets: the most specific class wins, then the first file found. */
export class Dispatch {
  /** The site's location, whose prefix counts towards the length of a key. */
  readonly target: string;
  readonly #byClass = new Map<string, ClassTemplate>();

  /** `names` are in the order of the include path. */
  constructor(names: Iterable<string>, target = '') {
    this.target = target;
    for (const name of names) {
      const template = classTemplateOf(name);
      if (template && !this.#byClass.has(template.className)) {
        this.#byClass.set(template.className, template);
      }
    }
  }

  templateFor(lineage: string[]): ClassTemplate | undefined {
    const className = lineage.find((name) => this.#byClass.has(name));
    return className === undefined ? undefined : this.#byClass.get(className);
  }

  /** The templates of all classes below one, in name order. */
  below(className: string): ClassTemplate[] {
    return [...this.#byClass.values()]
      .filter((template) => template.className.startsWith(`${className}::`))
      .sort((a, b) => (a.className < b.className ? -1 : 1));
  }
}

export function writesNothing(template: ClassTemplate | undefined): boolean {
  return template?.extension === NULL_DEVICE;
}

/** The page of the item `name` in `folder`. It steps aside where its own address is `taken`. */
export function pageOf(
  folder: string,
  name: string,
  template: ClassTemplate | undefined,
  taken: (page: string) => boolean = () => false,
  target = '',
): string {
  if (!template || writesNothing(template)) return '';
  const { extension } = template;
  const suffix = extension.includes('.') ? `/${extension}` : `.${extension}`;
  const page = folder + name + suffix;
  const fits =
    fitsAsName(extension.includes('.') ? name : name + suffix) && roomAfter(page, target) >= 0;
  return fits && !taken(page)
    ? page
    : folder + standIn(name, roomAfter(folder + suffix, target)) + suffix;
}

/** An album's template, and its first page. */
export function frontOf(
  album: string,
  dispatch: Dispatch,
): { template: ClassTemplate | undefined; page: string } {
  const template = dispatch.templateFor(lineageOf(album === '' ? Root : Dir));
  return { template, page: albumPageOf(siteFolder(album, dispatch.target), template) };
}

function albumPageOf(folder: string, template: ClassTemplate | undefined): string {
  if (!template || writesNothing(template)) return '';
  const { extension } = template;
  if (extension.includes('.')) return folder + extension;
  const rootPage = `index.${extension}`;
  if (folder === '') return rootPage;
  const cut = folder.lastIndexOf('/', folder.length - 2) + 1;
  return pageOf(folder.slice(0, cut), folder.slice(cut, -1), template, (page) => page === rootPage);
}

/** `index.html` and `2` give `index-2.html`. */
export function withSuffix(page: string, suffix: string | number): string {
  return page.replace(/(\.[^./]*)?$/, (extension) => `-${suffix}${extension}`);
}
