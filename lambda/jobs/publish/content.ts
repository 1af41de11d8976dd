import { mergeDescriptions } from '../../items/sidecars/index.ts';
import type { Published, VisualData } from '../../items/visual.ts';
import type { SiteOptions } from '../../options/index.ts';
import { siteFolder } from '../../pages/addresses.ts';
import type { AlbumFile } from '../../pages/tree.ts';
import { type Entry, nameOf } from '../../store/store.ts';
import { type Derived, mediaFolder } from '../state/facts.ts';
import type { Problem } from '../state/record.ts';
import type { Shown } from './reconcile.ts';
import type { Survey } from './survey.ts';

/** An album's files as templates may see them: facts, under their sidecars, less what is private. */
export function albumFiles(
  album: string,
  shown: Shown[],
  survey: Survey,
  options: SiteOptions,
): AlbumFile[] {
  const folder = siteFolder(album);
  const media = mediaFolder(album);
  const sidecars = new Map(survey.sidecars.map(({ name, description }) => [name, description]));
  const companions = new Map<string, Shown[]>();
  for (const file of shown) {
    if (file.companion)
      companions.set(file.companion.of, [...(companions.get(file.companion.of) ?? []), file]);
  }
  const sidecarsOf = (name: string) =>
    [name, ...(companions.get(name) ?? []).map(({ facts }) => facts.name)]
      .flatMap((owner) => survey.sidecarsByItem.get(owner) ?? [])
      .flatMap((sidecar) => sidecars.get(sidecar) ?? []);

  const fileOf = ({ key, size, mtime }: Entry, facts?: Shown['facts']): AlbumFile => {
    const name = nameOf(key);
    const described = mergeDescriptions(sidecarsOf(name), facts?.media ?? {});
    const { title, caption, html, keywords, rating, taken, gps } = described;
    const plain = { name, path: folder + name, size, mtime, title, caption, html };
    if (!facts?.media) return { data: plain };

    const { kind, type, width, height, color, camera, extras, duration } = facts.media;
    const publish = (output: Derived): Published => ({
      path: media + output.name,
      width: output.width ?? width,
      height: output.height ?? height,
      size: output.size,
    });
    const motion = companions.get(name)?.find(({ companion }) => companion?.role === 'motion');
    const video = facts.video ?? motion?.facts.video;
    const big = kind === 'film' ? facts.video : facts.big;
    const data: VisualData = {
      ...plain,
      ...{ kind, type, width, height, color, camera, extras, duration, keywords, rating, taken },
      gps: options.location ? gps : undefined,
      renditions: facts.renditions.map(publish),
      video: video && publish(video),
      big: options.big && big ? publish(big) : undefined,
    };
    return { data, where: gps };
  };

  return [
    ...shown
      .filter(({ facts, companion }) => !companion && !facts.error)
      .map(({ entry, facts }) => fileOf(entry, facts)),
    ...survey.texts.map((entry) => fileOf(entry)),
  ];
}

export function fileProblems(album: string, shown: Shown[], survey: Survey): Problem[] {
  const problems: Problem[] = survey.source.unreadable.map(({ key, cause, harmless }) => ({
    path: key,
    kind: harmless ? 'note' : 'file',
    message: harmless ? `not followed: ${cause}` : cause,
  }));
  for (const { entry, facts, companion } of shown) {
    if (companion?.role === 'raw') continue;
    if (facts.error) problems.push({ path: entry.key, kind: 'file', message: facts.error });
    if (facts.media?.note)
      problems.push({ path: entry.key, kind: 'note', message: facts.media.note });
  }
  for (const { name, problems: messages } of survey.sidecars) {
    for (const message of messages) problems.push({ path: album + name, kind: 'file', message });
  }
  return problems;
}
