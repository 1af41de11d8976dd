import { expect, test } from 'vitest';
import { hasBacklog, postponed } from '../../lambda/jobs/publish/backlog.ts';

const files = (count, more) => Array.from({ length: count }, () => ({ name: 'a.jpg', ...more }));

test.each([
  ['a long burst', 5, files(90, { waiting: true }), true],
  ['a burst that is nearly over', 30, files(40, { waiting: true }), false],
  ['a slow connection', 1, files(3, { waiting: true }), false],
  ['films', 1, files(90, { name: 'a.mov', waiting: true }), false],
])('whether there is a backlog in %s', (_name, finished, waiting, expected) => {
  expect(hasBacklog(files(100), [...files(100 + finished), ...waiting])).toBe(expected);
});

test('new files wait once, and never hold up a deletion or a sidecar', () => {
  const added = { album: '', reason: 'file', name: 'a.jpg', hash: 'h', copy: {} };
  const again = postponed([added]);
  expect(again).toMatchObject([added]);
  expect(postponed([added, ...again])).toBeUndefined();
  expect(postponed([added, { album: '', reason: 'file', name: 'b.jpg' }])).toBeUndefined();
});
