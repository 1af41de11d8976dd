import { shippedTemplates } from '../lambda/pages/shipped.ts';
import { startAws } from '../test/support/aws.ts';
import { readTree } from '../test/support/scratch.ts';
import { printTable } from './measure.ts';

/** Loopback buckets with the shipped sets, and this process's variables pointing at them. */
export async function deployed(): ReturnType<typeof startAws> {
  const aws = await startAws();
  Object.assign(process.env, aws.env, {
    ASB_UPLOADS_QUEUE: '',
    ASB_ALBUMS_QUEUE: '',
    POWERTOOLS_LOG_LEVEL: 'ERROR',
    POWERTOOLS_METRICS_DISABLED: 'true',
  });
  await aws.putAll('templates', readTree(shippedTemplates()), 'shipped/');
  return aws;
}

export interface S3Request {
  kind: string;
  /** Writes and listings cost 12.5 times as much as reads. */
  isDear: boolean;
}

/** The first that fits a request's bucket and key, or its prefix, names what it is for. */
const SUBJECTS: [RegExp, string][] = [
  [/^\/photos\//, 'photos'],
  [/^\/templates\//, 'templates'],
  [/^\/site\/.*_asb(\/|%2F)/, 'renditions'],
  [/^\/site\//, 'pages'],
  [/^\/state\/(.*\/)?(recipe|skipped)/, 'recipe or skipped mark'],
  [/^\/state\/.*facts(\/|%2F)/, 'facts'],
  [/^\/state\/albums\//, 'records'],
  [/^\/state\/unfinished/, 'marker'],
  [/^\/state\//, 'state'],
];

const VERBS: Record<string, string> = {
  GET: 'Read',
  HEAD: 'Look up',
  PUT: 'Write',
  POST: 'Delete',
};

/** The handler's requests to S3, out of all that the server was asked. */
export function s3Requests(all: { method: string; url: string; action?: string }[]): S3Request[] {
  return all
    .filter(
      ({ method, url, action }) => !action && !(method === 'PUT' && url.startsWith('/photos/')),
    )
    .map(({ method, url }) => {
      const verb = url.includes('list-type') ? 'List' : VERBS[method];
      const subject = SUBJECTS.find(([pattern]) => pattern.test(url))?.[1];
      return { kind: `${verb} ${subject}`, isDear: verb !== 'Read' && verb !== 'Look up' };
    });
}

export interface Column {
  title: string;
  requests: S3Request[];
  /** What each count is multiplied by. */
  scale: number;
}

/** Prints how many requests there are of each kind. */
export function printRequests(columns: Column[]): void {
  const kinds = new Set(columns.flatMap(({ requests }) => requests.map(({ kind }) => kind)));
  const row = (name: string, counts: (request: S3Request) => boolean) => {
    const cells = columns.map(({ title, requests, scale }) => [
      title,
      Math.round(requests.filter(counts).length * scale).toLocaleString('en'),
    ]);
    return { 'S3 requests': name, ...Object.fromEntries(cells) };
  };
  printTable([
    ...[...kinds].sort().map((name) => row(name, ({ kind }) => kind === name)),
    row('In all', () => true),
  ]);
}
