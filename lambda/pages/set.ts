import type { Item } from '../items/item.ts';
import { compareText } from '../items/order.ts';
import type { SiteOptions } from '../options/index.ts';
import { Template, type TemplateFiles, unknownConfigKeys } from '../template/index.ts';
import { parseYamlMap } from '../text/yaml.ts';
import { Assets, assetKey } from './assets.ts';
import { classTemplateOf, Dispatch } from './dispatch.ts';
import {
  bytesAtHand,
  bytesOf,
  type IncludedFile,
  IncludePath,
  type Layer,
} from './include-path.ts';
import { Out } from './methods.ts';

type Values = Record<string, unknown>;

export type Variables = Values & { item: Item };

export interface SetSettings {
  name: string;
  layers: Layer[];
  options: SiteOptions;
  /** The target's location. */
  target: string;
  workingFolder?: string;
  /** Notes each variable that a template prints and nothing defines. It slows rendering a little. */
  noteUnknownVariables?: boolean;
}

/** Something that is probably a mistake, though it stops no page. */
export interface TemplateNote {
  /** The template's file. */
  path: string;
  /** The line where there is one, what is wrong, and the remedy. */
  message: string;
}

export interface Rendered {
  /** Absent where the template failed and no ERROR template stood in. */
  text?: string;
  error?: string;
  /** Files to copy, and folders (ending in `/`) to make. */
  requiredAssets: string[];
  /** Every page that meets the same mistake gives the same note. */
  notes: TemplateNote[];
}

/** A template set on its include path, ready to make pages. */
export class TemplateSet {
  readonly includePath: IncludePath;
  readonly dispatch: Dispatch;
  readonly assets: Assets;
  readonly options: SiteOptions;
  /** What is wrong with the set's files, whichever pages are made. */
  readonly notes: TemplateNote[] = [];
  readonly #target: string;
  #config: Values = {};
  #words: Values = {};
  #engine: Template | undefined;
  #wanted: IncludedFile[] = [];

  static async load(settings: SetSettings): Promise<TemplateSet> {
    const set = new TemplateSet(settings);
    if (!set.includePath.holdsSet) throw new Error(unknownSet(settings, set.includePath));
    if (!set.includePath.names.some(classTemplateOf)) {
      throw new Error(
        `the template set "${settings.name}" has no page template such as ASB__Item__Dir.index.html in ${set.includePath.roots.join(', ')}`,
      );
    }
    await set.#configure();
    return set;
  }

  private constructor({ name, layers, options, target, workingFolder }: SetSettings) {
    this.includePath = new IncludePath(layers, name);
    this.dispatch = new Dispatch(this.includePath.names);
    this.assets = new Assets(this.includePath, target, workingFolder);
    this.options = frozen(structuredClone(options));
    this.#target = target;
  }

  /** Applies a template for `page`. Only a fault in fetching a template is thrown. */
  async render(name: string, page: string, variables: Variables): Promise<Rendered> {
    for (;;) {
      const rendered = this.#attempt(name, page, variables);
      // The engine cannot wait for a bucket, so what it lacked is fetched and the page made again.
      const wanted = this.#wanted.splice(0);
      if (wanted.length === 0) return rendered;
      this.#engine = undefined;
      await Promise.all(wanted.map(bytesOf));
    }
  }

  #attempt(name: string, page: string, variables: Variables): Rendered {
    const requiredAssets = new Set<string>();
    const out = new Out({
      page,
      item: variables.item,
      words: this.#words,
      target: this.#target,
      options: this.options,
      needFolder: (path) => requiredAssets.add(`${path}/`),
      needAsset: (asset) => {
        if (!this.assets.find(asset)) throw new Error(this.assets.missing(asset));
        requiredAssets.add(asset);
        return assetKey(asset);
      },
    });
    try {
      this.#engine ??= this.#newEngine();
      const { output, handled } = this.#engine.render(name, {
        ...variables,
        out,
        opts: this.options,
        words: this.#words,
        target_file: page,
      });
      return {
        text: output,
        error: handled?.message,
        requiredAssets: [...requiredAssets],
        notes: [],
      };
    } catch (error) {
      return { error: (error as Error).message, requiredAssets: [], notes: [] };
    }
  }

  #newEngine(): Template {
    const FILES: TemplateFiles = {
      roots: this.includePath.roots,
      read: (name) => {
        const file = this.includePath.find(name);
        const bytes = file && bytesAtHand(file);
        if (file && !bytes) this.#wanted.push(file);
        return file && bytes && { path: file.path, bytes };
      },
    };
    // A page must depend neither on the pages made before it, nor on the time.
    return new Template({
      TIME_ZONE: 'UTC',
      STRICT_PARTIALS: true,
      ...this.#config,
      AUTO_RESET: true,
      CLOCK: false,
      FILES,
    });
  }

  async #configure(): Promise<void> {
    const read = async (file: IncludedFile) => parseYamlMap(file.path, await bytesOf(file));
    const words = await Promise.all(this.includePath.findAll('words.yaml').map(read));
    this.#words = frozen(words.reduceRight(overlay, {}));

    const file = this.includePath.find('set.yaml');
    if (!file) return;
    const entries = Object.entries(await read(file));
    this.#config = Object.fromEntries(entries.map(([key, value]) => [key.toUpperCase(), value]));
    try {
      const unknown = unknownConfigKeys(this.#config);
      if (unknown.length > 0) throw new Error(`unknown setting ${unknown.join(', ')}`);
      this.#engine = this.#newEngine();
    } catch (cause) {
      throw new Error(`${file.path}: ${(cause as Error).message}`, { cause });
    }
  }
}

function unknownSet({ name, layers }: SetSettings, includePath: IncludePath): string {
  const known = layers.flatMap(({ folder, files }) =>
    files.flatMap(({ key }) => {
      const [set = '', file = ''] = key.slice(folder.length).split('/');
      return classTemplateOf(file) ? [set] : [];
    }),
  );
  return [
    `there is no template set "${name}". Known sets: ${[...new Set(known)].sort(compareText).join(', ') || 'none'}. Searched:`,
    ...includePath.roots.slice(0, layers.length).map((root) => `  ${root}`),
  ].join('\n');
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

/** What every page shares must not be changed by one of them. */
function frozen<T>(value: T): T {
  if (typeof value === 'object' && value !== null)
    Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}
