import { basename, resolve } from 'node:path';
import sharp from 'sharp';
import { filesBelow } from './measure.ts';

/** As on a camera's box, where 3264 × 2448 is called eight. */
async function megapixelsOf(path: string): Promise<number> {
  const { width, height } = await sharp(path, { unlimited: true }).metadata();
  return Math.round((width * height) / 1e6);
}

/** Below the folder named on the command line: JPEGs from 8 megapixels, and HEICs from 5. */
export async function cameraPhotos(): Promise<{ jpegs: string[]; heics: string[] }> {
  const [folder] = process.argv.slice(2);
  if (!folder) throw new Error('name a folder of photos, after "--"');
  const jpegs: string[] = [];
  const heics: string[] = [];
  for (const path of filesBelow(resolve(process.env.INIT_CWD ?? '.', folder))) {
    if (/\.hei[cf]$/i.test(path) && (await megapixelsOf(path)) >= 5) heics.push(path);
    if (!/\.jpe?g$/i.test(path) || (await megapixelsOf(path)) < 8) continue;
    const decoded = sharp(path).resize(8).toBuffer();
    if (await decoded.catch(() => undefined)) jpegs.push(path);
    else console.log(`Left out ${basename(path)}: it is damaged, and Hugo stops at it.`);
  }
  if (jpegs.length === 0) throw new Error(`${folder} holds no JPEG of 8 megapixels or more`);
  return { jpegs, heics };
}
