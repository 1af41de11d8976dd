// What the jobs ask of an album's files. These functions decide, and read and write nothing.
export { selectFiles } from './selection.ts';
export { albumFilesOf, readAlbumFiles } from './sidecars/album-files.ts';
export { type Assignment, assignSidecars } from './sidecars/assign.ts';
export type { Verdict } from './verdict.ts';
