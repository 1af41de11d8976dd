import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Site } from '../../lambda/jobs/site/site.ts';
import { statusOf } from '../../lambda/jobs/state/status.ts';
import { run } from '../../lambda/local/run.ts';
import { shippedTemplates } from '../../lambda/pages/shipped.ts';
import { openStore } from '../../lambda/store/location.ts';
import { memoryStore } from '../simulation/memory-store.ts';
import { outcomeOf, RESCAN } from '../simulation/world.ts';
import { scratch } from '../support/scratch.ts';

const encodings = { source: 'base64', target: 'base64', state: 'utf8' };

test.each(['format-1'])(
  'a site and its state in %s open whole, and can be carried on',
  async (name) => {
    const fixture = JSON.parse(readFileSync(`test/fixtures/${name}.json`, 'utf8'));
    const disk = scratch();
    const stores = {};
    for (const [role, encoding] of Object.entries(encodings)) {
      stores[role] = memoryStore(`s3://${role}`, disk);
      for (const [key, text] of Object.entries(fixture[role]))
        stores[role].put(key, Buffer.from(text, encoding));
    }
    expect(await statusOf(stores.state)).toMatchObject({
      files: 3,
      failures: [{ path: 'Trip/bad.jpg' }],
    });

    // Only the stored records know that this file had a page.
    stores.source.objects.delete('Trip/Day/c.jpg');
    const parts = {
      ...stores,
      templateDir: await openStore(shippedTemplates()),
      set: 'default',
      flags: {},
    };
    expect(await run(new Site(parts), RESCAN)).toMatchObject({
      files: 2,
      decoded: 0,
      warnings: [],
    });

    const clean = {
      ...parts,
      target: memoryStore('s3://clean', disk),
      state: memoryStore('s3://notes', disk),
    };
    await run(new Site(clean), RESCAN);
    const keys = async (site) => Object.keys((await outcomeOf(site)).site);
    expect(await keys(parts)).toEqual(await keys(clean));
  },
);
