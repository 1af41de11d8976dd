const DEFAULT_TILE_ORIGIN = 'https://tile.openstreetmap.org';

/** What pages may load: their own site's files, and map tiles as images. Uploads go to `uploadOrigins`. */
export function contentSecurityPolicy(
  tileOrigins: string[] = [DEFAULT_TILE_ORIGIN],
  uploadOrigins: string[] = [],
): string {
  const directives = {
    'default-src': ["'self'"],
    ...(uploadOrigins.length > 0 && { 'connect-src': ["'self'", ...uploadOrigins] }),
    'img-src': ["'self'", 'data:', ...tileOrigins],
    // Pages pass each picture's shape and colour in a style attribute.
    'style-src': ["'self'", "'unsafe-inline'"],
    'object-src': ["'none'"],
    'base-uri': ["'none'"],
    'form-action': ["'self'"],
    'frame-ancestors': ["'self'"],
  };
  return Object.entries(directives)
    .map(([name, sources]) => `${name} ${sources.join(' ')}`)
    .join('; ');
}

/** The origin of a tile address such as `https://{s}.example.org/{z}/{x}/{y}.png`, if it has one. */
export function tileOrigin(address: string): string | undefined {
  const match = /^https:\/\/(\{s\}\.|\*\.)?([a-z\d.-]+(?::\d+)?)(?:\/|$)/i.exec(address);
  return match ? `https://${match[1] ? '*.' : ''}${match[2]}` : undefined;
}
