// What `asb share` says about links.
import type { Link } from '../../lambda/access/link.ts';
import type { ListedLink } from '../../lambda/access/link-store.ts';
import { folderName, foldName, privateFolderOf } from '../../lambda/access/private-folders.ts';
import { counted, printable } from '../terminal.ts';
import type { SharedSite } from './site.ts';

const moment = (time: number) =>
  `${new Date(time).toISOString().slice(0, 16).replace('T', ' ')} UTC`;

const caps = ({ files, bytes }: NonNullable<Link['add']>) =>
  `${counted(files, 'file')} and ${bytes / 1e9} GB`;

export function describeLink({ folder, add, expires }: Link): string {
  const what = folder === '' ? 'the whole site' : printable(folderName(folder));
  const right = add ? `see ${what} and add up to ${caps(add)}` : `see ${what}`;
  return `Anyone with this link can ${right}, until ${expires ? moment(expires) : 'you revoke it'}.`;
}

/** Where a link will not do what its maker may expect. */
export function linkNotes({ folder, add }: Link, site: SharedSite): string[] {
  const setting = (flag: string, prop: string) =>
    site.isDeployed ? `set "${prop}" in cdk.json and deploy` : `serve with ${flag}`;
  if (!site.privateFolders) {
    const flags = add ? '--private or --uploads' : '--private';
    return [
      `so far nothing has been served from ${site.state} with ${flags}: without that, ${folderName(folder)} is public anyway`,
    ];
  }
  const notes: string[] = [];
  if (privateFolderOf(site.privateFolders, folder) === undefined) {
    const change = setting('--private', 'private');
    notes.push(
      `${folderName(folder)} is public anyway: anyone can see it. To change that, ${change}`,
    );
  }
  const isBelow = (inner: string) =>
    inner !== foldName(folder) && inner.startsWith(foldName(folder));
  const closed = site.privateFolders.filter((inner) => isBelow(foldName(inner)));
  if (closed.length > 0) {
    notes.push(`it does not open the private ${closed.map(folderName).join(', ')}`);
  }
  if (add && !site.uploads) {
    notes.push(
      `uploads are off, so it only shows the album until you ${setting('--uploads', 'uploads')}`,
    );
  }
  return notes;
}

export function linkTable(links: ListedLink[], now: number): string {
  const until = ({ expires }: Link) =>
    expires === undefined ? 'no end' : `${moment(expires)}${expires > now ? '' : ' (expired)'}`;
  const rows = [
    ['ID', 'FOLDER', 'MAY', 'UNTIL', 'LABEL'],
    ...links.map((link) => [
      link.id,
      printable(folderName(link.folder)),
      link.add ? `add ${caps(link.add)}` : 'view',
      until(link),
      printable(link.label ?? ''),
    ]),
  ];
  const width = (column: number) => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = rows[0]?.map((_, column) => width(column)) ?? [];
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
