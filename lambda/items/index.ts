// What the jobs ask of an album's files. These functions decide, and read and write nothing.
export type { Explanation } from './left-out.ts';
export { type AlbumFiles, selectFiles } from './selection.ts';
export type { AlbumSettings } from './sidecars/album.ts';
export { type AlbumProblem, albumFilesOf, readAlbumFiles } from './sidecars/album-files.ts';
export { mayBeAlbumFile } from './sidecars/album-names.ts';
export { type Assignment, assignSidecars } from './sidecars/assign.ts';
export { SIDECAR_LIMIT } from './sidecars/content.ts';
export { readFileSidecar, type SidecarReading } from './sidecars/file.ts';
export type { SidecarDescription } from './sidecars/merge.ts';
export { isIgnored, mayBeSidecar } from './sidecars/names.ts';
export type { LeftOut, Verdict } from './verdict.ts';
