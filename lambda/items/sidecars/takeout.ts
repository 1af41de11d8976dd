import * as z from 'zod';
import { hidingOf } from '../../options/hiding.ts';
import { describeFaults, readSettings, type SettingEntry } from '../../options/settings.ts';
import { listOf, reading, text, yesOrNo } from '../../options/values.ts';
import { foldKey } from '../../text/spelling.ts';
import type { Explanation } from '../left-out.ts';
import { withoutControls } from './content.ts';
import type { SidecarReading } from './file.ts';
import { askedBy, inDoubt, showsHiding } from './hiding.ts';
import { withoutBlanks } from './merge.ts';

const LAST_SECOND = Date.UTC(9999, 0) / 1000;
const FIRST_SECOND = Date.UTC(1800, 0) / 1000;

const degrees = (most: number) =>
  reading('its latitude and longitude must be degrees', (typed) =>
    Math.abs(Number(typed)) <= most ? Number(typed) : undefined,
  );

// Takeout writes 0,0 for a photo without GPS.
const position = z
  .object({ latitude: degrees(90).default(0), longitude: degrees(180).default(0) })
  .transform(({ latitude: lat, longitude: lon }) => (lat || lon ? { lat, lon } : undefined));

const seconds = reading('its timestamp must be seconds since 1970', (typed) =>
  Number(typed) > FIRST_SECOND && Number(typed) < LAST_SECOND ? Number(typed) : undefined,
);

const timestamp = z.object({ timestamp: seconds.default(0) }).transform((time) => time.timestamp);
const words = text.transform((typed) => withoutControls(typed.replace(/\r\n?/g, '\n')));

// Takeout's `title` is only the file's name.
const KINDS = {
  description: words,
  tags: listOf(text),
  photoTakenTime: timestamp,
  // The time of the upload, which is only compared.
  creationTime: timestamp.catch(0),
  geoData: position,
  geoDataExif: position,
};

/** Where Google Photos keeps a photo that is not to be seen, by the key that says so. */
const PLACES = {
  trashed: 'the trash',
  inLockedFolder: 'the Locked Folder',
  archived: 'the archive',
};

/** What Google Takeout's JSON says of a photo. JSON of another kind can only hide it. */
export function readTakeout(name: string, json: string): SidecarReading {
  let given: Map<string, unknown>;
  try {
    given = membersOf(JSON.parse(json, withLowerKeys));
  } catch (error) {
    const problems = [syntaxProblem(json, error)];
    return { description: {}, problems, ...(showsHiding(json) && { hides: inDoubt(name) }) };
  }
  const { known, faults } = readSettings(entriesOf(given, KINDS), KINDS);
  const { photoTakenTime: taken, creationTime: uploaded = 0 } = known;
  const description = withoutBlanks({
    caption: known.description,
    keywords: known.tags,
    taken: taken ? `${new Date(taken * 1000).toISOString().slice(0, 19)}Z` : undefined,
    // Google falls back on the time of the upload where it finds no date.
    takenIsWeak: (taken && Math.abs(taken - uploaded) <= 60) || undefined,
    gps: known.geoData ?? known.geoDataExif,
  });
  const hides = hidingIn(name, given);
  return { description, problems: describeFaults(faults), ...(hides && { hides }) };
}

function hidingIn(name: string, given: Map<string, unknown>): Explanation | undefined {
  for (const [key, place] of Object.entries(PLACES)) {
    const value = given.get(foldKey(key));
    if (!value || yesOrNo.safeParse(value).data === false) continue;
    return {
      reason: `${name} says that it is in ${place} of Google Photos`,
      remedy: `remove "${key}" from ${name}`,
    };
  }
  const asking = [...given]
    .map(([key, written]) => ({ key, written }))
    .find((entry) => hidingOf(entry) === 'yes');
  return asking && askedBy(name, asking);
}

const ALBUM_KINDS = { title: words, description: words };

/** The title and the description in Takeout's JSON for an album. */
export function readTakeoutAlbum(json: string): {
  title?: string;
  caption?: string;
  problems: string[];
} {
  let given: Map<string, unknown>;
  try {
    given = membersOf(JSON.parse(json, withLowerKeys));
  } catch (error) {
    return { problems: [syntaxProblem(json, error)] };
  }
  // Older exports keep both under `albumData`.
  if (given.has('albumdata')) given = membersOf(given.get('albumdata'));
  const { known, faults } = readSettings(entriesOf(given, ALBUM_KINDS), ALBUM_KINDS);
  return {
    ...withoutBlanks({ title: known.title?.replace(/\s+/g, ' '), caption: known.description }),
    problems: describeFaults(faults),
  };
}

const membersOf = (data: unknown) => new Map<string, unknown>(Object.entries(data ?? {}));

function entriesOf(given: Map<string, unknown>, kinds: object): SettingEntry[] {
  return Object.keys(kinds).map((key) => {
    const value = given.get(foldKey(key)) ?? null;
    return { key, value, written: value };
  });
}

function withLowerKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [foldKey(key), inner]));
}

/** In words of our own, since the engine's differ between versions of Node. */
function syntaxProblem(json: string, error: unknown): string {
  const offset = /at position (\d+)/.exec(String(error))?.[1];
  const place = offset ? `line ${json.slice(0, Number(offset)).split('\n').length}: ` : '';
  return `${place}it is not valid JSON: mend it, or export it again`;
}
