// What an album's templates see, and what its owner is told.
import type { Verdict } from '../../items/index.ts';
import type { Published, VisualData } from '../../items/visual.ts';
import { siteFolder } from '../../pages/addresses.ts';
import type { AlbumContent, AlbumFile } from '../../pages/tree.ts';
import { type Entry, nameOf } from '../../store/store.ts';
import { mediaFolder } from '../media-names.ts';
import type { Derived, Facts } from '../state/facts.ts';
import type { AlbumRecord, Problem } from '../state/record.ts';
import type { Diff } from './diff.ts';
import type { FilesDiff } from './diff-files.ts';
import type { AlbumListing } from './listing.ts';

type Shown = Extract<Verdict, { is: 'shown' }>;

export function contentOf(album: string, listing: AlbumListing, diff: Diff): AlbumContent {
  const { inherited, own, settings, texts } = listing;
  const { ready, verdicts } = diff.files;
  const candidates: { entry: Entry; facts?: Facts }[] = [
    ...ready.values(),
    ...texts.map((entry) => ({ entry })),
  ];
  return {
    album,
    inherited,
    settings: diff.action === 'skip' ? { ...own.settings, skip: true } : own.settings,
    files: candidates.flatMap(({ entry, facts }) => {
      const verdict = verdicts.get(nameOf(entry.key));
      if (verdict?.is !== 'shown') return [];
      const motion = verdict.motion === undefined ? undefined : ready.get(verdict.motion)?.facts;
      return albumFile(album, { entry, facts, motion }, verdict, settings);
    }),
    subalbums: diff.children.present.flatMap(({ name, summary }) => {
      if (!summary) return [];
      const {
        settingsHash: _settings,
        withdrawalHash: _withdrawal,
        previous: _previous,
        ...visible
      } = summary;
      return { name, summary: visible };
    }),
  };
}

/** A file's facts, under its sidecars, less what is private. */
function albumFile(
  album: string,
  { entry, facts, motion }: { entry: Entry; facts?: Facts; motion?: Facts },
  { description }: Shown,
  { options, set }: AlbumListing['settings'],
): AlbumFile {
  const { target } = set.dispatch;
  const name = nameOf(entry.key);
  const { size, mtime } = entry;
  const { title, caption, html, keywords, rating, taken, gps, subseconds } = description;
  const plain = { name, path: siteFolder(album, target) + name, size, mtime, title, caption, html };
  if (!facts?.media) return { data: plain };

  const { kind, type, width, height, color, camera, extras, duration } = facts.media;
  const folder = mediaFolder(album, target);
  const published = (output: Derived): Published => ({
    path: folder + output.name,
    width: output.width ?? width,
    height: output.height ?? height,
    size: output.size,
  });
  const video = facts.video ?? motion?.video;
  const big = kind === 'film' ? facts.video : facts.big;
  const data: VisualData = {
    ...plain,
    ...{ kind, type, width, height, color, camera, extras, duration, keywords, rating, taken },
    gps: options.location ? gps : undefined,
    renditions: facts.renditions.map(published),
    preview: facts.preview && published(facts.preview),
    video: video && published(video),
    big: options.big && big ? published(big) : undefined,
  };
  return { data, where: gps, subseconds };
}

/** All but the problems of pages, which rendering finds. */
export function problemsOfSource(
  { album, skipped }: AlbumRecord,
  listing: AlbumListing,
  diff: Diff,
): Problem[] {
  const { source, own, settings, sidecars, denied } = listing;
  const problems = [...(album === '' ? settings.notes : []), ...own.problems];
  if (source.unavailable?.cause) {
    const fate =
      diff.action === 'keep' && !skipped ? 'Its pages are kept' : 'Its pages are withdrawn';
    problems.push({ path: album, kind: 'file', message: `${source.unavailable.cause}. ${fate}` });
  }
  if (diff.action !== 'show') return problems;
  return [
    ...problems,
    ...source.unreadable.map(({ key, cause, harmless }) =>
      harmless ? note(key, `not followed: ${cause}`) : failure(key, cause),
    ),
    ...problemsOfFiles(album, diff.files),
    ...sidecars.flatMap(({ name, problems }) =>
      problems.map((text) => failure(album + name, text)),
    ),
    ...denied,
  ];
}

function problemsOfFiles(album: string, { ready, verdicts }: FilesDiff): Problem[] {
  return [...verdicts].flatMap(([name, verdict]) => {
    const isUnused = verdict.is === 'companion' && verdict.role === 'raw';
    if (isUnused || verdict.is === 'left-out') return [];
    const { error, note: formatNote, media } = ready.get(name)?.facts ?? {};
    const notes = [formatNote, media?.note, ...(verdict.is === 'shown' ? verdict.notes : [])];
    return [
      ...(error ? [failure(album + name, error)] : []),
      ...notes.flatMap((text) => (text ? note(album + name, text) : [])),
    ];
  });
}

const note = (path: string, message: string): Problem => ({ path, kind: 'note', message });

const failure = (path: string, message: string): Problem => ({ path, kind: 'file', message });
