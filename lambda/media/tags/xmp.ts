import type { Description } from '../types.ts';
import { bestDate, type Dated, parseDated } from './dates.ts';
import { keywordsOf } from './keywords.ts';
import { degreesOf, positionOf } from './position.ts';
import { firstOf, personsWords, ratingOf, starsOfPercent } from './words.ts';
import { xmpProperties } from './xmp-properties.ts';

/** Where programs keep hierarchical keywords, and what they put between the levels. */
const HIERARCHIES = {
  'lr:hierarchicalSubject': '|',
  'digiKam:TagsList': '/',
  'MicrosoftPhoto:LastKeywordXMP': '/',
  'mediapro:CatalogSets': '|',
};
const DIGIKAM_REJECTED = '1';

export interface XmpTags {
  /** Its `taken` is when the shutter was pressed. */
  description: Description;
  /** When the file was made, which for a scan or an export is later. */
  created?: Dated;
  make?: string;
  model?: string;
  hasMotion?: boolean;
}

/** What an XMP packet or sidecar says. Broken XML throws a `MediaError` that names the line. */
export function describeXmp(xml: string): Description {
  const { description, created } = readXmp(xml);
  return firstOf(bestDate([description], [created]), description);
}

export function readXmp(xml: string): XmpTags {
  const properties = xmpProperties(xml);
  const text = (name: string) => properties.get(name)?.[0]?.trim();
  const make = text('tiff:Make');
  const model = text('tiff:Model');
  const words = (name: string) => personsWords(text(name), [make, model]);
  // Photoshop joins the dates that it finds in several places with commas.
  const date = (name: string) => parseDated(text(name)?.split(', ')[0] ?? '');
  const degrees = (name: string) => coordinate(text(name), text(`${name}Ref`));
  const paths = Object.entries(HIERARCHIES).flatMap(([name, divider]) =>
    (properties.get(name) ?? []).map((path) => path.split(divider)),
  );
  const orientation = text('tiff:Orientation') ?? '';
  const motion = text('GCamera:MotionPhoto') ?? text('GCamera:MicroVideo');
  return {
    description: {
      title: words('dc:title'),
      caption: words('dc:description') ?? words('tiff:ImageDescription'),
      keywords: keywordsOf(properties.get('dc:subject') ?? [], paths),
      rating: ratingIn(text),
      ...bestDate([date('exif:DateTimeOriginal'), date('photoshop:DateCreated')], []),
      orientation: /^[1-8]$/.test(orientation) ? Number(orientation) : undefined,
      gps: positionOf(degrees('exif:GPSLatitude'), degrees('exif:GPSLongitude')),
    },
    created: date('xmp:CreateDate') ?? date('exif:DateTimeDigitized'),
    make,
    model,
    hasMotion: motion === undefined ? undefined : motion === '1',
  };
}

/** Lightroom and digiKam flag a reject apart from its stars. */
function ratingIn(text: (name: string) => string | undefined): number | undefined {
  const pick = text('xmpDM:pick') ?? (/^false$/i.test(text('xmpDM:good') ?? '') ? '-1' : '0');
  if (pick === '-1' || text('digiKam:PickLabel') === DIGIKAM_REJECTED) return -1;
  return (
    ratingOf(Number(text('xmp:Rating'))) ??
    ratingOf(Number(text('acdsee:rating'))) ??
    starsOfPercent(Number(text('MicrosoftPhoto:Rating')))
  );
}

/** `33,27.5S` or `33,27,30S` by the standard; Apple writes decimal degrees and a separate side. */
function coordinate(text = '', side?: string): number {
  const [, numbers, letter] = /^([-+\d.,\s]+)([NSEW])?$/i.exec(text) ?? [];
  return degreesOf(numbers?.split(',').map(Number) ?? [], letter ?? side);
}
