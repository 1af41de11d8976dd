// What a file's name says that it is. This module imports nothing, so browsers can use it too.

/** `unreadable` is a picture or film in a format that asb knows of and cannot decode. */
export type FileKind = 'picture' | 'raw' | 'film' | 'unreadable';

const list = (extensions: string): readonly string[] => extensions.split(' ');

/** The formats that asb cannot decode, by the names that people know them under. */
const UNREADABLE: Record<string, readonly string[]> = {
  'JPEG XL': list('jxl'),
  'JPEG 2000': list('j2c j2k jp2 jpf jpm jpx'),
  'JPEG XR': list('hdp jxr wdp'),
  'JPEG-LS': list('jls'),
  Photoshop: list('psb psd'),
  GIMP: list('xcf'),
  Krita: list('kra'),
  OpenRaster: list('ora'),
  Affinity: list('afphoto'),
  Pixelmator: list('pxd pxm'),
  'Paint Shop Pro': list('psp pspimage'),
  OpenEXR: list('exr'),
  'Radiance HDR': list('hdr'),
  Targa: list('tga'),
  PCX: list('pcx'),
  PICT: list('pct pict'),
  Netpbm: list('pam pbm pfm pgm pnm ppm'),
  'Photo CD': list('pcd'),
  FlashPix: list('fpx'),
  FITS: list('fits'),
  DPX: list('dpx'),
  DDS: list('dds'),
  BPG: list('bpg'),
  QOI: list('qoi'),
  MNG: list('jng mng'),
  SVG: list('svg svgz'),
  Flash: list('swf'),
  Lytro: list('lfp lfr'),
  'Blackmagic RAW': list('braw'),
  REDCODE: list('r3d'),
  'Cinema RAW Light': list('crm'),
};

/** In lower case, without the dot. */
export const EXTENSIONS: Record<FileKind, readonly string[]> = {
  picture: list('apng avif bmp gif heic heif hif jfif jpe jpeg jpg mpo png tif tiff webp'),
  raw: list(
    '3fr arw cr2 cr3 crw dcr dng erf fff iiq kdc mef mos mrw nef nrw orf pef raf raw rw2 rwl sr2 srf srw x3f',
  ),
  film: list(
    '3g2 3gp asf avi divx dv f4v flv h264 h265 hevc ivf m1v m2t m2ts m2v m4v mkv mod mov mp mp4 mpeg mpg mts mv mxf nut ogm ogv qt rm rmvb tod ts vob webm wmv wtv y4m',
  ),
  unreadable: Object.values(UNREADABLE).flat(),
};

/** Files of other sorts have these extensions too, so only their content can tell. */
const AMBIGUOUS = list(
  'asf crm dds h264 h265 hdr hevc mod mp mv nut ora pam pcd pfm psp pxd raw rm ts',
);

const KINDS = new Map(
  Object.entries(EXTENSIONS).flatMap(([kind, extensions]) =>
    extensions.map((extension) => [extension, kind as FileKind] as const),
  ),
);

/** Google Takeout numbers a second film of one name after its extension: `PXL_1.MP~2`. */
const extensionOf = (name: string): string =>
  /\.(\w+)(?:(?<=\.MP)~\d+)?$/i.exec(name)?.[1]?.toLowerCase() ?? '';

/** The kind that a name's extension stands for, in any case. */
export function kindOf(name: string): FileKind | undefined {
  return KINDS.get(extensionOf(name));
}

/** As `kindOf`, but only where the file can be nothing else: `index.ts` need not be a film. */
export function promisedBy(name: string): FileKind | undefined {
  return AMBIGUOUS.includes(extensionOf(name)) ? undefined : kindOf(name);
}

/** Such as `JPEG XL`, for a name of the kind `unreadable`. */
export function unreadableFormatOf(name: string): string | undefined {
  const extension = extensionOf(name);
  return Object.keys(UNREADABLE).find((format) => UNREADABLE[format]?.includes(extension));
}
