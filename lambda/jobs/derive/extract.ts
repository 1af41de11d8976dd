import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { HEAD_BYTES, looksLikeMedia, refuseIfTooLarge } from '../../media/index.ts';
import { MediaError, type Output, type Workspace } from '../../media/types.ts';
import { DeniedError, type Entry, folderOf, type LocalCopy, nameOf } from '../../store/store.ts';
import { hashOf } from '../../text/hash.ts';
import { mediaHeaders } from '../headers.ts';
import { settled } from '../settled.ts';
import type { Site } from '../site/site.ts';
import {
  type Derived,
  derivedName,
  type Facts,
  type FullRecipe,
  mediaFolder,
  recipeStamp,
} from '../state/facts.ts';
import { withTemporaryFiles } from './temporary-files.ts';

export interface Extraction {
  /** The version that was read, which may be newer than the one asked for. */
  entry: Entry;
  facts: Facts;
  decoded: boolean;
  written: number;
}

/** Gives the facts of an earlier decode with this stamp, if its outputs are still in the site. */
type Reuse = (decoded: string) => Promise<Facts | undefined>;

/** Above this size a look at the first bytes is worth a request, as it may save the download. */
const PEEK_ABOVE = 64 * 1024 * 1024;
const CHUNK = 1024 * 1024;

/** Reads a file and writes its outputs. Undefined where it went away or changed meanwhile. */
export function extract(
  site: Site,
  asked: Entry,
  recipe: FullRecipe,
  reuse?: Reuse,
): Promise<Extraction | undefined> {
  const name = nameOf(asked.key);
  let entry = asked;
  const bare = (error?: string): Extraction => ({
    entry,
    facts: { name, version: entry.version, recipe: recipeStamp(recipe), renditions: [], error },
    decoded: false,
    written: 0,
  });

  return withTemporaryFiles(async (temporaryFile) => {
    try {
      if (entry.size > PEEK_ABOVE) {
        const head = await site.source.read(entry.key, HEAD_BYTES);
        if (!head) return undefined;
        entry = head.entry;
        if (!looksLikeMedia(head.bytes, name)) return bare();
        refuseIfTooLarge(head.bytes, name, entry.size);
      }
      const copy = await site.source.fetch(entry.key, temporaryFile);
      if (!copy) return undefined;
      entry = copy.entry;
      const workspace = { temporaryFile, deadline: site.deadline, ffmpeg: site.ffmpeg };
      return await decode(site, copy, recipe, workspace, bare(), reuse);
    } catch (error) {
      if (error instanceof MediaError) return bare(error.message);
      if (!(error instanceof DeniedError)) throw error;
      const denied = bare(error.message);
      denied.facts.denied = true;
      return denied;
    }
  });
}

async function decode(
  site: Site,
  copy: LocalCopy,
  recipe: FullRecipe,
  workspace: Workspace,
  bare: Extraction,
  reuse?: Reuse,
): Promise<Extraction | undefined> {
  const { name } = bare.facts;
  const file = { path: copy.path, name, size: copy.entry.size };
  const contentHash = await hashFile(file.path, file.size);
  const decoded = hashOf(contentHash, recipeStamp({ ...recipe, big: 'none' }));
  const writes: [name: string, output: Output][] = [];
  const plan = (output: Output & { width?: number; height?: number }): Derived => {
    const { content, width, height } = output;
    const size = Buffer.isBuffer(content) ? content.length : statSync(content.path).size;
    const derived = { name: derivedName(name, contentHash, output), size, width, height };
    writes.push([derived.name, output]);
    return derived;
  };

  const earlier = await reuse?.(decoded);
  const hadFullTime = site.hasFullTime();
  const fresh = earlier ? undefined : await site.media.deriveMedia(file, recipe, workspace);
  if (fresh?.facts.kind === 'film' && fresh.facts.note && !hadFullTime) {
    // Facts are kept for good, so a film is not cut short just for having waited its turn.
    throw new Error('too little time was left to convert the film');
  }
  const media = earlier?.media ?? fresh?.facts;
  if (!media) return bare;
  const facts: Facts = {
    ...bare.facts,
    decoded,
    media,
    renditions: earlier?.renditions ?? fresh?.renditions.map(plan) ?? [],
    video: earlier?.video ?? (fresh?.video && plan(fresh.video)),
  };
  if (earlier?.recipe === facts.recipe) {
    facts.big = earlier.big;
  } else if (recipe.big !== 'none' && media.kind === 'image') {
    const big = await site.media.fullSize(
      file,
      media,
      { location: recipe.big === 'with-location' },
      workspace,
    );
    facts.big = big && plan({ ...big, variant: `${big.variant} ${recipe.big}` });
    if (facts.big && recipe.big === 'with-location') facts.big.located = true;
  }

  // Outputs are cached for ever under the hash of what was read first.
  if (await copy.changed()) return undefined;
  const folder = mediaFolder(folderOf(copy.entry.key));
  await settled(
    writes.map(([key, { content }]) => site.target.write(folder + key, content, mediaHeaders(key))),
  );
  return { entry: copy.entry, facts, decoded: fresh !== undefined, written: writes.length };
}

async function hashFile(path: string, size: number): Promise<string> {
  const digest = createHash('sha256');
  const chunk = Buffer.allocUnsafe(Math.min(size + 1, CHUNK));
  const file = openSync(path, 'r');
  try {
    for (let length = readSync(file, chunk); length > 0; length = readSync(file, chunk)) {
      digest.update(chunk.subarray(0, length));
      // A long film must not hold up the other jobs.
      if (length === CHUNK) await setImmediate();
    }
  } finally {
    closeSync(file);
  }
  return digest.digest('hex');
}
