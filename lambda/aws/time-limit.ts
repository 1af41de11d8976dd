import type { Context } from 'aws-lambda';

export type Invocation = Partial<Pick<Context, 'getRemainingTimeInMillis'>>;

export interface TimeLimit {
  /** When a conversion must end, leaving time to upload its result. */
  deadline: number | undefined;
  /** Whether it is too late to begin another job. */
  isLate(): boolean;
}

export function timeLimitOf(context: Invocation | undefined): TimeLimit {
  const remaining = () => context?.getRemainingTimeInMillis?.() ?? Number.POSITIVE_INFINITY;
  const total = remaining();
  const reserve = Math.min(120_000, Math.max(2000, total / 4));
  return {
    deadline: Number.isFinite(total) ? Date.now() + total - reserve : undefined,
    isLate: () => remaining() < reserve,
  };
}
