import { kindOf } from '../media/kinds.ts';
import type { MediaFacts } from '../media/types.ts';
import type { SiteOptions } from '../options/index.ts';
import { isEditName } from './edit-names.ts';
import { appleOriginals, familyOf, originalsByName } from './edits.ts';
import {
  belongingTo,
  type Explanation,
  originalOf,
  STRAY_MOTION,
  UNEDITED_MOTION,
  underRated,
  WATERMARK,
} from './left-out.ts';
import { inNameOrder, typedName } from './order.ts';
import {
  byLiveId,
  type Companion,
  isMotionOf,
  isRaw,
  isRawOf,
  mayBeMotionOf,
  Namesakes,
} from './pairs.ts';
import type { Assignment } from './sidecars/assign.ts';
import type { SidecarReading } from './sidecars/file.ts';
import { mergeDescriptions, type SidecarDescription } from './sidecars/merge.ts';
import { Readings } from './sidecars/readings.ts';
import { localTimesAmong } from './times.ts';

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

export interface LeftOut extends Explanation {
  is: 'left-out';
  /** False where names and sidecars decide, so that the file need not be decoded. */
  needsFacts: boolean;
}

export type Verdict =
  | { is: 'shown'; description: SidecarDescription; motion?: string; notes: string[] }
  | ({ is: 'companion' } & Companion)
  | LeftOut
  /** It, or a still that it may belong to, has not been read yet. */
  | { is: 'waiting' }
  | { is: 'unreadable' };

/** A file while its verdict is worked out. */
interface Subject {
  name: string;
  media?: MediaFacts;
  isUnread: boolean;
  isBroken: boolean;
  verdict?: Verdict;
  raws: Subject[];
  motion?: Subject;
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

  for (const file of files) leaveOutByName(file, sidecars.hiding(file.name));
  leaveOutBySidecarRating(files, sidecars, options.min_rating);
  if (!options.show_originals) leaveOutOriginals(files, assignment);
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

const isOpen = ({ verdict }: Subject): boolean => verdict === undefined;
const isLeftOut = ({ verdict }: Subject): boolean => verdict?.is === 'left-out';
const isLeftOutByName = ({ verdict }: Subject): boolean =>
  verdict?.is === 'left-out' && !verdict.needsFacts;

/** A picture that may have companions. One that is broken has none, unless it is left out. */
function isStill(file: Subject): boolean {
  if (file.media) return file.media.kind === 'image' && !isRaw(file);
  return kindOf(file.name) === 'picture' && (file.isUnread || isLeftOut(file));
}

function leaveOut(file: Subject, why: Explanation | undefined): void {
  if (why) file.verdict ??= { is: 'left-out', ...why, needsFacts: true };
}

function leaveOutByName(file: Subject, why: Explanation | undefined): void {
  if (!why || isLeftOutByName(file)) return;
  file.verdict = { is: 'left-out', ...why, needsFacts: false };
  // A clean build never reads the file, so facts from an earlier build must count for nothing.
  file.media = undefined;
}

function leaveOutBySidecarRating(files: Subject[], sidecars: Readings, least: number): void {
  const pictures = new Namesakes(files.filter(({ name }) => kindOf(name) === 'picture'));
  for (const file of files.filter(({ name }) => familyOf(name))) {
    const rating = sidecars.rating([file.name]);
    if (rating === undefined) continue;
    // A companion needs no stars of its own.
    const mayBeCompanion = kindOf(file.name) !== 'picture' && pictures.of(file.name).length > 0;
    if (rating < 0 || !mayBeCompanion) leaveOutByName(file, underRated(file.name, rating, least));
  }
}

/** A camera writes 0 for "not rated", which must not overrule what an editor wrote in the RAW. */
function leaveOutByRating(file: Subject, sidecars: Readings, least: number): void {
  const shot = [file, ...file.raws];
  const rating =
    sidecars.rating(shot.map(({ name }) => name)) ??
    shot.map(({ media }) => media?.rating).find(Boolean) ??
    0;
  leaveOut(file, underRated(file.name, rating, least));
}

/** Whether the edit can be read, or is itself left out, makes no difference. */
function leaveOutOriginals(files: Subject[], { takeoutEdits }: Assignment): void {
  const named = originalsByName(files.map(({ name }) => name));
  for (const file of files) {
    const edit = named.get(file.name) ?? takeoutEdits.get(file.name);
    if (edit) leaveOutByName(file, originalOf(edit));
  }
  const numbered = appleOriginals(files);
  for (const file of files) {
    const edit = numbered.get(file.name);
    if (edit) leaveOut(file, originalOf(edit));
  }
}

/** A RAW and its still are one picture, so what hides either hides both. */
function joinRaws(files: Subject[], sidecars: Readings, least: number): void {
  const stills = files.filter(isStill);
  const namesakes = new Namesakes(stills);
  for (const raw of files.filter(isRaw)) {
    const hidden = namesakes.of(raw.name).find(isLeftOutByName);
    if (hidden) leaveOutByName(raw, belongingTo(hidden.name, 'RAW'));
    const still = hidden ?? namesakes.of(raw.name).find((one) => isRawOf(one, raw));
    still?.raws.push(raw);
  }
  for (const still of stills) {
    for (const raw of still.raws) leaveOut(still, sidecars.hiding(raw.name));
    if (still.media) leaveOutByRating(still, sidecars, least);
    for (const raw of still.raws) {
      if (isLeftOut(still)) leaveOut(raw, belongingTo(still.name, 'RAW'));
      raw.verdict ??= still.media
        ? { is: 'companion', role: 'raw', of: still.name }
        : { is: 'waiting' };
    }
  }
}

function joinMotion(files: Subject[], sidecars: Readings, options: AlbumFiles['options']): void {
  const films = files.filter((file) => file.media?.kind === 'film');
  if (films.length === 0) return;
  const stills = files.filter(isStill);
  const namesakes = new Namesakes(stills);
  // An edit has the identifier of its original, so it is asked last.
  const identified = byLiveId([
    ...stills.filter(isLeftOut),
    ...stills.filter(({ name }) => !isEditName(name)),
    ...stills,
  ]);
  const among = (candidates: Subject[], film: Subject) =>
    candidates.find((still) => isLeftOut(still) && mayBeMotionOf(still, film)) ??
    candidates.find((still) => !still.media && mayBeMotionOf(still, film)) ??
    candidates.find((still) => isMotionOf(still, film));

  const strays: Subject[] = [];
  const matched = new Set<Subject>();
  for (const film of films) {
    const still =
      among(namesakes.of(film.name), film) ??
      identified.get(film.media?.liveId) ??
      among(namesakes.ofUnnumbered(film.name), film);
    if (!still) {
      if (film.media?.liveId) strays.push(film);
      continue;
    }
    matched.add(still);
    if (isLeftOut(still)) leaveOut(film, belongingTo(still.name, 'Live motion'));
    if (!options.show_originals && isOlderThanEdit(film, still)) leaveOut(film, UNEDITED_MOTION);
    // Motion needs no stars, but it can be rejected.
    leaveOutByRating(film, sidecars, Math.min(options.min_rating, 0));
    if (!isOpen(film) || still.motion) continue;
    if (still.media) {
      still.motion = film;
      film.verdict = { is: 'companion', role: 'motion', of: still.name };
    } else {
      film.verdict = { is: 'waiting' };
    }
  }

  // Only Live motion has an identifier, so its still may be one whose identifier is not known.
  const unknown = stills.filter((still) => !still.media);
  const mayBeHidden = unknown.some((still) => isLeftOut(still) && !matched.has(still));
  const mayBeUnread = unknown.some(isOpen);
  for (const film of strays) {
    if (mayBeHidden) leaveOut(film, STRAY_MOTION);
    if (mayBeUnread) film.verdict ??= { is: 'waiting' };
  }
}

/** Whether motion shows a picture as it was before its edit. `NAME.MP~2` is itself an edit. */
function isOlderThanEdit(film: Subject, still: Subject): boolean {
  return isEditName(still.name) && !isEditName(film.name) && !isEditName(`${film.name}.mp4`);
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
