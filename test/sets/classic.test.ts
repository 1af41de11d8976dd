import { HtmlValidate } from 'html-validate';
import { expect, test } from 'vitest';
import { writeTree } from '../support/scratch.ts';
import { checkLinks, gallery, photo } from '../support/sites.ts';

const MARKUP = `<i>"'&{{x}}[% 1 %]`;
const ESCAPED = '&lt;i&gt;&quot;&#39;&amp;{{x}}[% 1 %]';

async function classic(files, options = {}) {
  const site = gallery(files);
  await site.build({ outTemplate: 'classic', ...options });
  return site;
}

const htmlPages = (site) => site.pages().filter((key) => key.endsWith('.html'));

test('an album is a table with a row for each child, and an EXIF column', async () => {
  const site = await classic({
    'Trip/a.jpg': await photo(1, { exif: { IFD0: { Model: 'Pinhole 6x9' } } }),
    'Trip/Day 2/b.jpg': await photo(2),
    'Trip/notes.pdf': 'not a picture',
  });
  const [, folder, picture, ...others] = site.text('Trip/index.html').split(/<tr\b/).slice(1);
  expect(folder).toMatch(/href="Day%202\/index.html".*1 item/s);
  expect(picture).toMatch(/2024-05-01 00:01:00.*<dt>Camera<\/dt><dd>Pinhole 6x9<\/dd>/s);
  expect(others).toEqual([]);
  expect(site.text('Trip/a.jpg.html')).toContain('href="../defstyle.css"');
});

test('pages are valid, every link leads somewhere, and all text is escaped', async () => {
  const site = await classic({
    'asb.yaml': `title: ${JSON.stringify(MARKUP)}\nauthor: ${JSON.stringify(MARKUP)}\nbig: true\n`,
    [`${MARKUP}/${MARKUP} #1.jpg`]: await photo(1, { exif: { IFD0: { Model: MARKUP } } }),
    [`${MARKUP}/b.jpg`]: await photo(2, { exif: { IFD0: { ImageDescription: MARKUP } } }),
  });
  const validator = new HtmlValidate({ extends: ['html-validate:standard'] });
  expect(htmlPages(site)).toHaveLength(4);
  for (const key of htmlPages(site)) {
    const page = site.text(key);
    expect(page).toContain(ESCAPED);
    expect(page).not.toContain('<i>');
    expect((await validator.validateString(page)).results).toEqual([]);
  }
  const { broken, links } = checkLinks(site.files());
  expect(broken).toEqual([]);
  expect(links).toBeGreaterThan(20);
});

test('a long album has pages, and a picture links back to its own row', async () => {
  const files = { 'asb.yaml': 'page_size: 2\n' };
  for (const number of [1, 2, 3]) files[`${number}.jpg`] = await photo(number);
  const site = await classic(files);
  const [, page, id] = /href="([^"#]+)#([^"]+)"/.exec(site.text('3.jpg.html'));
  expect(page).toBe('index-2.html');
  expect(site.text(page)).toContain(`<tr id="${id}">`);
  expect(site.text('index.html')).toContain('<a href="index-2.html">2</a>');
});

test("one Mustache file in the user's layer changes the rows of one class", async () => {
  const site = gallery({ 'a.jpg': await photo(1), 'Trip/b.jpg': await photo(2) });
  writeTree(site.userDir, {
    'template/classic/ASB/Item/File/Image/Jpeg/cells': '<td>JPEG {{name}} in {{opts.title}}</td>',
  });
  await site.build({ outTemplate: 'classic' });
  expect(site.text('index.html')).toMatch(/class="name folder".*<td>JPEG a.jpg in Photos<\/td>/s);
});

test('an empty source gets a page that says so', async () => {
  expect((await classic({})).text('index.html')).toContain('There are no photos here yet.');
});
