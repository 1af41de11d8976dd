import { expect, test } from 'vitest';
import { summaryOf } from '../../lambda/items/summary.ts';
import {
  formatDate,
  formatDuration,
  formatRange,
  formatTime,
  plural,
} from '../../lambda/pages/wording.ts';

test.each([
  ['2024-05-01T23:59:00-11:00', 'en', 'May 1, 2024', '11:59 PM'],
  ['2024-05-01T00:05:00+14:00', 'de', '1. Mai 2024', '0:05'],
  ['2024-05-01T17:27:03Z', 'en-GB', '1 May 2024', '17:27 UTC'],
  ['2024-05-01T17:27:03', 'ko', '2024년 5월 1일', '17:27'],
  ['1923-12-31', 'fr', '31 décembre 1923', ''],
  ['2024-05-01', 'ja', '2024年5月1日', ''],
  ['1978', 'en', '1978', ''],
  ['2024-05', 'en', 'May 2024', ''],
  ['2024-05-01', 'tlh', 'May 1, 2024', ''],
  ['2024-13-01', 'en', '', ''],
  ['', 'en', '', ''],
])('%s in %s is the wall clock %s %s', (taken, lang, date, time) => {
  expect([formatDate(taken, lang), formatTime(taken, lang)]).toEqual([date, time]);
});

test.each([
  ['2024-05-01T09:00:00', '2024-05-01T18:00:00', 'May 1, 2024'],
  ['2024-05-01', '2024-05-09', 'May 1 – 9, 2024'],
  ['2024-03-01', '2024-10-09', 'Mar – Oct 2024'],
  ['2003-03-01', '2020-10-09', '2003 – 2020'],
  ['1978', '1978', '1978'],
  ['1978-07', '1978-07', 'Jul 1978'],
  ['1978', '1978-07-04', '1978'],
  ['1978-07', '1978-07-04', 'Jul 1978'],
  ['1978-07', '1978-09-04', 'Jul – Sep 1978'],
  ['', '', ''],
])('%s to %s is %s', (from, to, range) => {
  expect(formatRange(from, to, 'en')).toBe(range);
});

test.each([
  [0.2, '0:01'],
  [59.6, '1:00'],
  [3725, '1:02:05'],
])('%d seconds are %s', (seconds, shown) => {
  expect(formatDuration(seconds)).toBe(shown);
});

test.each([
  [1, 'one: # item | other: # items', 'en', '1 item'],
  [1200, 'one: # item | other: # items', 'en', '1,200 items'],
  [22, 'one: # plik | few: # pliki | many: # plików', 'pl', '22 pliki'],
  [25, 'one: # plik | few: # pliki | many: # plików', 'pl', '25 plików'],
  [25, 'one: # item | other: # items', 'pl', '25 items'],
  [1, '#枚', 'ja', '1枚'],
])('%d with "%s" in %s is %s', (count, forms, lang, words) => {
  expect(plural(count, forms, lang)).toBe(words);
});

test('a summary ends at a word, and never in half a character', () => {
  expect(summaryOf(' two\n lines ')).toBe('two lines');
  expect(summaryOf('harbour '.repeat(40))).toMatch(/^(harbour ){19}harbour…$/);
  expect(summaryOf(`a${'🌊'.repeat(200)}`).isWellFormed()).toBe(true);
});
