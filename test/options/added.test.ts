import { describe, expect, test } from 'vitest';
import {
  addedOptionProblem,
  mergeOptions,
  notesOnValues,
  optsOf,
  parseOptionValues,
  readOptionsFile,
} from '../../lambda/options/index.ts';

function read(text) {
  const { options: layer, notes } = readOptionsFile('asb.yaml', Buffer.from(text));
  const options = mergeOptions([layer]);
  return { options, opts: optsOf(options), notes };
}

const DEFAULTS = { min_rating: 0, show_originals: false, watermark_image: '', downloads: true };

describe('an option added since the first release', () => {
  test.each([
    ['min_rating:\ndownloads:', DEFAULTS],
    ['min_rating: 3', { min_rating: 3 }],
    ['Min-Rating: -1', { min_rating: -1 }],
    ['minRating: 4 stars', { min_rating: 4 }],
    ['min_rating: 2+', { min_rating: 2 }],
    ['min_rating: 3.5', { min_rating: 4 }],
    ['min_rating: ★★★☆☆', { min_rating: 3 }],
    ['show_originals: Yes\ndownloads: off', { show_originals: true, downloads: false }],
    ['watermark_image: .\\Logos\\Mine.PNG', { watermark_image: 'Logos/Mine.PNG' }],
  ])('is read from %j', (text, expected) => {
    expect(read(text)).toMatchObject({ options: expected, opts: expected, notes: [] });
  });

  test.each([
    ['min_rating: high', 'min_rating', 'high'],
    ['min_rating: 7', 'min_rating', 7],
    ['Show-Originals: [a, b]', 'show_originals', ['a', 'b']],
    ['downloads: {cv: cv.pdf}', 'downloads', { cv: 'cv.pdf' }],
    ['watermark_image: https://example.com/a.png', 'watermark_image', 'https://example.com/a.png'],
    ['watermark_image: ../a.png', 'watermark_image', '../a.png'],
    ['watermark_image: true', 'watermark_image', true],
    ['min_ratings: 3', 'min_ratings', 3],
    ['download: false', 'download', false],
  ])("leaves %j to the user's templates, with a note", (text, key, value) => {
    const { options, opts, notes } = read(text);
    expect(options).toMatchObject(DEFAULTS);
    expect(opts[key]).toEqual(value);
    expect(notes).toEqual([expect.stringMatching(/^line 1: .*no effect/)]);
  });

  test('set in two spellings stops nothing', () => {
    expect(read('min_rating: 3\nminRating: 4').notes).toEqual([expect.stringMatching(/twice/)]);
  });

  test('with a bad value leaves a lower layer in force', () => {
    const layers = [{ min_rating: 'high' }, { min_rating: 2 }];
    expect(mergeOptions(layers.map((one) => parseOptionValues(one, 'options'))).min_rating).toBe(2);
  });

  test('gets one note when a program gives it a bad value', () => {
    const notesOf = (values) => notesOnValues(parseOptionValues(values, 'options'));
    expect(notesOf({ minRating: '3', title: 'A' })).toEqual([]);
    expect(notesOf({ minRating: 'high' })).toEqual([expect.stringMatching(/"high"/)]);
    expect(notesOf({ min_rating: 'high' })).toEqual([expect.stringMatching(/"high"/)]);
  });

  test('can be checked strictly as a flag', () => {
    expect(addedOptionProblem('min-rating', '-1')).toBeUndefined();
    expect(addedOptionProblem('min-rating', 'high')).toMatch(/from 0 to 5/);
  });
});

describe('a key that looks like privacy', () => {
  test.each([
    'skip: Private',
    'Private: [Us]',
    'password: hunter2',
    'exclude: "*.raw"',
    'hidden_albums: [Us]',
    'unlisted: true',
    'public: false',
    'visibility: private',
    'strip_gps: true',
  ])('gets a note: %s', (text) => {
    const [key] = text.split(': ');
    const { notes } = read(`title: A\n${text}`);
    expect(notes).toEqual([expect.stringContaining(`line 2: ${key} hides nothing`)]);
  });

  test.each(['private: false', 'public: true', 'hide_footer: true', 'status: beta'])(
    'is not %s',
    (text) => expect(read(text).notes).toEqual([]),
  );
});

test('text that only may be in another code page gets a note', () => {
  const bytes = Buffer.concat([Buffer.from('title: '), Buffer.from('a3f3649f20b9', 'hex')]);
  expect(readOptionsFile('asb.yaml', bytes).notes).toEqual([
    expect.stringMatching(/^line 1: .*UTF-8/),
  ]);
});
