import { nameOf, type Store } from '../../store/store.ts';
import { forEachRequest } from '../settled.ts';
import { type AlbumRecord, type ChildState, readRecord } from '../state/record.ts';

export interface ChildQuestions {
  /** The keys of the album's folders in the source. */
  folders: string[];
  /** Sub-albums that a message says have a new summary. */
  answered: Set<string>;
  basisOf(child: string): string;
  /** Whether an earlier question will still be delivered. */
  trustAsked: boolean;
  /** Whether those that are behind get another try. */
  retry: boolean;
}

export interface Children {
  states: ChildState[];
  /** Those still in the source, which alone are shown. */
  present: ChildState[];
  /** Keys of those that must publish: new, gone, or made on another basis. */
  ask: string[];
}

const GONE = 'gone';

/** Reads only the records of sub-albums that spoke, so the cost does not grow with their number. */
export async function reviewChildren(
  state: Store,
  record: AlbumRecord,
  questions: ChildQuestions,
): Promise<Children> {
  const keyOf = (name: string) => `${record.album}${name}/`;
  const known = new Map(record.children.map((child) => [child.name, child]));
  await forEachRequest(questions.answered, async (name) => {
    const stored = await readRecord(state, keyOf(name));
    known.set(name, {
      name,
      account: stored.found === 'nothing' ? null : (stored.data?.account ?? undefined),
    });
  });

  const inSource = new Set(questions.folders.map(nameOf));
  const children: Children = { states: [], present: [], ask: [] };
  for (const name of [...new Set([...inSource, ...known.keys()])].sort()) {
    const { account: noted, asked, lost = record.lost } = known.get(name) ?? {};
    const gone = noted === null && !inSource.has(name);
    if (gone && (questions.trustAsked || questions.answered.has(name))) continue;
    // It may have come back for a while, and its word been lost with the process.
    const account = gone ? undefined : noted;
    const basis = inSource.has(name) ? questions.basisOf(keyOf(name)) : GONE;
    // One that was asked may have begun its work, though the basis has since changed back.
    const cutOff = asked !== undefined && !questions.trustAsked;
    const retry = questions.retry && account?.behind === true;
    const outdated = account !== null && (account?.basis !== basis || cutOff || retry);
    if (outdated && !(questions.trustAsked && asked === basis)) children.ask.push(keyOf(name));
    const child = {
      name,
      account,
      asked: outdated ? basis : undefined,
      lost: account === undefined ? lost : undefined,
    };
    children.states.push(child);
    if (inSource.has(name)) children.present.push(child);
  }
  return children;
}
