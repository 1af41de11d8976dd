import { rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import exifr from 'exifr';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { readAlbumSidecar } from '../../lambda/items/sidecars/index.ts';
import { parseOptionsFile } from '../../lambda/options/index.ts';
import { drawSampleLibrary } from '../../sample/index.ts';
import { readTree, scratch } from '../support/scratch.ts';

test('the sample library is whole, and a second run only restores what is missing', async () => {
  const folder = scratch();
  await drawSampleLibrary(folder);
  const files = readTree(folder);
  const named = (ending) => Object.keys(files).filter((name) => name.endsWith(ending));

  expect(named('.jpg')).toHaveLength(30);
  for (const name of named('.jpg')) {
    expect(await exifr.parse(files[name], { xmp: true, reviveValues: false }), name).toMatchObject({
      DateTimeOriginal: expect.stringMatching(/^202\d:\d\d:\d\d \d\d:\d\d:00$/),
      Model: 'Sample One',
      latitude: expect.any(Number),
      description: { value: expect.stringMatching(/\.$/) },
    });
    // A drawing that the renderer cannot follow comes out flat.
    const { entropy } = await sharp(await sharp(files[name]).resize(100).toBuffer()).stats();
    expect(entropy, name).toBeGreaterThan(5);
  }

  expect(parseOptionsFile('asb.yaml', files['asb.yaml']).title).toBe('Far and wide');
  expect(named('index.md')).toHaveLength(9);
  for (const name of named('index.md')) {
    const { settings, problems } = await readAlbumSidecar(files[name]);
    expect(problems).toEqual([]);
    expect(named('.jpg')).toContain(join(dirname(name), settings.cover));
  }

  const [edited, deleted] = named('.jpg');
  writeFileSync(join(folder, edited), 'mine');
  rmSync(join(folder, deleted));
  await drawSampleLibrary(folder);
  const after = readTree(folder);
  expect(Object.keys(after)).toEqual(Object.keys(files));
  expect(Object.keys(after).filter((name) => !after[name].equals(files[name]))).toEqual([edited]);
});
