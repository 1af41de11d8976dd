import { statSync } from 'node:fs';
import type {
  Content,
  MediaFacts,
  MediaFile,
  Output,
  Planned,
  Workspace,
} from '../../media/types.ts';
import { type LocalCopy, nameOf } from '../../store/store.ts';
import { hashOf } from '../../text/hash.ts';
import { derivedName, type Owner } from '../media-names.ts';
import type { Site } from '../site/site.ts';
import { type Derived, type Facts, outputsOf } from '../state/facts.ts';
import { type FullRecipe, recipeHash, renditionsHash } from '../state/recipe.ts';
import { type Earlier, findEarlier } from './earlier.ts';
import { hashFile } from './hash-file.ts';

export interface Reuse {
  /** The facts that the key had before. */
  own?: Facts;
  /**
   * How much of the earlier work on the same bytes may be taken. `all` takes it even with outputs
   * missing: a Live Photo's film needs no poster, and a publisher that does need one asks again.
   */
  reuse: 'all' | 'video' | 'nothing';
}

export interface Made {
  facts: Facts;
  decoded: boolean;
  /** By their names in the media folder. */
  writes: [name: string, content: Content][];
}

type Pictures = Pick<Facts, 'renditions' | 'preview' | 'video'> & {
  media: MediaFacts;
  decoded: boolean;
};

/** One file on its way through the decoders. */
interface Job {
  site: Site;
  file: MediaFile;
  owner: Owner;
  contentHash: string;
  recipe: FullRecipe;
  workspace: Workspace;
  earlier: Earlier | undefined;
  writes: Made['writes'];
}

/** Decodes or reuses, and writes nothing. Undefined for a file that is no picture or film. */
export async function makeOutputs(
  site: Site,
  { path, entry }: LocalCopy,
  recipe: FullRecipe,
  { own, reuse }: Reuse,
  temporaryFile: Workspace['temporaryFile'],
): Promise<Made | undefined> {
  const file = { path, name: nameOf(entry.key), size: entry.size };
  const contentHash = await hashFile(path);
  const content = contentHash.slice(0, 32);
  const earlier =
    reuse === 'nothing' ? undefined : await findEarlier(site, entry.key, content, own);
  const { deadline, ffmpeg, uploads } = site;
  const workspace = { temporaryFile, deadline, ffmpeg, strangersUpload: uploads };
  const owner = { key: entry.key, target: site.target.location };
  const job: Job = { site, file, owner, contentHash, recipe, workspace, earlier, writes: [] };

  const decoded = hashOf(contentHash, renditionsHash(recipe));
  const same = reuse === 'all' && earlier?.facts.decoded === decoded ? earlier.facts : undefined;
  const pictures = same?.media ? { ...same, media: same.media, decoded: false } : await decode(job);
  if (!pictures) return undefined;
  const { media, renditions, preview, video } = pictures;
  const keepsBig = same?.recipe === recipeHash(recipe) && !same.mayRecover;
  const facts: Facts = {
    ...{ name: file.name, version: entry.version, recipe: recipeHash(recipe), content, decoded },
    ...{ media, renditions, preview, video },
    big: keepsBig ? same.big : await fullSize(job, media),
  };

  const writes = new Map(job.writes);
  for (const { name } of outputsOf(facts)) {
    const copy = earlier?.copies.get(name);
    if (copy && !writes.has(name)) writes.set(name, { path: copy });
  }
  return { facts, decoded: pictures.decoded, writes: [...writes] };
}

async function decode(job: Job): Promise<Pictures | undefined> {
  const { site, file, contentHash, recipe, workspace, earlier } = job;
  const { video, renditions = [] } = earlier?.facts ?? {};
  const converted = earlier?.facts.media && {
    facts: earlier.facts.media,
    hasVideo: (variant: string) =>
      video?.name === derivedName(job.owner, contentHash, { variant, extension: 'mp4' }) &&
      earlier.has(video),
    hasRenditions: (planned: Planned[]) =>
      planned.length === renditions.length &&
      renditions.every(
        (output, at) =>
          planned[at] &&
          output.name === derivedName(job.owner, contentHash, planned[at]) &&
          earlier.has(output),
      ),
  };
  const watermarkImage = recipe.watermark ? (await site.settings()).watermark : undefined;
  const hadFullTime = site.hasFullTime();
  const made = await site.media.deriveMedia(
    file,
    { ...recipe, watermarkImage },
    workspace,
    converted,
  );
  if (!made) return undefined;
  // Facts are kept for good, so a film is not cut short just for having waited its turn.
  if (made.hurried && !hadFullTime) throw new Error('too little time was left to convert the film');
  return {
    media: made.facts,
    renditions: made.keepsRenditions
      ? renditions
      : made.renditions.map((output) => add(job, output)),
    preview: made.preview && add(job, made.preview),
    video: made.keepsVideo ? video : made.video && add(job, made.video),
    decoded: !made.keepsRenditions || made.video !== undefined,
  };
}

async function fullSize(job: Job, media: MediaFacts): Promise<Derived | undefined> {
  const { big, copyright } = job.recipe;
  if (big === 'none' || media.kind !== 'image') return undefined;
  const location = big === 'with-location';
  const made = await job.site.media.fullSize(
    job.file,
    media,
    { location, copyright },
    job.workspace,
  );
  if (!made) return undefined;
  const output = add(job, { ...made, variant: `${made.variant} ${big}` });
  return location ? { ...output, located: true } : output;
}

/** Names an output, and notes that it is to be written. */
function add(job: Job, output: Output & { width?: number; height?: number }): Derived {
  const { content, width, height } = output;
  const name = derivedName(job.owner, job.contentHash, output);
  const size = Buffer.isBuffer(content) ? content.length : statSync(content.path).size;
  job.writes.push([name, content]);
  return { name, size, width, height };
}
