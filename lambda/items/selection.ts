import { kindOf } from '../media/kinds.ts';
import type { MediaFacts } from '../media/types.ts';
import type { SiteOptions } from '../options/index.ts';
import { joinMotion, joinRaws } from './companions.ts';
import { appleOriginals, familyOf, originalsByName } from './edits.ts';
import { belongingTo, originalOf, underRated, WATERMARK } from './left-out.ts';
import { inNameOrder, typedName } from './order.ts';
import { Namesakes } from './pairs.ts';
import type { Assignment } from './sidecars/assign.ts';
import type { SidecarReading } from './sidecars/file.ts';
import { mergeDescriptions } from './sidecars/merge.ts';
import { Readings } from './sidecars/readings.ts';
import { localTimesAmong } from './times.ts';
import {
  isLeftOutByName,
  isOpen,
  leaveOut,
  leaveOutByName,
  leaveOutByRating,
  type Subject,
  type Verdict,
} from './verdict.ts';

export interface AlbumFiles {
  /** The album's key: empty, or ending in `/`. */
  album: string;
  /** Every file that `assignment` does not claim. One without `facts` has not been read yet. */
  files: { name: string; facts?: { media?: MediaFacts; error?: string } }[];
  assignment: Assignment;
  /** What `assignment.toRead` names, less those that cannot be read. */
  sidecars: Map<string, SidecarReading>;
  options: Pick<SiteOptions, 'min_rating' | 'show_originals' | 'watermark_image'>;
}

/**
 * Decides what becomes of each of an album's files. Each step leaves alone what an earlier one
 * has decided, and any doubt keeps a file off the site.
 */
export function selectFiles(input: AlbumFiles): Map<string, Verdict> {
  const { album, assignment, options } = input;
  const sidecars = new Readings(assignment, input.sidecars);
  const all = inNameOrder(input.files).map(
    ({ name, facts }): Subject => ({
      name,
      media: facts?.media,
      isUnread: !facts,
      isBroken: facts?.error !== undefined,
      raws: [],
    }),
  );
  const watermark = typedName(options.watermark_image);
  for (const file of all) {
    if (typedName(album + file.name) === watermark) leaveOutByName(file, WATERMARK);
  }
  const files = all.filter(isOpen);

  // These steps go by names and sidecars alone.
  const pictures = new Namesakes(files.filter(({ name }) => kindOf(name) === 'picture'));
  for (const file of files) leaveOutByName(file, sidecars.hiding(file.name));
  leaveOutBySidecarRating(files, pictures, sidecars, options.min_rating);
  if (!options.show_originals) leaveOutNamedOriginals(files, assignment);
  leaveOutRawsOfHidden(files, pictures);

  if (!options.show_originals) leaveOutAppleOriginals(files);
  joinRaws(files, sidecars, options.min_rating);
  joinMotion(files, sidecars, options);
  for (const file of files.filter(isOpen)) {
    if (file.media) leaveOutByRating(file, sidecars, options.min_rating);
    else if (file.isUnread) file.verdict = { is: 'waiting' };
    else if (file.isBroken) file.verdict = { is: 'unreadable' };
  }
  show(files.filter(isOpen), sidecars);
  return new Map(all.map(({ name, verdict }) => [name, verdict as Verdict]));
}

function leaveOutBySidecarRating(
  files: Subject[],
  pictures: Namesakes<Subject>,
  sidecars: Readings,
  least: number,
): void {
  for (const file of files.filter(({ name }) => familyOf(name))) {
    const rating = sidecars.rating([file.name]);
    if (rating === undefined) continue;
    // A companion needs no stars of its own.
    const mayBeCompanion = kindOf(file.name) !== 'picture' && pictures.of(file.name).length > 0;
    if (rating < 0 || !mayBeCompanion) leaveOutByName(file, underRated(file.name, rating, least));
  }
}

/** Whether the edit can be read, or is itself left out, makes no difference. */
function leaveOutNamedOriginals(files: Subject[], { takeoutEdits }: Assignment): void {
  const named = originalsByName(files.map(({ name }) => name));
  for (const file of files) {
    const edit = named.get(file.name) ?? takeoutEdits.get(file.name);
    if (edit) leaveOutByName(file, originalOf(edit));
  }
}

function leaveOutRawsOfHidden(files: Subject[], pictures: Namesakes<Subject>): void {
  for (const raw of files.filter(({ name }) => kindOf(name) === 'raw')) {
    const hidden = pictures.of(raw.name).find(isLeftOutByName);
    if (hidden) leaveOutByName(raw, belongingTo(hidden.name, 'RAW'));
  }
}

function leaveOutAppleOriginals(files: Subject[]): void {
  const numbered = appleOriginals(files);
  for (const file of files) {
    const edit = numbered.get(file.name);
    if (edit) leaveOut(file, originalOf(edit));
  }
}

function show(files: Subject[], sidecars: Readings): void {
  const described = files.map((file) => {
    const parts = inNameOrder([...file.raws, ...(file.motion ? [file.motion] : [])]);
    const descriptions = sidecars.descriptions([file, ...parts].map(({ name }) => name));
    return { file, description: mergeDescriptions(descriptions, file.media ?? {}) };
  });
  const toLocalTime = localTimesAmong(described.map(({ description }) => description.taken));
  for (const { file, description } of described) {
    if (description.taken) description.taken = toLocalTime(description.taken);
    const notes = file.media?.kind === 'image' ? sidecars.turningNotes(file.name, file.media) : [];
    file.verdict = { is: 'shown', description, motion: file.motion?.name, notes };
  }
}
