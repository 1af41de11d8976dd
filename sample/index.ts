import { existsSync } from 'node:fs';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import pLimit from 'p-limit';
import sharp from 'sharp';
import { Canvas } from './canvas.ts';
import { LIGHTS } from './light.ts';
import { ALBUMS, type Album, type Picture, PRIVATE_ALBUM, SHAPES } from './pictures.ts';
import { exifOf, xmpOf } from './tags.ts';
import { PRIVATE_TEXTS, TEXTS } from './texts.ts';

/** Fills a folder with a small library of drawn pictures. Files that exist are left alone. */
export const drawSampleLibrary = (folder: string): Promise<void> => fill(folder, ALBUMS, TEXTS);

export const PRIVATE_FOLDER = PRIVATE_ALBUM.folder;

/** Adds the album that `npm start` serves only with a link. */
export const drawPrivateAlbum = (folder: string): Promise<void> =>
  fill(folder, [PRIVATE_ALBUM], PRIVATE_TEXTS);

async function fill(folder: string, albums: Album[], files: Record<string, string>): Promise<void> {
  const limit = pLimit(4);
  const texts = Object.entries(files).map(([path, text]) =>
    writeMissing(join(folder, path), async () => text),
  );
  const pictures = albums.flatMap((album) =>
    album.pictures.map((picture) => {
      const name = `${picture[0].toLowerCase().replaceAll(' ', '-')}.jpg`;
      return limit(writeMissing, join(folder, album.folder, name), () => draw(album, picture));
    }),
  );
  await Promise.all([...texts, ...pictures]);
}

function draw(album: Album, picture: Picture): Promise<Buffer> {
  const [title, scene, light, shape] = picture;
  const [width, height] = SHAPES[shape];
  const canvas = new Canvas(title, width / height);
  scene(canvas, LIGHTS[light]);
  return sharp(Buffer.from(canvas.toSvg(width, height)))
    .withExif(exifOf(album, picture))
    .withXmp(xmpOf(album, picture))
    .jpeg({ quality: 94 })
    .toBuffer();
}

async function writeMissing(path: string, make: () => Promise<Buffer | string>): Promise<void> {
  if (existsSync(path)) return;
  // Half a file from an interrupted run would be left alone for ever.
  const partial = join(dirname(path), `.${basename(path)}.${process.pid}`);
  await mkdir(dirname(path), { recursive: true });
  await writeFile(partial, await make());
  await rename(partial, path);
}
