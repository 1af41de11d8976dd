import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { shippedTemplates } from '../../lambda/pages/shipped.ts';
import { parseYamlMap } from '../../lambda/text/yaml.ts';
import { scratch } from '../support/scratch.ts';
import { photo, render } from './render.ts';

const SET = join(shippedTemplates(), 'default');
const read = (name) => readFileSync(join(SET, name));

/** Each text by its dotted key. */
const flat = (words, above = '') =>
  Object.entries(words).flatMap(([key, value]) =>
    typeof value === 'object' ? flat(value, `${above}${key}.`) : [[above + key, value]],
  );
const wordsIn = (name) => Object.fromEntries(flat(parseYamlMap(name, read(name))));
const placeholdersOf = (text) => (text.match(/\{\w+\}/g) ?? []).sort();

const english = wordsIn('words.yaml');
const translations = readdirSync(join(SET, 'words')).map((name) => [
  name.replace('.yaml', ''),
  `words/${name}`,
]);

describe.each([['en', 'words.yaml'], ...translations])('the words of %s', (lang, file) => {
  const words = wordsIn(file);

  test('have every key and placeholder, and no other', () => {
    expect(Object.keys(words).sort()).toEqual(Object.keys(english).sort());
    for (const [key, text] of Object.entries(words)) {
      expect(text, key).toMatch(/\S/);
      expect(placeholdersOf(text), key).toEqual(placeholdersOf(english[key]));
    }
  });

  test('have each plural form of the language', () => {
    const { pluralCategories } = new Intl.PluralRules(lang).resolvedOptions();
    for (const key of Object.keys(english).filter((one) => english[one].includes('#'))) {
      const forms = words[key].split('|').map((form) => form.trim().split(':')[0]);
      expect(forms.sort(), key).toEqual([...pluralCategories].sort());
      expect(words[key], key).toMatch(/other: [^|]*#/);
    }
  });
});

test('at least 12 translations are shipped, each marked as model-translated', () => {
  expect(translations.length).toBeGreaterThanOrEqual(12);
  for (const [, file] of translations) expect(String(read(file))).toMatch(/^#.*Model-translated/);
});

test('every word that a template names is there', () => {
  const named = readdirSync(SET, { recursive: true })
    .filter((name) => /\.(html|xml)$/.test(name))
    .flatMap((name) => [...String(read(name)).matchAll(/\{\{words\.([\w.]+)\}\}/g)]);
  expect(named.length).toBeGreaterThan(100);
  expect(named.map(([, key]) => key).filter((key) => !(key in english))).toEqual([]);
});

test.each([
  ['de-AT', 'ltr', 'Zeitleiste'],
  ['pt-BR', 'ltr', 'Linha do tempo'],
  ['zh-CN', 'ltr', '时间线'],
  ['zh-TW', 'ltr', '時間軸'],
  ['ar', 'rtl', 'الخط الزمني'],
  ['fi', 'ltr', 'Timeline'],
])('lang %s runs %s and says %s', async (lang, direction, word) => {
  const page = (await render([photo('a.jpg')], { options: { lang } })).get('index.html');
  expect(page).toContain(`dir="${direction}"`);
  expect(page).toContain(word);
});

test('a user’s words.yaml wins over a translation, key by key', async () => {
  const overrides = [scratch({ 'default/words.yaml': 'timeline: Chronik' })];
  const pages = await render([photo('a.jpg')], { options: { lang: 'de' }, overrides });
  expect(pages.get('index.html')).toContain('Chronik');
  expect(pages.get('index.html')).toContain('Stichwörter');
});
