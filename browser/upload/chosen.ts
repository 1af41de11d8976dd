import { MAX_FILE_BYTES, type Reason } from '../../lambda/access/upload/protocol.ts';
import { promisedBy } from '../../lambda/media/kinds.ts';

/** `other` is a failure that another attempt may mend. */
export type Problem = Exclude<Reason, 'request'> | 'other';

/** A file that the guest chose, and how far it has come. */
export interface Chosen {
  file: File;
  /** Sub-albums below the link's folder. */
  folders: string[];
  state: 'waiting' | 'sending' | 'sent' | 'shown' | 'failed';
  sentBytes: number;
  problem?: Problem;
  /** Where it is stored, once it is. */
  stored?: { album: string; name: string };
  /** The album had it before. */
  isRepeat?: boolean;
}

/** What the service would refuse is refused here, before a phone has read all of it. */
function problemOf({ name, size }: File): Problem | undefined {
  const kind = promisedBy(name);
  if (!kind || kind === 'unreadable') return 'kind';
  return size === 0 || size > MAX_FILE_BYTES ? 'size' : undefined;
}

export function choose(file: File, folders: string[]): Chosen {
  const problem = problemOf(file);
  return { file, folders, state: problem ? 'failed' : 'waiting', sentBytes: 0, problem };
}

export const isUnsent = ({ state }: Chosen): boolean => state === 'waiting' || state === 'sending';
