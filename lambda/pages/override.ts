import { posix } from 'node:path';
import { ITEM_CLASSES } from '../items/classes.ts';
import { lineageOf } from '../items/item.ts';
import type { Store } from '../store/store.ts';
import { bytesOf, type IncludedFile } from './include-path.ts';
import type { TemplateSet } from './set.ts';

/** Starts an override: copies the file that is used now into the user's layer. */
export async function copyToOwnLayer(
  wanted: string,
  set: TemplateSet,
  setName: string,
  userDir: Store | undefined,
): Promise<{ from: string; to: string }> {
  if (!userDir) throw new Error('there is no user directory to copy to: give --user-dir');
  const [name, file] = fileNamed(wanted, set, setName);
  const key = `template/${setName}/${name}`;
  const to = `${userDir.location}/${key}`;
  if (await userDir.stat(key)) {
    throw new Error(`${to} is there already: edit it, or delete it to start again`);
  }
  await userDir.write(key, await bytesOf(file), { contentType: 'application/octet-stream' });
  return { from: file.path, to };
}

/** By its name in the set, by its class, or by the last part of its name if only one has it. */
function fileNamed(wanted: string, set: TemplateSet, setName: string): [string, IncludedFile] {
  const { includePath, dispatch } = set;
  const itemClass = ITEM_CLASSES.find(({ className }) => className === wanted);
  const ofClass = dispatch.templateFor(itemClass ? lineageOf(itemClass) : [wanted]);
  const exact = ofClass?.name ?? posix.normalize(wanted.replaceAll('\\', '/'));
  const own = includePath.names.filter((name) =>
    includePath.findAll(name).some(({ inLayer }) => inLayer === `${setName}/${name}`),
  );
  const isShared = includePath.find(exact) && !exact.startsWith(`${setName}/`);
  const endsAlike = (name: string) =>
    [posix.basename(name), posix.basename(name).split('.')[0], name.split('.')[0]].includes(exact);
  const [name, other] = own.includes(exact) || isShared ? [exact] : own.filter(endsAlike);
  const file = name !== undefined && other === undefined && includePath.find(name);
  if (name !== undefined && file) return [name, file];
  const [problem, choices] = other
    ? [`has several files called "${wanted}"`, own.filter(endsAlike)]
    : [`has no file "${wanted}"`, own.toSorted()];
  throw new Error([`the set "${setName}" ${problem}. Name one of:`, ...choices].join('\n  '));
}
