const IGNORED_NAMES = new Set([
  // Windows
  'thumbs.db',
  'ehthumbs.db',
  'ehthumbs_vista.db',
  'desktop.ini',
  '$recycle.bin',
  'recycler',
  'system volume information',
  // macOS and Linux
  '__macosx',
  'icon\r',
  'network trash folder',
  'temporary items',
  'lost+found',
  // Network drives
  '@eadir',
  '#recycle',
  '#snapshot',
  '@recycle',
  '@recently-snapshot',
  // Photo programs
  'picasa.ini',
  'zbthumbnail.info',
]);

const IGNORED_PATTERNS = [
  // Hidden files, and Office's locks
  /^(\.|~\$)/,
  // Edit lists, and the small copies that cameras keep beside films
  /\.(aae|pp3|dop|thm|lrv|lrf)$/,
  // Catalogues, whose folders hold previews and deleted photos
  /\.(photoslibrary|aplibrary|lrdata|lrcat|lrcat-data|cocatalog)$/,
  // Unfinished transfers, but not a template such as `nav.part` or `nav.html.partial`
  /\.(tmp|crdownload|filepart|(?!html)[a-z0-9]{3,4}\.part(ial)?)$/,
  // Backups by editors and by exiftool, which would appear as second copies
  /\.(bak|swp|[a-z0-9]{2,4}(~|_original))$/,
];

/** Whether a file or folder is one that systems and programs leave about. */
export function isIgnored(name: string): boolean {
  const lower = name.toLowerCase();
  return IGNORED_NAMES.has(lower) || IGNORED_PATTERNS.some((pattern) => pattern.test(lower));
}

export function mayBeSidecar(name: string): boolean {
  return /\.(txt|md|xmp|json)$/i.test(name);
}

/** Also as Notepad and TextEdit save it, with an extension of their own after `.md`. */
export function isMarkdownName(name: string): boolean {
  return /\.(md|markdown)(\.(txt|md|rtf|docx?|odt))?$/i.test(name);
}

export function isAlbumSidecar(name: string): boolean {
  return name.toLowerCase() === 'index.md';
}

export function albumSidecarOf(names: string[]): string | undefined {
  // Lower case sorts last.
  return names.filter(isAlbumSidecar).sort().at(-1);
}

/** A name without its last extension. */
export function stemOf(name: string): string {
  return name.replace(/\.[^.]*$/, '');
}

/** The last extension in lower case, without its dot. */
export function extensionOf(name: string): string {
  return name.slice(stemOf(name).length + 1).toLowerCase();
}

/** A name without its case, and with its accents composed. */
export function foldName(name: string): string {
  // Lower case alone is not enough: sigma has two forms, by its place in the word.
  return name.toLowerCase().replaceAll('ς', 'σ').normalize('NFC');
}
