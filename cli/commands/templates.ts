import { ITEM_CLASSES } from '../../lambda/items/classes.ts';
import { lineageOf } from '../../lambda/items/item.ts';
import { openLayers } from '../../lambda/jobs/site/locations.ts';
import { loadSettings } from '../../lambda/jobs/site/settings.ts';
import { planOf } from '../../lambda/local/build-options.ts';
import { classTemplateOf } from '../../lambda/pages/dispatch.ts';
import { copyToOwnLayer } from '../../lambda/pages/override.ts';
import { INDEX, VIEW } from '../../lambda/pages/reserved.ts';
import { Mounts } from '../../lambda/store/mounts.ts';
import { buildOptions, type Flags } from '../flags.ts';
import { printable } from '../terminal.ts';

export async function templatesCommand({ copy, ...flags }: Flags): Promise<void> {
  const plan = planOf(buildOptions([], flags));
  const origin = {
    ...plan,
    ...(await openLayers(plan.places)),
    source: new Mounts(new Map()),
    target: { location: '' },
  };
  const { set } = await loadSettings(origin, Promise.resolve([]));
  const { includePath, dispatch, notes } = set;
  if (typeof copy === 'string') {
    const copied = await copyToOwnLayer(copy, set, plan.set, origin.userDir);
    const text = `Copied ${copied.from}\n    to ${copied.to}\nThe copy is used from now on. Delete it to go back.`;
    return console.log(flags.json ? JSON.stringify(copied, null, 2) : printable(text));
  }

  const winners = [
    ...ITEM_CLASSES.map(
      (itemClass) => [itemClass.className, dispatch.templateFor(lineageOf(itemClass))] as const,
    ),
    ...[INDEX, VIEW]
      .flatMap((family) => dispatch.below(family))
      .map((template) => [template.className, template] as const),
  ];
  const classes = Object.fromEntries(
    winners.map(([className, template]) => [
      className,
      template ? includePath.find(template.name)?.path : null,
    ]),
  );
  const used = new Set(Object.values(classes));
  const unused = includePath.names
    .filter(classTemplateOf)
    .flatMap((name) => includePath.findAll(name).map(({ path }) => path))
    .filter((path) => !used.has(path));
  if (flags.json)
    return console.log(
      JSON.stringify(
        { set: plan.set, includePath: includePath.roots, classes, unused, notes },
        null,
        2,
      ),
    );

  const width = Math.max(...winners.map(([className]) => className.length));
  const lines = [
    `Include path of the set "${plan.set}":`,
    ...includePath.roots.map((root, index) => `  ${index + 1}. ${root}`),
    '\nTemplate of each class:',
    ...Object.entries(classes).map(
      ([className, path]) => `  ${className.padEnd(width)}  ${path ?? '(none)'}`,
    ),
    ...(unused.length > 0
      ? ['\nNot applied, as another file wins or there is no such class:']
      : []),
    ...unused.map((path) => `  ${path}`),
    ...(notes.length > 0 ? ['\nNotes:'] : []),
    ...notes.map(({ path, message }) => `  ${path}: ${message}`),
  ];
  console.log(printable(lines.join('\n')));
}
