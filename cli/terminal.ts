import type { BuildReport, Problem, Progress } from '../lambda/index.ts';

/** A file's name must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]/gu,
    (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** One entry for each file. Pages that fail alike, as under one broken template, share one. */
export function problemLines(label: string, problems: Problem[]): string[] {
  const alike = new Map<unknown, { first: Problem; more: number }>();
  for (const problem of problems) {
    const key = problem.kind === 'page' ? problem.message : problem;
    const known = alike.get(key);
    if (known) known.more++;
    else alike.set(key, { first: problem, more: 0 });
  }
  return [...alike.values()].map(({ first, more }) => {
    const others = more > 0 ? ` and ${counted(more, 'other page')}` : '';
    return printable(`${label}: ${first.path}${others}: ${first.message.replaceAll('\n', '\n  ')}`);
  });
}

export function printProblems({
  warnings,
  failures,
}: Pick<BuildReport, 'warnings' | 'failures'>): void {
  for (const line of [...problemLines('note', warnings), ...problemLines('failed', failures)])
    console.error(line);
}

export function summaryOf(report: BuildReport, seconds: number): string {
  const { files, albums, decoded, written, removed, failures, leftOut, target } = report;
  const work =
    written + removed + decoded === 0
      ? 'Nothing changed'
      : `Decoded ${decoded}, wrote ${counted(written, 'file')}, removed ${removed}`;
  const failed = failures.length > 0 ? ` ${failures.length} failed.` : '';
  const hidden =
    leftOut.length > 0
      ? `\n${counted(leftOut.length, 'file')} left out as hidden, deleted or replaced by an edit: "asb status" lists them.`
      : '';
  return printable(
    `${counted(files, 'item')} in ${counted(albums, 'album')}: ${target}\n${work} (${seconds.toFixed(1)} s).${failed}${hidden}`,
  );
}

const BAR_WIDTH = 28;
const REDRAW_MS = 80;

/** One line that changes, with a bar where the share that is done is known. Only on a terminal. */
export function statusLine(): { show(words: string, share?: number): void; clear(): void } {
  const { stderr } = process;
  let drawnAt = 0;
  return {
    show(words, share = Number.NaN) {
      if (!stderr.isTTY || Date.now() - drawnAt < REDRAW_MS) return;
      drawnAt = Date.now();
      const bar = share >= 0 ? `${'█'.repeat(BAR_WIDTH * share).padEnd(BAR_WIDTH, '░')} ` : '';
      stderr.write(`\r${(bar + words).slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
    },
    clear() {
      if (drawnAt > 0) stderr.write('\r\x1b[K');
      drawnAt = Number.POSITIVE_INFINITY;
    },
  };
}

export function progressBar(): { update(progress: Progress): void; clear(): void } {
  const { show, clear } = statusLine();
  return {
    update({ done, total, albums }) {
      const words = counted(albums, 'album');
      if (total > 0) show(`${done}/${total} files, ${words}`, done / total);
      else show(words);
    },
    clear,
  };
}
