import { type Companion, companionsOf } from '../../items/pairs.ts';
import type { Entry } from '../../store/store.ts';
import { type Derived, type Facts, outputsOf, ownerOf, ownerOfDerived } from '../state/facts.ts';
import type { FileState } from '../state/record.ts';
import type { Survey, SurveyedFile } from './survey.ts';

export interface Healing {
  /** The stamp of the present recipe. */
  recipe: string;
  /** Whether full-size files may hold positions. */
  located: boolean;
  /** Files that a message says are finished. */
  named: Set<string>;
  /** No underived file can be assumed to be on its way. */
  all: boolean;
  /** The first half of this publish sent every underived file back. */
  allSent: boolean;
  /** A file that was sent back before, and is still not derived, goes again. */
  sendAgain: boolean;
  /** Whether an earlier request for a file will still be delivered. */
  trustAsked: boolean;
}

export interface Shown {
  entry: Entry;
  facts: Facts;
  companion?: Companion;
}

export interface Reconciled {
  states: FileState[];
  /** Files whose facts and outputs are all there, though perhaps of an earlier version. */
  shown: Shown[];
  /** Keys to send back to derive. */
  heal: string[];
  /** Names in the media folder, and keys of facts files, that belong to nothing. */
  strayMedia: string[];
  strayFacts: string[];
  /** Renditions that only an earlier version of a file's page can need. */
  supersededMedia: string[];
}

/** Decides, for one album's files, what is shown, what is derived again and what is removed. */
export function reconcile(
  survey: Pick<Survey, 'files' | 'derived' | 'factsFiles'>,
  before: FileState[],
  healing: Healing,
): Reconciled {
  const earlier = new Map(before.map((state) => [state.name, state]));
  const present = (outputs: Derived[]) =>
    outputs.every(({ name, size }) => survey.derived.get(name) === size);
  const isCurrent = ({ entry }: SurveyedFile, facts?: Facts) =>
    facts?.version === entry.version && facts.recipe === healing.recipe;

  const withdrawn = new Set(
    before.flatMap(({ facts }) =>
      facts?.big?.located && !healing.located ? [facts.big.name] : [],
    ),
  );
  const chosen = survey.files.map((file) => {
    const prior = earlier.get(file.name);
    const fetched = file.fetched === 'damaged' ? undefined : file.fetched;
    const whole = fetched !== undefined && present(outputsOf(fetched));
    const adopt = whole && (isCurrent(file, fetched) || !isCurrent(file, prior?.facts));
    const facts = adopt ? fetched : prior?.facts;
    if (!facts?.big?.located || healing.located) return { file, prior, fetched, adopt, facts };
    // A position does not wait for its file to be derived again, which may never succeed.
    withdrawn.add(facts.big.name);
    return { file, prior, fetched, adopt, facts: { ...facts, big: undefined, recipe: '' } };
  });
  const companions = companionsOf(
    chosen.flatMap(({ file, facts }) => (facts ? [{ name: file.name, media: facts.media }] : [])),
  );

  const result: Reconciled = {
    states: [],
    shown: [],
    heal: [],
    strayMedia: [],
    strayFacts: [],
    supersededMedia: [],
  };
  const needed = new Set<string>();
  const unsettledOwners = new Set<string>();
  for (const { file, prior, fetched, adopt, facts } of chosen) {
    const { name, entry, stamp } = file;
    const companion = companions.get(name);
    const outputs = facts ? neededOutputs(facts, companion) : [];
    const showable = facts !== undefined && present(outputs);
    if (showable) result.shown.push({ entry, facts, companion });
    for (const output of outputs) needed.add(output.name);

    if (showable && isCurrent(file, facts)) {
      if (facts.denied && healing.all) result.heal.push(entry.key);
      // A companion's spare renditions may be written again, so no message about it is covered.
      result.states.push({ name, facts, seen: file.seen, stamp: companion ? undefined : stamp });
      continue;
    }
    unsettledOwners.add(ownerOf(name));
    // Facts are written last, so a version that has them is not on its way any more.
    const derivedOnce =
      file.fetched === 'damaged' ||
      facts?.version === entry.version ||
      (fetched?.version === entry.version && !file.newerThanListing);
    const asked = healing.trustAsked && prior?.asked === stamp;
    const inVain = !healing.trustAsked && (healing.allSent || prior?.asked !== undefined);
    const named = healing.named.has(name);
    const heal = healing.all || named || (derivedOnce && !asked) || (inVain && healing.sendAgain);
    if (heal) result.heal.push(entry.key);
    // Facts that were not adopted may yet be completed without changing, so they are read again.
    // So are those of a file that derive calls finished, or the two jobs could disagree for ever.
    const seen = showable && !named && (adopt || file.seen === prior?.seen) ? file.seen : undefined;
    result.states.push({
      name,
      facts,
      seen,
      waiting: true,
      asked: heal || asked || inVain ? stamp : undefined,
    });
  }

  // Largest first, so that no core is left idle while the last one is decoded.
  const sizes = new Map(
    result.heal.length > 0 ? survey.files.map(({ entry }) => [entry.key, entry.size]) : [],
  );
  result.heal.sort((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0));

  const shownOwners = () =>
    new Set(result.shown.flatMap(({ facts }) => (facts.media ? [ownerOf(facts.name)] : [])));
  let owners: Set<string> | undefined;
  for (const name of survey.derived.keys()) {
    const owner = needed.has(name) ? undefined : ownerOfDerived(name);
    if (owner === undefined || (unsettledOwners.has(owner) && !withdrawn.has(name))) continue;
    owners ??= shownOwners();
    (owners.has(owner) && !withdrawn.has(name) ? result.supersededMedia : result.strayMedia).push(
      name,
    );
  }
  const owned = new Set(survey.files.map(({ listed }) => listed));
  result.strayFacts = survey.factsFiles.filter((entry) => !owned.has(entry)).map(({ key }) => key);
  return result;
}

function neededOutputs(facts: Facts, companion?: Companion): Derived[] {
  if (!companion) return outputsOf(facts);
  return companion.role === 'motion' && facts.video ? [facts.video] : [];
}
