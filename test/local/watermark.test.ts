import { expect, test } from 'vitest';
import { png } from '../support/pictures.ts';
import { writeTree } from '../support/scratch.ts';
import { gallery, photo } from '../support/sites.ts';

const PAGE = { 'ASB__Item__File.html': '{{#item.renditions}}{{path}} {{/item.renditions}}' };

test('a watermark marks all but the smallest rendition, follows its file, and is no item', async () => {
  const site = gallery({ 'asb.yaml': 'sizes: 20, 60', 'a.jpg': await photo() }, PAGE);
  const renditions = () => site.text('a.jpg.html').trim().split(' ');
  await site.build();
  const [small, plain] = renditions();

  writeTree(site.source, { 'asb.yaml': 'sizes: 20, 60\nwatermark_image: Logo/mark.png' });
  expect((await site.build()).warnings).toMatchObject([{ path: 'Logo/mark.png' }]);
  const seen = [plain];
  for (const [folder, color] of [
    [site.source, '#00ff00'],
    [`${site.userDir}/template`, '#ff0000'],
  ]) {
    writeTree(folder, { 'Logo/mark.png': await png({ color }) });
    expect(await site.build()).toMatchObject({ files: 1, decoded: 1, warnings: [] });
    expect(renditions()[0]).toBe(small);
    expect(seen).not.toContain(renditions()[1]);
    seen.push(renditions()[1]);
  }
  await site.expectClean();
});

test('a new author reaches the full-size copies, and decodes nothing', async () => {
  const site = gallery({ 'a.jpg': await photo() }, { 'ASB__Item__File.html': '{{item.big.path}}' });
  await site.build({ big: true });
  expect(await site.build({ big: true, author: 'The Author' })).toMatchObject({ decoded: 0 });
  expect(site.files()[site.text('a.jpg.html')].includes('The Author')).toBe(true);
});
