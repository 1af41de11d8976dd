import { cameraName } from '../../tags/camera.ts';
import { parseTaken } from '../../tags/dates.ts';
import { describe } from '../../tags/describe.ts';
import { exifOfBlock } from '../../tags/exif-values.ts';
import { keywordsOf } from '../../tags/keywords.ts';
import { firstOf, personsWords, ratingOf } from '../../tags/words.ts';
import type { Description, MediaFacts } from '../../types.ts';
import { bodyOf } from '../boxes.ts';
import type { Film } from '../probe.ts';
import { readAvchd } from './avchd.ts';
import { isSet, takenOf } from './clock.ts';
import { readDv } from './dv.ts';
import type { Tags } from './ffmetadata.ts';
import { embeddedExif, type MakerNotes, readMakerNotes } from './makers.ts';
import { parsePosition } from './position.ts';
import { readTexts } from './texts.ts';
import { describeXtra } from './windows.ts';

const APPLE = 'com.apple.quicktime.';

/** ffmpeg's names for QuickTime, Matroska and RIFF tags, most trusted first. */
const NAMES = {
  title: [`${APPLE}title`, 'title', `${APPLE}displayname`],
  caption: [`${APPLE}description`, 'synopsis', 'description'],
  comment: [`${APPLE}comment`, 'comment'],
  keywords: [`${APPLE}keywords`, 'keywords'],
  rating: [`${APPLE}rating.user`],
  date: ['date_recorded', 'date'],
  offset: ['com.samsung.android.utc_offset', 'com.android.utc_offset'],
  make: [`${APPLE}make`, 'com.android.manufacturer', 'make', 'maker'],
  model: [`${APPLE}model`, 'com.android.model', 'model'],
};

/** Devices and apps use the comment for settings, ids and even coordinates. */
const MACHINE_COMMENT = /\w=\S|^\W*\w+"?:\S|\d\.\d{4}|[\da-f]{10}|digital (still )?camera/i;

export type FilmDescription = Description & Pick<MediaFacts, 'camera' | 'liveId' | 'note'>;

/** Settles which of a film's tags win. */
export async function describeFilm(film: Film): Promise<FilmDescription> {
  const { boxes } = film;
  const tags = new Map([...readTexts(boxes), ...film.tags]);
  const notes = [...readMakerNotes(boxes), await readAvchd(film), await readDv(film)];
  const {
    camera: exifCamera,
    note,
    title,
    caption,
    keywords,
    rating,
    gps,
    ...embedded
  } = describe({
    exif: await exifOfBlock(embeddedExif(boxes)),
    xmp: Buffer.from(tags.get('xmp') ?? ''),
  });

  const [make, model] = [first(tags, NAMES.make), first(tags, NAMES.model)];
  const camera =
    [{ make, model }, ...notes].map((note) => cameraName(note.make, note.model)).find(Boolean) ??
    exifCamera;
  const liveId = tags.get(`${APPLE}content.identifier`);

  return {
    ...firstOf(
      dateOf(film, tags, notes, embedded),
      { gps: parsePosition(tags.get(`${APPLE}location.iso6709`)) },
      ...notes.map(({ gps }) => ({ gps })),
      { gps: parsePosition(tags.get('location')) },
      { title, caption, keywords, rating, gps },
      wordsOf(tags, [make, model, camera]),
      describeXtra(bodyOf(boxes, 'moov/udta/Xtra')),
    ),
    ...(camera && { camera }),
    ...(liveId && { liveId }),
    ...(note && { note }),
  };
}

function dateOf(film: Film, tags: Tags, notes: MakerNotes[], embedded: Description): Description {
  const parsed = (...texts: (string | undefined)[]) =>
    texts.flatMap((text) => parseTaken(text ?? '') ?? []).filter(isSet);
  const created = tags.get('creation_time');
  const strong = parsed(
    tags.get(`${APPLE}creationdate`),
    embedded.takenIsWeak ? undefined : embedded.taken,
    ...notes.map((note) => note.date),
    ...NAMES.date.map((tag) => tags.get(tag)),
    // Only cameras write an AVI's. Other containers get a new one with each export.
    film.demuxer === 'avi' ? created : undefined,
  );
  const dates = [...strong, ...parsed(embedded.taken, created)];
  const taken = takenOf({ dates, offset: first(tags, NAMES.offset) });
  return taken && strong.length === 0 ? { taken, takenIsWeak: true } : { taken };
}

function wordsOf(tags: Tags, machineNames: (string | undefined)[]): Description {
  const comment = first(tags, NAMES.comment) ?? '';
  const caption = first(tags, NAMES.caption) ?? (MACHINE_COMMENT.test(comment) ? '' : comment);
  return {
    title: personsWords(first(tags, NAMES.title), machineNames),
    caption: personsWords(caption, machineNames),
    keywords: keywordsOf(first(tags, NAMES.keywords)?.split(/[,;]/) ?? []),
    rating: ratingOf(Number(first(tags, NAMES.rating))),
  };
}

function first(tags: Tags, names: string[]): string | undefined {
  return names.map((name) => tags.get(name)).find(Boolean);
}
