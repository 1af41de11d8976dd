export { type AlbumSettings, readAlbumSidecar } from './album.ts';
export { assignSidecars } from './assign.ts';
export { SIDECAR_LIMIT } from './content.ts';
export { readFileSidecar } from './file.ts';
export { mergeDescriptions, type SidecarDescription } from './merge.ts';
export { albumSidecarOf, isIgnored, mayBeSidecar } from './names.ts';
