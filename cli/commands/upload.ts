import { basename, resolve } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { isIgnored } from '../../lambda/items/sidecars/index.ts';
import type { Problem } from '../../lambda/jobs/state/record.ts';
import { checkSource } from '../../lambda/local/guards.ts';
import { encodePath, siteFolder } from '../../lambda/pages/addresses.ts';
import { FolderStore } from '../../lambda/store/folder.ts';
import { isBucket, keyWithin, normalLocation, openStore } from '../../lambda/store/location.ts';
import type { Flags } from '../flags.ts';
import { stackOutput } from '../stack-outputs.ts';
import { counted, printable, printProblems, statusLine } from '../terminal.ts';
import { type Destination, openDestination } from '../upload/destination.ts';
import { isOfLibrary } from '../upload/local-files.ts';
import { type Publication, recordsAround, waitForPages } from '../upload/publication.ts';
import { removeInTurns, type Transfer, transfer } from '../upload/transfer.ts';

interface Places {
  folder: string;
  /** The album's own location. */
  location: string;
  /** Present where that lies in a deployed stack's photos. `album` is its key there. */
  stack?: { album: string; url: string; state: string };
}

interface UploadReport extends Omit<Transfer, 'failures'>, Publication {
  location: string;
  url?: string;
  deleted: string[];
}

/** Gives the exit status. */
export async function uploadCommand(given: string, flags: Flags): Promise<number> {
  const { folder, location, stack } = placesOf(given, flags);
  const dryRun = flags.dryRun === true;
  if (flags.wait && !stack)
    throw new Error('--wait needs the deployed stack that reads this location: give --outputs');
  const destination = await openDestination(location);
  const follow = flags.wait && stack && !dryRun ? await follower(stack, destination) : undefined;

  const moved = await transferAloud(new FolderStore(folder), destination, dryRun);
  const deleted = flags.delete ? await deleteExtra(moved, destination, dryRun) : [];
  const published = await follow?.([...moved.sent, ...deleted]);
  const report: UploadReport = {
    location,
    url: stack?.url,
    ...moved,
    deleted,
    ...{ warnings: [], leftOut: [], waiting: [], ...published },
    failures: [
      ...moved.failures.map(({ key, message }): Problem => ({ path: key, kind: 'file', message })),
      ...(published?.failures ?? []),
    ],
  };
  printProblems(report);
  const lines = summaryOf(report, flags).map(printable);
  console.log(flags.json ? JSON.stringify(report, null, 2) : lines.join('\n'));
  return report.failures.length + report.waiting.length > 0 ? 1 : 0;
}

function placesOf(given: string, flags: Flags): Places {
  if (given === '' || flags.to === '') throw new Error('a location is empty');
  const folder = normalLocation(given);
  if (isBucket(folder)) throw new Error(`${given} is a bucket: name a folder to upload`);
  checkSource(folder);
  const usesStack = flags.to === undefined || flags.outputs !== undefined || flags.wait;
  const photos = usesStack ? stackOutput('UploadLocation', flags.outputs) : undefined;
  const top = flags.to ?? photos;
  if (top === undefined)
    throw new Error(
      'no deployed stack is known: run this where "cdk deploy" ran, or give --to or --outputs',
    );

  const names = String(flags.album ?? basename(resolve(given)))
    .split('/')
    .filter(Boolean);
  const unfit = names.find(isIgnored);
  if (unfit)
    throw new Error(`a folder named "${unfit}" is never published: name the album with --album`);
  const location = normalLocation([normalLocation(String(top)), ...names].join('/'));
  if ((keyWithin(folder, location) ?? keyWithin(location, folder)) !== undefined)
    throw new Error(`${folder} and ${location} overlap: name another place with --to`);

  const inside = photos && keyWithin(normalLocation(photos), location);
  if (inside === undefined) return { folder, location };
  const album = inside && `${inside}/`;
  const site = String(stackOutput('SiteUrl', flags.outputs)).replace(/\/?$/, '/');
  const state = String(stackOutput('StateLocation', flags.outputs));
  return { folder, location, stack: { album, url: site + encodePath(siteFolder(album)), state } };
}

/** A terminal gets one line that changes, and a log gets a line for each file. */
async function transferAloud(
  source: FolderStore,
  destination: Destination,
  dryRun: boolean,
): Promise<Transfer> {
  const line = statusLine();
  const megabytes = (bytes: number) => Math.round(bytes / 1e6).toLocaleString('en');
  return transfer(source, destination, {
    dryRun,
    onProgress({ files, totalFiles, bytes, totalBytes, sent }) {
      const words = `${files}/${totalFiles} files, ${megabytes(bytes)}/${megabytes(totalBytes)} MB`;
      if (!dryRun) line.show(words, bytes / totalBytes);
      if (sent && dryRun) console.error(printable(`would send: ${sent}`));
      else if (sent && !process.stderr.isTTY) console.error(printable(`sent: ${sent} (${words})`));
    },
  }).finally(line.clear);
}

/** Lists what only the destination has, and gives what it then deleted. */
async function deleteExtra(
  moved: Transfer,
  destination: Destination,
  dryRun: boolean,
): Promise<string[]> {
  const { extra, failures, sent, unchanged } = moved;
  if (extra.length === 0) return [];
  // What cannot be read, or lies on a disk that is not mounted, only seems to be gone.
  if (failures.length > 0 || sent.length + unchanged.length === 0) {
    const cause = failures.length > 0 ? 'some files failed' : 'the folder is empty';
    failures.push({ key: './', message: `nothing was deleted, since ${cause}` });
    return [];
  }
  for (const key of extra)
    console.error(printable(`${dryRun ? 'would delete' : 'to delete'}: ${key}`));
  if (dryRun || !(await agrees(`Delete ${counted(extra.length, 'file')}? [y/N] `))) return [];
  await removeInTurns(destination, extra);
  return extra;
}

/** Only a person at a terminal is asked. */
async function agrees(question: string): Promise<boolean> {
  if (!process.stdin.isTTY) return true;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question(question).finally(() => terminal.close());
  return /^y/i.test(answer.trim());
}

/** Notes the state before the upload, and gives the function that waits after it. */
async function follower(
  { album, state: location }: NonNullable<Places['stack']>,
  { store }: Destination,
): Promise<(changed: string[]) => Promise<Publication>> {
  const state = await openStore(location);
  const inBucket = async () =>
    (await store.walk('', isOfLibrary))
      .filter(({ key }) => isOfLibrary(key))
      .map((entry) => ({ ...entry, key: album + entry.key }));
  const keys = (await inBucket()).map(({ key }) => key);
  const before = await recordsAround(state, [`${album}index.md`, ...keys]);

  return async (changed) => {
    const line = statusLine();
    console.error('Waiting for the pages. Ctrl-C stops the wait, and not the publishing.');
    const arrivals = {
      files: await inBucket(),
      changed: changed.map((key) => album + key),
      before,
    };
    const all = await waitForPages(state, arrivals, (count) => line.show(`${count} to go`)).finally(
      line.clear,
    );
    // A page's key may differ from its album's. Of the albums above, only their own failure counts.
    const isOurs = ({ path }: { path: string }) =>
      [album, siteFolder(album)].some((folder) => path.startsWith(folder)) || path.endsWith('/');
    return {
      ...all,
      failures: all.failures.filter(isOurs),
      warnings: all.warnings.filter(isOurs),
      leftOut: all.leftOut.filter(isOurs),
    };
  };
}

function summaryOf(report: UploadReport, { dryRun, wait }: Flags): string[] {
  const { location, url, sent, unchanged, heldBack, extra, deleted, failures, leftOut, waiting } =
    report;
  const ifAny = ({ length }: { length: number }, words: string) =>
    length > 0 ? [`${counted(length, 'file')} ${words}.`] : [];
  const isPublished = wait && !dryRun && waiting.length === 0;
  return [
    `${dryRun ? 'Would send' : 'Sent'} ${counted(sent.length, 'file')} to ${location}, with ${unchanged.length} there already.`,
    ...ifAny(failures, 'failed'),
    ...ifAny(heldBack, 'held back, since a file that may hide or replace them failed'),
    ...(deleted.length > 0
      ? ifAny(deleted, 'deleted')
      : ifAny(extra, 'there but not in the folder, and kept: see --delete')),
    ...ifAny(leftOut, 'hidden or replaced by an edit: see "asb status"'),
    ...waiting.map((path) => `still waiting: ${path || './'}: see "asb status"`),
    ...(url ? [`${isPublished ? 'Published at' : 'Its address is'} ${url}`] : []),
  ];
}
