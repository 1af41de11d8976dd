import { expect, test } from 'vitest';
import { derivedName } from '../../lambda/jobs/media-names.ts';
import { diffFiles } from '../../lambda/jobs/publish/diff-files.ts';
import { fileHash } from '../../lambda/jobs/state/facts.ts';
import { recipeHash } from '../../lambda/jobs/state/recipe.ts';

const RECIPE = { sizes: [10], format: 'webp', quality: 80, big: 'without-location' };
const ENTRY = { key: 'a.jpg', version: 'new', size: 1, mtime: 0 };
const HASH = fileHash(ENTRY, recipeHash(RECIPE));

const output = (variant) => ({
  name: derivedName({ key: 'a.jpg', target: '' }, 'content', { variant, extension: 'webp' }),
  size: 1,
});
const factsOf = (version, more) => ({
  ...{ name: 'a.jpg', version, recipe: recipeHash(RECIPE), media: {} },
  renditions: [output(version)],
  ...more,
});
const [OLD, NEW] = [factsOf('old'), factsOf('new')];
const LOCATED = factsOf('old', { big: { ...output('big'), located: true } });
const leftOut = (needsFacts) => ({ is: 'left-out', reason: '', remedy: '', needsFacts });

/** One file's fate in words. `site` and `removed` name its outputs by their variants. */
function fateOf({ before, file, site = [], verdict = { is: 'shown' }, gone, ...now }) {
  const { states, heal, strayMedia, supersededMedia } = diffFiles(
    before ? [{ name: 'a.jpg', ...before }] : [],
    {
      files: gone ? [] : [{ name: 'a.jpg', entry: ENTRY, seen: 'listed', ...file }],
      media: new Map(site.map((variant) => [output(variant).name, 1])),
      recipe: RECIPE,
      finished: new Set(now.finished ? ['a.jpg'] : []),
      eventsComing: !now.rescan,
      select: () => new Map([['a.jpg', verdict]]),
      hasNoPage: () => now.hasNoPage ?? false,
    },
  );
  const [state] = states;
  const removed = site.filter((one) =>
    [...strayMedia, ...supersededMedia].includes(output(one).name),
  );
  return [
    state?.shown && `shows ${state.facts.version}`,
    state?.waiting && 'waits',
    heal.length > 0 && 'heals',
    removed.length > 0 && `removes ${removed}`,
  ]
    .filter(Boolean)
    .join(', ');
}

// biome-ignore format: a table
test.each([
  ['is on its way', {}, 'waits'],
  ['is on its way, with renditions but no facts yet', { site: ['new'] }, 'waits'],
  ['is found by a rescan', { rescan: true }, 'waits, heals'],
  ['is called finished, but has no facts', { finished: true }, 'waits, heals'],
  ['is derived', { file: { fetched: NEW }, site: ['new'] }, 'shows new'],
  ['has damaged facts', { file: { fetched: 'damaged' } }, 'waits, heals'],
  ['has facts but no renditions', { file: { fetched: NEW } }, 'waits, heals'],
  ['has facts newer than the listing', { file: { fetched: NEW, newerThanListing: true } }, 'waits'],
  ['lost its facts file', { before: { facts: NEW }, file: { seen: undefined }, site: ['new'] }, 'shows new, waits, heals'],
  ['lost its renditions', { before: { facts: NEW } }, 'waits, heals'],
  ['was sent back already', { before: { facts: NEW, asked: HASH } }, 'waits'],
  ['was sent back before a rescan', { before: { facts: NEW, asked: HASH }, rescan: true }, 'waits, heals'],
  ['is being replaced', { before: { facts: OLD }, site: ['old', 'new'] }, 'shows old, waits'],
  ['was replaced', { before: { facts: OLD }, file: { fetched: NEW }, site: ['old', 'new'] }, 'shows new, removes old'],
  ['has another recipe', { before: { facts: { ...NEW, recipe: 'x' } }, site: ['new'] }, 'shows new, waits, heals'],
  ['has GPS in its full size', { before: { facts: LOCATED }, site: ['old', 'big'] }, 'shows old, waits, removes big'],
  ['was deleted', { before: { facts: NEW }, site: ['new'], gone: true }, 'removes new'],
  ['is on an unplugged disk', { before: { facts: OLD }, file: { unplugged: true }, site: ['old'], rescan: true }, 'shows old, waits'],
  ['may not be read', { before: { facts: { ...NEW, mayRecover: true } }, site: ['new'], rescan: true }, 'shows new, heals'],
  ['is the RAW of another', { before: { facts: NEW }, site: ['new'], verdict: { is: 'companion', role: 'raw' } }, 'shows new, removes new'],
  ['is rejected', { before: { facts: NEW }, site: ['new'], verdict: leftOut(true) }, 'removes new'],
  ['is hidden by a sidecar', { site: ['new'], verdict: leftOut(false), rescan: true }, 'removes new'],
  ['is no longer hidden', { before: { leftOut: {} } }, 'waits, heals'],
  ['has a dev_null template', { before: { facts: NEW }, site: ['new'], hasNoPage: true }, 'shows new, removes new'],
])('a file that %s', (_name, situation, fate) => {
  expect(fateOf(situation)).toBe(fate);
});
