import { mergeOptions } from '../../options/index.ts';
import type { Summary } from '../../pages/summary.ts';
import { restrictionsOf } from '../publish/withdrawal.ts';
import type { Facts } from './facts.ts';
import type { AlbumRecord, AlbumSummary, Problem, SidecarState } from './record.ts';

interface AccountInFormat1 {
  basis: string;
  summary: Omit<Summary, 'requiredAssets'> & { needs: string[] };
}

interface RecordInFormat1 {
  album: string;
  account: AccountInFormat1 | null;
  skipped: boolean;
  located?: boolean;
  files: { name: string; facts?: Facts; waiting?: true }[];
  sidecars: (Omit<SidecarState, 'hash'> & { stamp: string })[];
  children: { name: string; account?: AccountInFormat1 | null; lost?: true }[];
  /** A size of -1 marks a page that a publish may or may not have written. */
  outputs: { key: string; size: number; stamp: string }[];
  problems: Problem[];
  pageProblems: Problem[];
  pending?: string[];
  lost?: true;
  stalled?: string;
}

/** Hashes that only spare work are left out, since an upgrade reads and renders everything again. */
export function recordFromFormat1(data: unknown): AlbumRecord {
  const old = data as RecordInFormat1;
  const { album, skipped, problems, pageProblems, lost, stalled } = old;
  const unknown = old.outputs.filter(({ size }) => size < 0).map(({ key }) => key);
  const options = { location: old.located ?? true, big: old.files.some(({ facts }) => facts?.big) };
  const unlisted = album !== '' && old.account?.summary.count === 0;
  return {
    ...{ album, skipped, problems, pageProblems, lost, stalled },
    summary: old.account && summaryOf(old.account),
    inputs: '',
    restrictions: restrictionsOf(mergeOptions([options]), { skip: skipped, unlisted }),
    files: old.files.map(({ name, facts, waiting }) => ({
      ...{ name, facts, waiting },
      shown: facts && !facts.error ? 'item' : undefined,
    })),
    // One that could not be read had an empty stamp.
    sidecars: old.sidecars
      .filter(({ stamp }) => stamp)
      .map(({ stamp, ...sidecar }) => ({ ...sidecar, hash: stamp })),
    children: old.children.map((child) => ({
      name: child.name,
      summary: child.account && summaryOf(child.account),
      lost: child.lost,
    })),
    outputs: old.outputs.map(({ key, size, stamp }) => ({ key, size, hash: stamp })),
    pending: unknown.length > 0 ? [...(old.pending ?? []), ...unknown] : old.pending,
  };
}

function summaryOf({ basis, summary: { needs, ...summary } }: AccountInFormat1): AlbumSummary {
  return { ...summary, requiredAssets: needs, settingsHash: basis };
}
