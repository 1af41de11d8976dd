import { kindOf } from '../media/kinds.ts';
import type { SiteOptions } from '../options/index.ts';
import { isEditName } from './edit-names.ts';
import { belongingTo, STRAY_MOTION, UNEDITED_MOTION } from './left-out.ts';
import { byLiveId, isMotionOf, isRaw, isRawOf, mayBeMotionOf, Namesakes } from './pairs.ts';
import type { Readings } from './sidecars/readings.ts';
import { isLeftOut, isOpen, leaveOut, leaveOutByRating, type Subject } from './verdict.ts';

/** A picture that may have companions. One that is broken has none, unless it is left out. */
function isStill(file: Subject): boolean {
  if (file.media) return file.media.kind === 'image' && !isRaw(file);
  return kindOf(file.name) === 'picture' && (file.isUnread || isLeftOut(file));
}

/** A RAW and its still are one picture, so what hides either hides both. */
export function joinRaws(files: Subject[], sidecars: Readings, least: number): void {
  const stills = files.filter(isStill);
  const namesakes = new Namesakes(stills);
  for (const raw of files.filter(isRaw)) {
    const still = namesakes.of(raw.name).find((one) => isRawOf(one, raw));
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

/** Gives each still its Live motion, and leaves out that of a still that is left out. */
export function joinMotion(
  files: Subject[],
  sidecars: Readings,
  options: Pick<SiteOptions, 'min_rating' | 'show_originals'>,
): void {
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
