import { ITEM_CLASSES } from '../items/classes.ts';
import { Item } from '../items/item.ts';
import { compareText } from '../items/order.ts';
import { optsOf, type SiteOptions } from '../options/index.ts';
import { type Note, Template, TemplateError, type TemplateFiles } from '../template/index.ts';
import { isHash } from '../template/members.ts';
import { Assets, assetKey } from './assets.ts';
import { classTemplateOf, Dispatch } from './dispatch.ts';
import {
  bytesAtHand,
  bytesOf,
  type IncludedFile,
  IncludePath,
  type Layer,
  LINK_LEAVES,
} from './include-path.ts';
import { Out } from './methods.ts';
import { checkSet, setsIn, type TemplateNote } from './set-checks.ts';
import { readConfig, readWords, type SetConfig, type Values } from './set-files.ts';

export type { TemplateNote };

export type Variables = Values & { item: Item };

export interface SetSettings {
  name: string;
  /** The owner's layers, and last the folder of sets. */
  layers: Layer[];
  options: SiteOptions;
  /** The target's location. */
  target: string;
  workingFolder?: string;
  /** Notes each variable that a template uses and nothing defines. */
  noteUnknownVariables?: boolean;
}

export interface Rendered {
  /** Absent where the template failed and no ERROR template stood in. */
  text?: string;
  /** With the template's file, line and column, and an excerpt. */
  error?: string;
  /** Files to copy, and folders (ending in `/`) to make. */
  requiredAssets: string[];
  /** Every page that meets the same mistake gives the same note. */
  notes: TemplateNote[];
}

/** A site with uploads needs this page, so a set without one borrows it from the default set. */
const UPLOAD_PAGE = 'ASB__View__Upload.upload.html';
const LENDER = 'default';

/** A template set on its include path, ready to make pages. */
export class TemplateSet {
  readonly includePath: IncludePath;
  readonly dispatch: Dispatch;
  readonly assets: Assets;
  readonly options: SiteOptions;
  /** What is wrong with the set's files, whichever pages are made. */
  readonly notes: TemplateNote[];
  readonly #settings: SetSettings;
  readonly #opts: Values;
  readonly #config: SetConfig;
  readonly #words: Values;
  readonly #lender: TemplateSet | undefined;
  #engine: Template | undefined;
  #wanted: IncludedFile[] = [];

  static async load(settings: SetSettings): Promise<TemplateSet> {
    const { name, layers, options } = settings;
    const includePath = new IncludePath(layers, name);
    if (!includePath.holdsSet) throw new Error(unknownSet(settings, includePath));
    const notes = await checkSet(name, layers, includePath);
    if (!includePath.names.some(classTemplateOf)) {
      const problem = `the template set "${name}" has no page template such as ASB__Item__Dir.index.html in ${includePath.roots.join(', ')}`;
      throw new Error(
        [problem, ...notes.map((note) => `${note.path}: ${note.message}`)].join('\n'),
      );
    }
    const config = await readConfig(includePath, notes);
    const words = await readWords(includePath, options.lang, notes);
    const isUploadPage = (file: string) => classTemplateOf(file)?.className === 'ASB::View::Upload';
    let lender: TemplateSet | undefined;
    if (options.asb_uploads && !includePath.names.some(isUploadPage)) {
      if (includePath.find(`${LENDER}/${UPLOAD_PAGE}`)) {
        lender = await TemplateSet.load({ ...settings, name: LENDER });
      } else {
        const message = `there is no upload page: put a copy of the set "${LENDER}" beside this one`;
        notes.push({ path: includePath.roots[layers.length - 1] ?? name, message });
      }
    }
    return new TemplateSet(settings, { includePath, config, words, notes, lender });
  }

  private constructor(
    settings: SetSettings,
    loaded: {
      includePath: IncludePath;
      config: SetConfig;
      words: Values;
      notes: TemplateNote[];
      lender: TemplateSet | undefined;
    },
  ) {
    const { includePath, config, lender } = loaded;
    this.includePath = includePath;
    this.dispatch = new Dispatch(
      [...includePath.names, ...(lender ? [UPLOAD_PAGE] : [])],
      settings.target,
    );
    this.assets = new Assets(includePath, settings.target, settings.workingFolder);
    this.options = frozen(structuredClone(settings.options));
    this.notes = loaded.notes;
    this.#settings = settings;
    this.#opts = frozen(optsOf(this.options));
    this.#config = config;
    this.#words = frozen(loaded.words);
    this.#lender = lender;
    try {
      this.#engine = this.#newEngine();
    } catch (cause) {
      throw new Error(`${config.origin}: ${(cause as Error).message}`, { cause });
    }
  }

  /** Applies a template for `page`. Only a fault in fetching a template is thrown. */
  async render(name: string, page: string, variables: Variables): Promise<Rendered> {
    const maker = (name === UPLOAD_PAGE && this.#lender) || this;
    // The lender's files go to a folder of their own, where they replace none of this set's.
    const assetName = (asset: string) =>
      maker !== this && this.includePath.find(`${LENDER}/${asset}`) ? `${LENDER}/${asset}` : asset;
    for (;;) {
      const rendered = maker.#attempt(name, page, variables, this.assets, assetName);
      // The engine cannot wait for a bucket, so what it lacked is fetched and the page made again.
      const wanted = maker.#wanted.splice(0);
      if (wanted.length === 0) {
        const { names, notes } = await this.assets.withNamedFiles(rendered.requiredAssets);
        return { ...rendered, requiredAssets: names, notes: [...rendered.notes, ...notes] };
      }
      maker.#engine = undefined;
      await Promise.all(wanted.map(bytesOf));
    }
  }

  #attempt(
    name: string,
    page: string,
    variables: Variables,
    assets: Assets,
    assetName: (asset: string) => string,
  ): Rendered {
    const requiredAssets = new Set<string>();
    const out = new Out({
      page,
      item: variables.item,
      words: this.#words,
      target: this.#settings.target,
      options: this.options,
      needFolder: (path) => requiredAssets.add(`${path}/`),
      needAsset: (written) => {
        const asset = assetName(written);
        const file = assets.find(asset);
        if (!file) throw new Error(assets.missing(asset));
        if (assets.isOutside(file)) {
          this.#engine?.context.note(
            `copy_to_target publishes ${file.path}, which is outside the include path: if that is meant, move it into the set`,
          );
        }
        requiredAssets.add(asset);
        return assetKey(asset);
      },
    });
    try {
      this.#engine ??= this.#newEngine();
      const {
        output,
        handled,
        notes = [],
      } = this.#engine.render(
        name,
        { ...variables, out, opts: this.#opts, words: this.#words, target_file: page },
        { wraps: (content) => this.#config.wraps(name, page, content) },
      );
      return {
        text: output,
        error: handled?.message,
        requiredAssets: [...requiredAssets],
        notes: notes.map(templateNote),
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
        if (!file && this.includePath.refused.has(name)) {
          throw new TemplateError('file', `${name} ${LINK_LEAVES}`);
        }
        const bytes = file && bytesAtHand(file);
        if (file && !bytes) this.#wanted.push(file);
        return file && bytes && { path: file.path, bytes };
      },
    };
    const { engine } = this.#config;
    return new Template({
      TIME_ZONE: 'UTC',
      STRICT_PARTIALS: true,
      NOTE_UNKNOWN: this.#settings.noteUnknownVariables,
      ...engine,
      RAW_FIELDS: ['caption_html', engine.RAW_FIELDS ?? []].flat(),
      MAY_LACK: mayLack,
      CLASSES: ITEM_CLASSES,
      // A page must depend neither on the pages made before it, nor on the time.
      AUTO_RESET: true,
      CLOCK: false,
      FILES,
    });
  }
}

const templateNote = ({ file, line, message }: Note): TemplateNote => ({
  path: file,
  message: line > 0 ? `line ${line}: ${message}` : message,
});

/** One template serves items of several classes, and each picture has camera tags of its own. */
function mayLack(holder: unknown, name: string): boolean {
  if (holder instanceof Item) return ITEM_CLASSES.some(({ prototype }) => name in prototype);
  const isTag = (key: string) => /^[A-Z]/.test(key);
  return isHash(holder) && isTag(name) && Object.keys(holder).every(isTag);
}

function unknownSet({ name, layers }: SetSettings, includePath: IncludePath): string {
  return [
    `there is no template set "${name}". Known sets: ${setsIn(layers).sort(compareText).join(', ') || 'none'}. Searched:`,
    ...includePath.roots.slice(0, layers.length).map((root) => `  ${root}`),
  ].join('\n');
}

/** What every page shares must not be changed by one of them. */
function frozen<T>(value: T): T {
  if (typeof value === 'object' && value !== null)
    Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}
