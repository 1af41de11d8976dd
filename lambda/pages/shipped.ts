import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The package's own `templates/`, whether this runs from the source, from dist/ or bundled. */
export function shippedTemplates(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'templates', 'default')) && dirname(folder) !== folder) {
    folder = dirname(folder);
  }
  return join(folder, 'templates');
}

/**
 * The package's own copy of a file in a bucket, where the ETag shows them to be the same. It spares
 * a new Lambda process a request for each template.
 */
export function shippedTwin(name: string, version: string): Buffer | undefined {
  if (!/^[0-9a-f]{32}$/.test(version)) return undefined;
  try {
    const bytes = readFileSync(join(shippedTemplates(), name));
    return createHash('md5').update(bytes).digest('hex') === version ? bytes : undefined;
  } catch {
    return undefined;
  }
}
