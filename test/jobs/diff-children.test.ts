import { expect, test } from 'vitest';
import { diffChildren } from '../../lambda/jobs/publish/diff-children.ts';

const current = { settingsHash: 'now' };
const outdated = { settingsHash: 'then' };

// biome-ignore format: a table
test.each([
  // case, in the record, its answer, in the source as, asked, shown, remembered
  ['new', undefined, undefined, 'folder', true, true, true],
  ['up to date', { summary: current }, undefined, 'folder', false, true, true],
  ['made under other settings', { summary: outdated }, undefined, 'folder', true, true, true],
  ['asked already', { summary: outdated, asked: 'now' }, undefined, 'folder', false, true, true],
  ['asked for older settings', { summary: outdated, asked: 'x' }, undefined, 'folder', true, true, true],
  ['answering', { asked: 'now' }, { summary: current }, 'folder', false, true, true],
  ['answering under old settings', { asked: 'now' }, { summary: outdated }, 'folder', true, true, true],
  ['answering with a damaged record', { summary: current }, {}, 'folder', true, true, true],
  ['holding nothing', { asked: 'now' }, { summary: null }, 'folder', false, true, true],
  ['deleted', { summary: current }, undefined, 'nothing', true, false, true],
  ['deleted and still clearing', { summary: current, asked: 'gone' }, { summary: current }, 'nothing', false, false, true],
  ['deleted, with a damaged record', { summary: current, asked: 'gone' }, {}, 'nothing', true, false, true],
  ['deleted and cleared', { summary: current }, { summary: null }, 'nothing', false, false, false],
  ['on an unplugged disk', { summary: current }, undefined, 'broken link', false, true, true],
  ['a broken link that was never an album', undefined, undefined, 'broken link', false, false, false],
])('a sub-album that is %s', (_name, recorded, answer, source, asked, shown, remembered) => {
  const named = (state) => (state ? [{ name: 'B', ...state }] : []);
  const { ask, present, states } = diffChildren(
    { children: named(recorded) },
    {
      folders: source === 'folder' ? ['B'] : [],
      brokenLinks: source === 'broken link' ? ['B'] : [],
      answers: named(answer),
      settingsHashOf: () => 'now',
    },
  );
  expect([ask, present, states].map(({ length }) => length > 0)).toEqual([asked, shown, remembered]);
});
