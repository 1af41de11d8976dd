import type { Verdict } from '../../items/index.ts';
import type { Entry } from '../../store/store.ts';
import { ownerOf, ownerOfDerived } from '../media-names.ts';
import { type Derived, type Facts, fileHash, outputsOf } from '../state/facts.ts';
import { type FullRecipe, recipeHash } from '../state/recipe.ts';
import type { FileState } from '../state/record.ts';
import type { ListedFile } from './listing.ts';

export interface FilesNow {
  files: ListedFile[];
  /** The size of each file in the media folder. */
  media: Map<string, number>;
  recipe: FullRecipe;
  /** Files that `derive` says are finished. */
  finished: Set<string>;
  /** Whether a file that was never derived has an event of its own on the way. */
  eventsComing: boolean;
  /** Which files are items, which are parts of items, and which are left out. */
  select(files: { name: string; facts?: Facts }[]): Map<string, Verdict>;
  /** Whether a `dev_null` template keeps such a file off every page. */
  hasNoPage(facts: Facts): boolean;
}

/** A file whose facts and outputs are there, though perhaps those of an earlier version. */
export interface ReadyFile {
  entry: Entry;
  facts: Facts;
}

export interface FilesDiff {
  states: FileState[];
  verdicts: Map<string, Verdict>;
  ready: Map<string, ReadyFile>;
  /** The files to send to `derive`. */
  heal: Entry[];
  /** The files that need facts. Any other facts file belongs to nothing. */
  wanted: Entry[];
  /** Names in the media folder that belong to nothing. */
  strayMedia: string[];
  /** Names in the media folder that only an earlier version of a file's page can need. */
  supersededMedia: string[];
}

/** One file, with what the record and its facts file say of it. */
interface Candidate extends ListedFile {
  before?: FileState;
  facts?: Facts;
  /** Whether `facts` are of this version and recipe. */
  current: boolean;
  /** Whether the facts file holds nothing that `facts` lacks. */
  upToDate: boolean;
  /** Full-size files that must go at once. */
  withdrawn?: string[];
}

/** Decides, for one album's files, what is shown, what is derived again and what is removed. */
export function diffFiles(recorded: FileState[], now: FilesNow): FilesDiff {
  const before = new Map(recorded.map((state) => [state.name, state]));
  const recipe = recipeHash(now.recipe);
  const candidates = now.files.map((file) =>
    withdrawFullSize(chooseFacts(file, before.get(file.name), recipe, now), now.recipe),
  );
  const verdicts = now.select(candidates);
  const hasNoPage = new Set(
    candidates.filter(({ facts }) => facts && now.hasNoPage(facts)).map(({ name }) => name),
  );

  const outcomes = candidates.map((file) => {
    const verdict = verdicts.get(file.name);
    const item = verdict?.is === 'companion' ? verdict.of : file.name;
    const needed = hasNoPage.has(item) ? [] : neededOutputs(file.facts, verdict);
    return { ...file, needed, ...decide(file, verdict, needed, recipe, now) };
  });
  return {
    states: outcomes.map(({ state }) => state),
    verdicts,
    ready: new Map(
      outcomes.flatMap(({ name, entry, facts, ready }) =>
        facts && ready ? [[name, { entry, facts }]] : [],
      ),
    ),
    // Largest first, so that no core is left idle while the last one is decoded.
    heal: outcomes
      .flatMap(({ heal, entry }) => (heal ? entry : []))
      .sort((a, b) => b.size - a.size),
    wanted: outcomes.flatMap(({ wanted, entry }) => (wanted ? entry : [])),
    ...diffMedia(outcomes, now.media),
  };
}

const areIn = (media: Map<string, number>, outputs: Derived[]): boolean =>
  outputs.every(({ name, size }) => media.get(name) === size);

/** A replaced file stays on show by its recorded facts, until newer ones can be used. */
function chooseFacts(
  file: ListedFile,
  before: FileState | undefined,
  recipe: string,
  { media }: FilesNow,
): Candidate {
  const isCurrent = (facts?: Facts) =>
    facts?.version === file.entry.version && facts.recipe === recipe;
  const fetched = file.fetched === 'damaged' ? undefined : file.fetched;
  const isWhole = fetched !== undefined && areIn(media, outputsOf(fetched));
  const adopt = isCurrent(fetched)
    ? isWhole || !file.newerThanListing
    : isWhole && !isCurrent(before?.facts);
  const facts = adopt ? fetched : before?.facts;
  const upToDate = adopt || file.seen === before?.seen;
  return { ...file, before, facts, current: isCurrent(facts), upToDate };
}

/** GPS coordinates do not wait for their file to be derived again, which may never succeed. */
function withdrawFullSize(file: Candidate, { big: allowed }: FullRecipe): Candidate {
  const { facts, before, fetched } = file;
  const withdrawn = [facts, before?.facts, fetched].flatMap((known) => {
    const big = known === 'damaged' ? undefined : known?.big;
    return big && (allowed === 'none' || (big.located && allowed !== 'with-location'))
      ? big.name
      : [];
  });
  if (!facts?.big || !withdrawn.includes(facts.big.name)) return { ...file, withdrawn };
  return { ...file, facts: { ...facts, big: undefined, recipe: '' }, current: false, withdrawn };
}

function neededOutputs(facts: Facts | undefined, verdict: Verdict | undefined): Derived[] {
  if (!facts || verdict?.is === 'left-out') return [];
  if (verdict?.is !== 'companion') return outputsOf(facts);
  return verdict.role === 'motion' && facts.video ? [facts.video] : [];
}

const SHOWN_AS: Partial<Record<Verdict['is'], FileState['shown']>> = {
  shown: 'item',
  companion: 'companion',
};

interface Decision {
  state: FileState;
  wanted: boolean;
  ready: boolean;
  heal: boolean;
}

function decide(
  file: Candidate,
  verdict: Verdict | undefined,
  needed: Derived[],
  recipe: string,
  now: FilesNow,
): Decision {
  const { name, facts } = file;
  const { key: _key, ...entry } = file.entry;
  const leftOut =
    verdict?.is === 'left-out' ? { reason: verdict.reason, remedy: verdict.remedy } : undefined;
  if (verdict?.is === 'left-out' && !verdict.needsFacts)
    return { state: { name, leftOut }, wanted: false, ready: false, heal: false };

  const ready = facts !== undefined && areIn(now.media, needed);
  const shown = ready && verdict ? SHOWN_AS[verdict.is] : undefined;
  const hash = fileHash(file.entry, recipe);
  const known = { name, entry, facts, shown, leftOut };
  // A publish that broke off may have removed the facts file of a file that has since come back.
  if (ready && file.current && file.seen !== undefined) {
    // Without a hash, every message about the file brings a publish. That is needed where `derive`
    // can have news of the same version: it could read the file at last, or wrote unwanted outputs.
    const mayChange = facts.mayRecover || needed.length < outputsOf(facts).length;
    const state = { ...known, seen: file.seen, hash: mayChange ? undefined : hash };
    return { state, wanted: true, ready, heal: facts.mayRecover === true && !now.eventsComing };
  }
  return { ...awaitFile(file, known, hash, ready, now), wanted: true, ready };
}

/** A file that is not derived goes to `derive`, unless it is known to be on its way there. */
function awaitFile(
  file: Candidate,
  known: FileState,
  hash: string,
  ready: boolean,
  now: FilesNow,
): Pick<Decision, 'state' | 'heal'> {
  const finished = now.finished.has(file.name);
  const asked = file.before?.asked === hash;
  const eventComing = now.eventsComing && !wasHandled(file);
  const heal = !file.unplugged && (finished || !now.eventsComing || !(asked || eventComing));
  // Without `seen`, the facts are read again next time. Their missing outputs may have arrived by
  // then, and `derive` may call a file finished by facts that this album has not taken in.
  const seen = ready && file.upToDate && !finished ? file.seen : undefined;
  return {
    heal,
    state: { ...known, seen, waiting: true, asked: heal || asked ? hash : undefined },
  };
}

/** Whether this version's event has come and gone. Facts are the last thing that `derive` writes. */
function wasHandled({ entry, before, facts, fetched, newerThanListing }: Candidate): boolean {
  if (before?.leftOut || fetched === 'damaged') return true;
  return (
    facts?.version === entry.version || (fetched?.version === entry.version && !newerThanListing)
  );
}

function diffMedia(
  outcomes: (Candidate & Decision & { needed: Derived[] })[],
  media: Map<string, number>,
): Pick<FilesDiff, 'strayMedia' | 'supersededMedia'> {
  const needed = new Set(outcomes.flatMap((file) => file.needed.map(({ name }) => name)));
  const spare = [...media.keys()].filter((name) => !needed.has(name) && ownerOfDerived(name));
  if (spare.length === 0) return { strayMedia: [], supersededMedia: [] };

  const ownersOf = (test: (state: FileState) => unknown) =>
    new Set<string | undefined>(
      outcomes.filter(({ state }) => test(state)).map(({ name }) => ownerOf(name)),
    );
  // `derive` may have written these, and not yet their facts.
  const inProgress = ownersOf(({ waiting, leftOut }) => waiting && !leftOut);
  const onShow = ownersOf(({ shown, facts }) => shown && facts?.media);
  const withdrawn = new Set(outcomes.flatMap((file) => file.withdrawn ?? []));
  const isSuperseded = (name: string) => !withdrawn.has(name) && onShow.has(ownerOfDerived(name));
  const unwanted = spare.filter(
    (name) => withdrawn.has(name) || !inProgress.has(ownerOfDerived(name)),
  );
  return {
    strayMedia: unwanted.filter((name) => !isSuperseded(name)),
    supersededMedia: unwanted.filter(isSuperseded),
  };
}
