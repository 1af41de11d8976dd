export type PictureFormat = 'webp' | 'jpeg' | 'avif';

/** The options that shape renditions. */
export interface Recipe {
  /** Long edges, ascending. */
  sizes: number[];
  format: PictureFormat;
  quality: number;
  /** Whether to make a JPEG for link previews too, since not every app shows WebP or AVIF. */
  preview?: boolean;
  /** A PNG or SVG to lay on every rendition but the smallest. `hash` names its bytes. */
  watermarkImage?: { bytes: Buffer; hash: string };
}

/** A source file on the local disk. */
export interface MediaFile {
  path: string;
  /** The name that its owner gave it, which `path` need not end in. */
  name: string;
  size: number;
}

export interface Workspace {
  /** Names a new temporary file, which the caller removes when the job ends. */
  temporaryFile(extension: string): Promise<string>;
  /** The `Date.now()` by which the work must be done. */
  deadline?: number;
  /** The ffmpeg that the user named. */
  ffmpeg?: string;
  /** Whether the file may come from a guest with an add link. */
  strangersUpload?: boolean;
}

export interface Position {
  lat: number;
  lon: number;
}

/** What a file or a sidecar says in words. A field that it does not give is absent. */
export interface Description {
  title?: string;
  caption?: string;
  keywords?: string[];
  /** Stars from 0 to 5, or -1 for a reject. */
  rating?: number;
  /**
   * The wall clock, `2024-05-01T17:27:03`, then `+02:00` where known, or `Z` for UTC alone.
   * Where no more is known it is a day, a month or a year: `1978-07-14`, `1978-07`, `1978`.
   */
  taken?: string;
  /** `taken` is from a name, or is when the file was made: for a scan or an export, too late. */
  takenIsWeak?: true;
  /** The fraction of a second after `taken`, which orders a burst. */
  subseconds?: number;
  /** The EXIF orientation, 1 to 8, that the tags state. A file's own is already applied. */
  orientation?: number;
  gps?: Position;
}

export interface MediaFacts extends Description {
  kind: 'image' | 'film';
  /** The last part of the item's class: `Jpeg`, `Heic`, `Raw`, `Mjpg`, `H264`. */
  type: string;
  /** Upright. */
  width: number;
  height: number;
  /** The average colour, `#rrggbb`, to show while the picture loads. */
  color: string;
  camera?: string;
  /** Tags that are safe to publish, as photographers write them. */
  extras: Record<string, string>;
  /** Seconds, as published. */
  duration?: number;
  /** How many times slower than life a slow-motion film is published. */
  slowdown?: number;
  /** The picture is a motion photo, and its `video` is the film that it embeds. */
  moves?: true;
  /** What ties the still of a Live Photo to its film. Never published. */
  liveId?: string;
  /** How the result falls short of what was asked, for the owner. */
  note?: string;
}

/** Bytes to publish: in memory, or in a local file. */
export type Content = Buffer | { path: string };

export interface Output {
  /** Without the dot. */
  extension: string;
  content: Content;
  /**
   * With the source's hash, this names the output for ever. So it differs whenever the bytes may:
   * it holds every option that shaped them, and the route taken.
   */
  variant: string;
}

export interface Rendition extends Output {
  width: number;
  height: number;
}

/** All that names a rendition, which is known before it is made. */
export type Planned = Omit<Rendition, 'content'>;

export interface Media {
  facts: MediaFacts;
  /** Smallest first, no two of one size. For a film, its poster. */
  renditions: Rendition[];
  /** The JPEG for link previews, where the recipe asks for one. */
  preview?: Rendition;
  /** There are no `renditions`, because those made before are still right. */
  keepsRenditions?: true;
  /** A film's MP4, or the motion that a picture embeds. */
  video?: Output;
  /** There is no `video`, because the one that was made before is still right. */
  keepsVideo?: true;
  /** The deadline made `video` worse or left it out, as the note says. */
  hurried?: true;
}

/** What an earlier conversion of the same content left. */
export interface Converted {
  facts: MediaFacts;
  /** Whether the MP4 that is still in the site has this variant. */
  hasVideo(variant: string): boolean;
  /** Whether the site still holds these renditions, and no others were made. */
  hasRenditions?(renditions: Planned[]): boolean;
}

export interface FullSizeOptions {
  /** Whether the copy keeps its GPS coordinates. */
  location: boolean;
  /** The name to write as the copy's copyright. */
  copyright?: string;
}

/** The file itself is at fault, so another try would fail alike. The message gives the cause. */
export class MediaError extends Error {
  override name = 'MediaError';
}

/** The file is sound, but asb cannot decode its format. That is worth a note, and is no failure. */
export class UnreadableFormatError extends MediaError {
  override name = 'UnreadableFormatError';
}
