import type { File } from '../../items/file.ts';
import { Visual } from '../../items/visual.ts';
import { encodePath } from '../addresses.ts';
import type { IndexedFile } from './formats.ts';

/** Five places are about a metre. */
const rounded = (degrees: number): number => Number(degrees.toFixed(5));

export function entryOf(file: File): IndexedFile {
  const entry: IndexedFile = {
    page: encodePath(file.page),
    name: file.name,
    title: file.has_title ? file.title : undefined,
    caption: file.caption || undefined,
    renditions: [],
  };
  if (!(file instanceof Visual)) return entry;

  const { thumb, larger, video, big, gps } = file;
  return {
    ...entry,
    renditions: (thumb ? [thumb, ...larger] : []).map(({ path, width, height }) => [
      encodePath(path),
      width,
      height,
    ]),
    keywords: file.has_keywords ? file.keywords : undefined,
    camera: file.camera || undefined,
    taken: file.taken || undefined,
    color: file.color,
    video: video ? encodePath(video.path) : undefined,
    duration: file.is_film ? (file.duration ?? 0) : undefined,
    big: big ? encodePath(big.path) : undefined,
    bigWidth: big?.width,
    size: file.download?.size,
    download: file.download_name || undefined,
    gps: gps ? [rounded(gps.lat), rounded(gps.lon)] : undefined,
  };
}
