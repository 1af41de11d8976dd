import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { build } from '../../lambda/index.ts';
import { templateOf } from '../infra/synthesis.ts';
import { FFMPEG } from '../support/films.ts';
import { readTree, scratch } from '../support/scratch.ts';
import { checkLinks, digest } from '../support/sites.ts';
import { RELEASES, snapshotOf, unpack } from './snapshot.ts';
import { exportsOf, flagsOf, lastingPartsOf } from './surface.ts';

const missingFrom = (now, released) => released.filter((one) => !now.includes(one));
const isAddress = (name) => /\.html$|^(feed|sitemap)\.xml$|^robots\.txt$/.test(name);

/** A rendition's name holds a hash of its content, and an asset's address one of its own. */
const withoutHashes = (page) =>
  page
    .toString()
    .replace(/(\.[0-9a-f]{8})\.[0-9a-f]{12}\./g, '$1.')
    .replace(/\?v=[0-9a-f]+/g, '');

describe.each(RELEASES)('what %s promised', (release) => {
  const snapshot = snapshotOf(release);

  describe.each(Object.entries(snapshot.sets))('with its set %s', (set, released) => {
    const places = () => ({
      source: unpack(snapshot.photos, scratch()),
      target: join(scratch(), 'site'),
      outTemplate: set,
      ffmpeg: FFMPEG,
    });
    const addresses = released.site.map(({ name }) => name).filter(isAddress);

    test('its site and state upgrade to equal a clean build', async () => {
      const options = places();
      unpack(released.site, options.target);
      unpack(released.state, `${options.target}.state`);
      // Only the release's records know that this file had a page.
      rmSync(join(options.source, 'Año'), { recursive: true });
      expect(await build(options)).toMatchObject({ failures: [], warnings: [] });

      const clean = join(scratch(), 'site');
      await build({ ...options, target: clean });
      expect(digest(readTree(options.target))).toEqual(digest(readTree(clean)));
      expect(await build(options)).toMatchObject({ decoded: 0, written: 0, removed: 0 });
    });

    test('every page keeps its address', async () => {
      const options = places();
      await build(options);
      expect(addresses).toContain('Trip/Day 1/c + d.jpg.html');
      expect(missingFrom(Object.keys(readTree(options.target)), addresses)).toEqual([]);
    });

    test('a copy of its templates gives the pages that it gave', async () => {
      const options = { ...places(), userDir: scratch() };
      unpack(released.templates, join(options.userDir, 'template', set));
      expect((await build(options)).failures).toEqual([]);

      const files = readTree(options.target);
      expect(checkLinks(files).broken).toEqual([]);
      for (const { name, base64 } of released.site.filter(({ name }) => isAddress(name))) {
        expect(withoutHashes(files[name]), name).toBe(withoutHashes(Buffer.from(base64, 'base64')));
      }
    });
  });

  test('every export and member is still there', async () => {
    expect(snapshot.exports).toContain('lambda/template/index.ts Template.process');
    expect(missingFrom(await exportsOf(resolve()), snapshot.exports)).toEqual([]);
  });

  test('every command still takes its flags', () => {
    expect(snapshot.flags).toContain('build --target <');
    expect(missingFrom(flagsOf(resolve(), snapshot.commands), snapshot.flags)).toEqual([]);
  });

  test.each(snapshot.stacks)('an upgrade replaces no bucket, queue or distribution: %#', (was) => {
    const now = lastingPartsOf(templateOf(was.context));
    expect(Object.keys(was.resources).length).toBeGreaterThan(5);
    expect(now.resources).toMatchObject(was.resources);
    expect(missingFrom(now.outputs, was.outputs)).toEqual([]);
  });
});
