import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../support/scratch.ts';
import { digest, gallery, photo } from '../support/sites.ts';

// Real mounts are in test/system/disks.test.ts.
test('links to a disk that is unplugged keep their pages, until they are deleted', async () => {
  const disks = scratch({ 'in/Trip/Day/b.jpg': await photo(2), 'in/c.jpg': await photo(3) });
  const site = gallery(
    { 'a.jpg': await photo(1) },
    { 'ASB__Item__Dir.index.html': '[% item.count %]', 'ASB__Item__File.html': 'File' },
  );
  const links = ['Trip', 'c.jpg'];
  for (const name of links) symlinkSync(join(disks, 'in', name), join(site.source, name));
  await site.build();
  const before = digest(site.files());

  renameSync(join(disks, 'in'), join(disks, 'out'));
  for (const _run of [1, 2])
    expect((await site.build()).failures.map(({ path }) => path)).toEqual(links);
  expect(digest(site.files())).toEqual(before);

  for (const name of links) rmSync(join(site.source, name));
  expect((await site.build()).failures).toEqual([]);
  expect(site.pages()).toEqual(['a.jpg.html', 'index.html']);
});
