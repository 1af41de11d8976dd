import { Site } from '../../lambda/jobs/site/site.ts';
import { run } from '../../lambda/local/run.ts';
import { deriveMedia, fullSize } from '../../lambda/media/index.ts';
import { shippedTemplates } from '../../lambda/pages/shipped.ts';
import { memoryStore } from '../simulation/memory-store.ts';
import { RESCAN } from '../simulation/world.ts';
import { jpeg } from '../support/pictures.ts';
import { readTree } from '../support/scratch.ts';

/**
 * Fills the buckets with a published library of one photo under many names. It is built in memory
 * and decoded once, since through the server that would take minutes.
 */
export async function preloadLibrary(aws, albums, disk) {
  const store = (name) => memoryStore(`s3://${name}`, disk);
  const [source, target, state] = ['photos', 'site', 'state'].map(store);
  const [userDir, systemDir, templateDir] = ['user', 'system', 'shipped'].map((name) =>
    store(`templates/${name}`),
  );
  for (const [key, bytes] of Object.entries(readTree(shippedTemplates())))
    templateDir.put(key, bytes);
  // Every view is on, so that the root writes all that it ever does.
  source.put('asb.yaml', 'url: https://photos.example/\nlocation: true');
  const picture = await jpeg({ taken: '2024-05-01T12:00:00', gps: { lat: 10, lon: 20 } });
  for (const album of albums) {
    for (let number = 0; number < 100; number++) source.put(`${album}${number}.jpg`, picture);
  }
  let decoded;
  const media = { fullSize, deriveMedia: (...values) => (decoded ??= deriveMedia(...values)) };
  const report = await run(
    new Site({
      source,
      target,
      state,
      userDir,
      systemDir,
      templateDir,
      set: 'default',
      flags: {},
      media,
    }),
    RESCAN,
  );
  for (const [bucket, { objects }] of Object.entries({ photos: source, site: target, state })) {
    await aws.preload(
      bucket,
      [...objects].map(([key, { bytes }]) => [key, bytes]),
    );
  }
  return report;
}
