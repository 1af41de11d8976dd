// Bundles the functions for Lambda ahead of time, so that deploying needs neither esbuild nor Docker.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle, readJson } from './bundle.mjs';

/** These load files of their own, so the stack installs them beside the bundle. */
const DECODERS = ['sharp', 'libheif-js', '@ffmpeg-installer/ffmpeg'];

/** Pins the decoders and what they need to the tested versions. They pin their binaries themselves. */
function manifest() {
  const { name, version, packages } = readJson('package-lock.json');
  const locked = (id, parent) =>
    packages[`node_modules/${parent}/node_modules/${id}`] ?? packages[`node_modules/${id}`];
  const pin = (id, parent) => {
    const { version, dependencies = {} } = locked(id, parent);
    return [[id, version], ...Object.keys(dependencies).flatMap((child) => pin(child, id))];
  };
  return {
    name: `${name}-handler`,
    version,
    private: true,
    type: 'module',
    dependencies: Object.fromEntries(DECODERS.flatMap((id) => pin(id))),
  };
}

/** The upload service has no decoders, so that it is small and starts quickly. */
async function bundleUploadService(outdir) {
  await bundle(join(outdir, 'NOTICES.txt'), {
    entryPoints: { index: 'lambda/access/upload/function.ts' },
    outdir,
    target: 'node24',
  });
  writeFileSync(join(outdir, 'package.json'), '{ "type": "module" }\n');
}

/** Writes the jobs' handler to `outdir`, and the upload service beside it. */
export async function bundleHandler(outdir) {
  await bundleUploadService(join(outdir, '..', 'upload-bundle'));
  await bundle(join(outdir, 'NOTICES.txt'), {
    entryPoints: { index: 'lambda/handler.ts' },
    outdir,
    target: 'node24',
    external: DECODERS,
  });
  writeFileSync(join(outdir, 'package.json'), `${JSON.stringify(manifest(), null, 2)}\n`);
}
