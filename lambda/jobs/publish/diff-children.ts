import type { AlbumRecord, ChildState } from '../state/record.ts';

export interface ChildrenNow {
  /** The names of the album's folders in the source. */
  folders: string[];
  /** The names of its links that lead nowhere, some of which may be albums on an unplugged disk. */
  brokenLinks: string[];
  answers: ChildState[];
  settingsHashOf(name: string): string;
}

export interface ChildrenDiff {
  states: ChildState[];
  /** Those still in the source, which alone are shown. */
  present: ChildState[];
  /** The names of those that must publish: new, gone, or made under other settings. */
  ask: string[];
}

/** Stands for the settings hash of a child that should have no summary at all. */
const GONE = 'gone';

/** Decides which sub-albums to show, to ask and to forget. */
export function diffChildren(
  record: Pick<AlbumRecord, 'children' | 'lost'>,
  now: ChildrenNow,
): ChildrenDiff {
  const known = withAnswers(record.children, now.answers);
  const inSource = new Set([...now.folders, ...now.brokenLinks.filter((name) => known.has(name))]);
  const diff: ChildrenDiff = { states: [], present: [], ask: [] };
  for (const name of [...new Set([...inSource, ...known.keys()])].sort()) {
    const before = known.get(name) ?? { name };
    if (before.summary === null && !inSource.has(name)) continue;
    const child = nextState(before, inSource.has(name) ? now.settingsHashOf(name) : GONE, record);
    if (child.asked && child.asked !== before.asked) diff.ask.push(name);
    diff.states.push(child);
    if (inSource.has(name)) diff.present.push(child);
  }
  return diff;
}

function withAnswers(recorded: ChildState[], answers: ChildState[]): Map<string, ChildState> {
  const known = new Map(recorded.map((child) => [child.name, child]));
  for (const answer of answers) {
    // A deleted album that waits for its own sub-albums speaks again by itself. Asking it after
    // each answer would be a loop for as long as one of those is stuck.
    const asked = answer.summary && known.get(answer.name)?.asked === GONE ? GONE : undefined;
    known.set(answer.name, { ...answer, asked });
  }
  return known;
}

/** A child that answered "no record" speaks again by itself, when its first file is derived. */
function nextState(
  { name, summary, lost }: ChildState,
  wanted: string,
  record: Pick<AlbumRecord, 'lost'>,
): ChildState {
  const isOutdated = summary !== null && summary?.settingsHash !== wanted;
  return {
    name,
    summary,
    asked: isOutdated ? wanted : undefined,
    lost: summary === undefined ? (lost ?? record.lost) : undefined,
  };
}
