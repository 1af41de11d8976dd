import { expect, test } from 'vitest';
import { ownerOf } from '../../lambda/jobs/media-names.ts';
import { pagesAmong } from '../../lambda/jobs/publish/lost-record.ts';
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
  ['index.html', true],
  ['index-12.html', true],
  ['items-0.json', true],
  ['items-0123456789.json', true],
  ['a.jpg.html', true],
  [`a-jpg~${ownerOf('a.jpg')}.html`, true],
  ['items-notes.json', false],
  ['a.jpg.txt', false],
  ['b.jpg.html', false],
  ['notes.html', false],
])('whether %s is taken for a page after lost state', (name, own) => {
  const templates = [
    'ASB__Item__Dir.index.html',
    'ASB__Item__File.html',
    'ASB__Index__I.items.json',
  ];
  const inSite = { files: [{ key: `A/${name}` }], folders: [] };
  const pages = pagesAmong('A/', inSite, new Set([ownerOf('a.jpg')]), new Dispatch(templates));
  expect(pages).toEqual(own ? [`A/${name}`] : []);
});
