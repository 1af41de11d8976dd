// Records a release for promises.test.ts: npx node test/release/record.ts RELEASE BUILT-CHECKOUT
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { FFMPEG, makeFilm } from '../support/films.ts';
import { jpeg, png } from '../support/pictures.ts';
import { writeTree } from '../support/scratch.ts';
import { pack, snapshotPath, unpack } from './snapshot.ts';
import { exportsOf, flagsOf, lastingPartsOf } from './surface.ts';

const [release, checkout] = [process.argv[2], resolve(process.argv[3])];
const { build } = await import(join(checkout, 'lambda/index.ts'));
const { EVERYTHING, templateOf } = await import(join(checkout, 'test/infra/synthesis.ts'));
const home = mkdtempSync(join(tmpdir(), 'asb-release-'));

const photo = (day, more) =>
  jpeg({ color: `#${day}0${day}0b0`, taken: `2024-0${day}-0${day}T10:00:00`, ...more });
const album = (settings) => `---\n${settings}\n---\nSome *words*.\n`;
const film = makeFilm(join(home, 'film.mp4'), { tags: { creation_time: '2023-01-02T03:04:05Z' } });
writeTree(join(home, 'drawn'), {
  'asb.yaml':
    'title: Ours\nurl: https://photos.example.org\nsizes: [16, 32]\nbig: true\nlocation: true\npage_size: 2\n',
  'top.jpg': await photo(1, { make: 'Maker', model: 'One', gps: { lat: 60, lon: 5 } }),
  'Trip/index.md': album('title: The trip\ncover: Day 1/c + d.jpg'),
  'Trip/a.jpg': await photo(2, { title: 'A <title>', keywords: ['lake'], rating: 4 }),
  'Trip/a.jpg.txt': 'A caption & more',
  'Trip/b.png': await png({ taken: '2024-03-03T10:00:00+02:00' }),
  'Trip/index': await photo(4),
  'Trip/Day 1/c + d.jpg': await photo(5),
  'Films/film.mp4': readFileSync(film),
  'Año/odd.html/é.jpg': await photo(6),
  'Quiet/index.md': album('unlisted: true'),
  'Quiet/q.jpg': await photo(7),
  'Skipped/index.md': album('skip: true'),
  'Skipped/s.jpg': await photo(8),
});
const photos = pack(join(home, 'drawn'));
const source = unpack(photos, join(home, 'photos'));

const sets = {};
for (const set of ['default', 'classic']) {
  const target = join(home, set);
  const { failures } = await build({ source, target, outTemplate: set, ffmpeg: FFMPEG });
  if (failures.length > 0) throw new Error(JSON.stringify(failures));
  sets[set] = {
    // The bundled scripts are not templates, and come from the asb that runs.
    templates: pack(join(checkout, 'templates', set)).filter(({ name }) => !/^vendor/.test(name)),
    site: pack(target),
    state: pack(`${target}.state`),
  };
}

const commands = ['build', 'serve', 'templates', 'status', 'rescan'];
const snapshot = {
  photos,
  sets,
  exports: await exportsOf(checkout),
  commands,
  flags: flagsOf(checkout, commands),
  stacks: [{}, EVERYTHING].map((context) => ({ context, ...lastingPartsOf(templateOf(context)) })),
};
writeFileSync(snapshotPath(release), gzipSync(JSON.stringify(snapshot), { level: 9 }));
rmSync(home, { recursive: true });
