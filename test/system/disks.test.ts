// Real mounts and a real exFAT disk, in a mount namespace that ends with each test. It needs root.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readTree, scratch } from '../support/scratch.ts';
import { digest, photo } from '../support/sites.ts';

const COMMAND = resolve('dist/cli/asb.cjs');

/** A folder of photos with these names, and a shell in it that has mounts of its own. */
async function machine(names) {
  const photos = await Promise.all(names.map(async (name, at) => [name, await photo(at)]));
  const home = scratch(Object.fromEntries(photos));
  const holder = spawn('unshare', ['--mount', 'sh', '-c', 'echo; read line']);
  const [ready] = await Promise.race([once(holder.stdout, 'data'), once(holder.stderr, 'data')]);
  expect(String(ready)).toBe('\n');
  const sh = (script) =>
    execFileSync('nsenter', ['--mount', `--target=${holder.pid}`, 'sh', '-ec', `cd; ${script}`], {
      env: { ...process.env, HOME: home },
      encoding: 'utf8',
      timeout: 200_000,
    });
  onTestFinished(() => {
    // The exFAT driver is a process, which only an unmount ends.
    sh('if mountpoint -q card; then umount card; fi');
    holder.stdin.end();
  });
  return {
    home,
    sh,
    insertCard: () =>
      sh(
        'truncate -s 32M image; mkfs.exfat image; mkdir card; mount -t exfat-fuse -o loop image card',
      ),
    filesIn: (folder) => sh(`cd ${folder}; find . -type f -exec md5sum {} + | sort -k 2`),
    build(words) {
      const output = sh(
        `"${process.execPath}" "${COMMAND}" ${words} --sizes 16 --json 2>&1 >report || echo "status $?"`,
      );
      const status = Number(/^status (\d)$/m.exec(output)?.[1] ?? 0);
      return { status, ...JSON.parse(sh('cat report')) };
    },
  };
}

test.each([
  ['a disk', 'mount -t tmpfs none photos/Disk; cp -r disk/. photos/Disk'],
  ['a bind mount', 'mount --bind disk photos/Disk'],
])('the pages of %s stay while it is not mounted', async (_, mount) => {
  const { home, sh, build } = await machine(['photos/a.jpg', 'disk/b.jpg', 'disk/Day/c.jpg']);
  sh(`mkdir photos/Disk; ${mount}`);
  expect(build('photos')).toMatchObject({ status: 0, files: 3 });
  const before = digest(readTree(join(home, 'site')));

  sh('umount photos/Disk');
  for (const _run of [1, 2])
    expect(build('photos')).toMatchObject({ status: 1, failures: [{ path: 'Disk/' }] });
  expect(digest(readTree(join(home, 'site')))).toEqual(before);

  sh(mount);
  expect(build('photos')).toMatchObject({ status: 0, decoded: 0 });
  sh('rm -r photos/Disk/*');
  expect(build('photos')).toMatchObject({ status: 0, files: 1 });
  expect(sh('ls site')).not.toContain('Disk');
});

test('in place, pages are written to a disk that is mounted below', async () => {
  const { sh, build } = await machine(['photos/a.jpg', 'b.jpg']);
  sh('mkdir photos/Disk; mount -t tmpfs none photos/Disk; cp b.jpg photos/Disk');
  expect(build('photos --in-place')).toMatchObject({ status: 0, files: 2 });
  expect(sh('ls -A photos/Disk')).toMatch(/^b\.jpg\.html$/m);
});

test('on exFAT, refused and colliding names fail alone', async () => {
  const names = ['a.jpg', 'A.jpg', 'Trip/b.jpg', 'Where next?/c.jpg', 'Where next?/d.jpg'];
  const { sh, build, insertCard } = await machine(names.map((name) => `photos/${name}`));
  insertCard();
  expect(build('photos --target card/site')).toMatchObject({
    status: 1,
    files: 2,
    failures: [
      { path: 'Where next?', message: expect.stringContaining('refuses its name') },
      { path: 'a.jpg', message: expect.stringContaining('cannot tell its name from "A.jpg"') },
    ],
  });
  expect(sh('ls card/site/Trip')).toContain('b.jpg.html');
  expect(build('photos --target "card/Where?"')).toMatchObject({ status: 2 });
});

test.each([
  ['the site', 'photos', 'photos --target card/site', 'card/site'],
  ['the photos and the site', 'card/photos', 'card/photos --in-place', 'card/photos'],
])('on exFAT, which holds %s, a change of case takes one run', async (_, source, words, site) => {
  const { sh, build, insertCard, filesIn } = await machine(['photos/a.JPG', 'photos/Trip/b.jpg']);
  insertCard();
  sh('cp -r photos card/');
  expect(build(words).status).toBe(0);
  sh(`cd ${source}; mv a.JPG x; mv x a.jpg; mv Trip x; mv x trip`);
  expect(build(words)).toMatchObject({ status: 0, decoded: 0 });

  sh(
    'mkdir clean; cp -rp photos/. clean; cd clean; if [ -d Trip ]; then mv Trip trip; mv a.JPG a.jpg; fi',
  );
  build(source === site ? 'clean --in-place' : 'clean --target clean-site');
  expect(filesIn(site)).toBe(filesIn(source === site ? 'clean' : 'clean-site'));
  expect(build(words)).toMatchObject({ status: 0, written: 0, removed: 0 });
});
