export type { Buckets } from './buckets.ts';
export { GalleryPropsError } from './check-props.ts';
export { Gallery } from './gallery.ts';
export type { Job } from './job.ts';
export type { Links } from './links.ts';
export type { FunctionArchitecture, GalleryProps } from './props.ts';
export { contentSecurityPolicy } from './security-policy.ts';
export type { UploadService } from './upload-service.ts';
