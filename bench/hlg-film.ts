import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import sharp from 'sharp';
import { FFMPEG } from '../test/support/films.ts';
import { WORK } from './measure.ts';

/**
 * The film in `FILM`. Without one, a film as an iPhone records it: 1080p30, 10-bit HEVC in HLG, at
 * 8 Mbit/s. It shows the most detailed of the photos, turning slowly, with a sensor's noise.
 */
export async function hlgFilm(photos: string[], seconds: number): Promise<string> {
  if (process.env.FILM) return resolve(process.env.INIT_CWD ?? '.', process.env.FILM);
  const details = await Promise.all(photos.map(bytesPerPixel));
  const photo = photos[details.indexOf(Math.max(...details))] ?? '';
  const path = join(WORK, 'hlg.mov');
  const filters = [
    'scale=2560:1920,format=gbrp',
    'zscale=tin=iec61966-2-1:pin=bt709:min=gbr:rin=full:t=arib-std-b67:p=bt2020:m=bt2020nc:r=tv:npl=203',
    `format=yuv420p,loop=${seconds * 30 - 1}:1,setpts=N/30/TB`,
    'rotate=t/40:1920:1080,noise=alls=3:allf=t,format=yuv420p10le',
  ];
  const options = [
    `-f lavfi -i sine=d=${seconds} -vf ${filters.join(',')} -r 30 -c:a aac`,
    '-c:v libx265 -preset ultrafast -b:v 8M -x265-params log-level=none -tag:v hvc1',
    '-color_primaries bt2020 -color_trc arib-std-b67 -colorspace bt2020nc',
  ];
  execFileSync(FFMPEG, ['-v', 'error', '-i', photo, ...options.join(' ').split(' '), path]);
  return path;
}

async function bytesPerPixel(path: string): Promise<number> {
  const { width, height } = await sharp(path).metadata();
  return statSync(path).size / (width * height);
}
