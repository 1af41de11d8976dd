import { resolve } from 'node:path';
import { codePageProblems } from '../text/code-page.ts';
import { decodeText } from '../text/decode.ts';
import type { Document } from './document.ts';
import { TemplateError } from './errors.ts';
import { FolderFiles, readFile, type TemplateFile, type TemplateFiles } from './files.ts';
import type { Note } from './notes.ts';
import { Parser } from './parser.ts';
import { runningContext } from './running.ts';
import { type Settings, settingsOf, type TemplateConfig } from './settings.ts';

/** An entry of `LOAD_TEMPLATES`. It declines a name by returning nothing. */
export interface TemplateProvider {
  /** The template, compiled or as text. */
  fetch(name: string): Document | string | undefined;
  /** The file's text, for `INSERT`. */
  load?(name: string): string | undefined;
  roots?: string[];
}

const ABSOLUTE_NAME = /^([\\/]|[a-z]:[\\/])/i;
const RELATIVE_NAME = /(^|[\\/])\.+([\\/]|$)/;

const codePageNotes = ({ path, bytes }: TemplateFile): Note[] =>
  codePageProblems(bytes).map(({ line, message }) => ({ file: path, line, message }));

/** Reads and compiles the templates of an include path. */
export class Provider implements TemplateProvider {
  readonly #settings: Settings;
  readonly #files: TemplateFiles;
  readonly #parser: Pick<Parser, 'compile'>;
  readonly #compiled = new Map<string, { version: string; document: Document | undefined }>();

  constructor(config: TemplateConfig = {}) {
    this.#settings = settingsOf(config);
    this.#files = this.#settings.FILES ?? new FolderFiles(this.#settings.INCLUDE_PATH);
    this.#parser = this.#settings.PARSER ?? new Parser(this.#settings);
  }

  get roots(): string[] {
    return this.#files.roots;
  }

  fetch(name: string): Document | undefined {
    if (this.#leavesPath(name)) return this.#compile(name);
    const version = this.#files.version?.(name) ?? '';
    const known = this.#compiled.get(name);
    if (known?.version === version) return known.document;
    const document = this.#compile(name);
    this.#compiled.set(name, { version, document });
    return document;
  }

  load(name: string): string | undefined {
    const file = this.#read(name);
    if (!file) return undefined;
    for (const note of codePageNotes(file)) runningContext()?.notes.add(note);
    return decodeText(file.bytes);
  }

  #compile(name: string): Document | undefined {
    const file = this.#read(name);
    if (!file) return undefined;
    const document = this.#parser.compile(decodeText(file.bytes), name, file.path);
    document.notes.push(...codePageNotes(file));
    document.modified = file.modified;
    return document;
  }

  #read(name: string): TemplateFile | undefined {
    if (this.#leavesPath(name)) return readFile(resolve(name));
    return name === '' ? undefined : this.#files.read(name.replace(/[\\/]+/g, '/'));
  }

  /** Throws unless the configuration allows such a name. */
  #leavesPath(name: string): boolean {
    if (name.includes('\0')) throw new TemplateError('file', 'a file name holds a zero byte');
    const isAbsolute = ABSOLUTE_NAME.test(name);
    if (!isAbsolute && !RELATIVE_NAME.test(name)) return false;
    const option = isAbsolute ? 'ABSOLUTE' : 'RELATIVE';
    const { FILES } = this.#settings;
    if (this.#settings[option] && !FILES) return true;
    const remedy = FILES ? 'name the file from the top of the set' : `set ${option} option`;
    const problem = `${option.toLowerCase()} paths are not allowed (${remedy})`;
    throw new TemplateError('file', `${name}: ${problem}`);
  }
}
