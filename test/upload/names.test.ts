import { expect, test } from 'vitest';
import { fileName, folderName } from '../../lambda/access/upload/names.ts';

test.each([
  ['IMG_0001.HEIC', 'IMG_0001.HEIC'],
  ['Cafe\u0301.mov', 'Café.mov'],
  [' a.dng ', 'a.dng'],
  ['a/../../b.jpg', 'a-..-..-b.jpg'],
  ['a\\b\n\0.jpg', 'a-b--.jpg'],
  ['a\u202egnp.jpg', 'a-gnp.jpg'],
  ['half\ud83d.jpg', 'half-.jpg'],
  [`${'東'.repeat(100)}.jpeg`, `${'東'.repeat(65)}.jpeg`],
])('the file %j is stored as %j', (given, stored) => {
  expect(fileName(given)).toBe(stored);
});

test.each([
  ...['index.md', 'asb.yaml', 'a.jpg.txt', 'a.xmp', 'a.jpg.json', 'a.html', 'a.svg', 'a.ts'],
  ...['', 'jpg', '.jpg', '._a.jpg', '../a.jpg', 'a.jpg/', 'a.jpg.', 'a.jpg\0.md', 'a.jpg.part'],
])('the file %j is refused', (given) => {
  expect(() => fileName(given)).toThrow('is not the name of a picture or a film');
});

test.each([
  '',
  ' ',
  '.',
  '..',
  '.hidden',
  '_asb',
  '@eaDir',
  'a.jpg',
  'index.md',
  'asb.yaml',
  'a.html',
  'a-html~0123abcd',
])('the album %j is refused', (given) => {
  expect(() => folderName(given)).toThrow('an album cannot be called');
});
