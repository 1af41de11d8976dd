import { expect, test } from 'vitest';
import { ownerOf } from '../../lambda/jobs/media-names.ts';
import { possiblePages } from '../../lambda/jobs/publish/leftovers.ts';
import {
  isStricter,
  restrictionsOf,
  withdrawsChild,
  withdrawsFile,
} from '../../lambda/jobs/publish/withdrawal.ts';
import { Dispatch } from '../../lambda/pages/dispatch.ts';

const OPEN = { location: true, big: true, show_originals: true, min_rating: 1 };

test.each([
  { location: false },
  { big: false },
  { show_originals: false },
  { min_rating: 2 },
  { unlisted: true },
  { skip: true },
  { private: true },
])('%j is stricter, and its undoing is not', (change) => {
  const [before, now] = [OPEN, { ...OPEN, ...change }].map((all) => restrictionsOf(all, all));
  expect([isStricter(now, before), isStricter(before, now)]).toEqual([true, false]);
});

const shown = (version, content) => [{ name: 'a', shown: true, facts: { version, content } }];

test.each([
  ['unchanged', shown('1', 'x'), false],
  ['touched', shown('2', 'x'), false],
  ['replaced', shown('2', 'y'), true],
  ['left out', [{ name: 'a', leftOut: {} }], true],
  ['deleted', [], true],
])('whether a file that is %s is withdrawn', (_name, now, withdrawn) => {
  expect(withdrawsFile(shown('1', 'x'), now)).toBe(withdrawn);
  expect(withdrawsFile([{ name: 'a', waiting: true }], now)).toBe(false);
});

const child = (summary) => [{ name: 'B', summary: { published: true, count: 1, ...summary } }];

test.each([
  ['has grown', child({ count: 2 }), false],
  ['has withdrawn something', child({ withdrawalHash: 'x' }), true],
  ['has no page any more', child({ published: false }), true],
  ['is gone', [], true],
])('whether a sub-album that %s withdraws something', (_name, now, withdrawn) => {
  expect(withdrawsChild(child(), now)).toBe(withdrawn);
});

test.each([
  ['index.html', { kind: 'front' }],
  ['index-12.html', { kind: 'other' }],
  ['items-0.json', { kind: 'index' }],
  ['items-0123456789.json', { kind: 'index' }],
  ['items-1.json', { kind: 'other' }],
  ['a.jpg.html', { kind: 'file', owner: ownerOf('a.jpg') }],
  [`a-jpg~${ownerOf('a.jpg')}.html`, { kind: 'file', owner: ownerOf('a.jpg') }],
  ['a.jpg.txt', undefined],
])('what %s could be, by its name', (name, expected) => {
  const templates = [
    'ASB__Item__Dir.index.html',
    'ASB__Item__File.html',
    'ASB__Index__I.items.json',
  ];
  const key = `A/${name}`;
  const pages = possiblePages('A/', { files: [{ key }], folders: [] }, new Dispatch(templates));
  expect(pages.find((page) => page.key === key)).toEqual(expected && { key, ...expected });
});
