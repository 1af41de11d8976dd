// `asb check` against local stand-ins, whole and with each part broken in turn.
import { expect, onTestFinished, test, vi } from 'vitest';
import { checkCommand } from '../../cli/commands/check.ts';
import { handler } from '../../lambda/handler.ts';
import { startStack } from '../check/stand-ins.ts';
import { readBucket } from '../support/aws.ts';

const GUARDED = { private: ['Clients', 'Us'], uploads: true };
const LOCKED = { password: 'open sesame' };
/** For a test that waits for the time to run out, and in which nothing else has to arrive. */
const IMPATIENT = { wait: '1' };

async function check({ outputs }, flags = {}) {
  const log = vi.spyOn(console, 'log').mockReturnValue();
  onTestFinished(() => log.mockRestore());
  const status = await checkCommand({ outputs, wait: '200', ...flags });
  const printed = log.mock.calls.join('\n');
  log.mockClear();
  return { status, printed, failed: printed.match(/^FAILED.*\n.*\n.*/gm) ?? [] };
}

const dropped = async () => ({ batchItemFailures: [] });

function movableClock() {
  const { now } = Date;
  let ahead = 0;
  Date.now = () => now() + ahead;
  onTestFinished(() => {
    Date.now = now;
  });
  return {
    skip(seconds) {
      ahead += seconds * 1000;
    },
  };
}

async function expectNothingLeft({ links }) {
  expect(await readBucket('s3://photos')).toEqual({});
  expect(links.values.size).toBe(0);
}

test.each([
  ['a public site', {}, {}, 11],
  ['a site with a password', LOCKED, LOCKED, 12],
  ['a site with private folders and uploads', GUARDED, {}, 15],
])('%s passes, and nothing is left', async (_, context, flags, count) => {
  const stack = await startStack(context);
  const { status, printed } = await check(stack, flags);
  expect(printed).toContain(`All ${count} checks passed.`);
  expect(status).toBe(0);
  await expectNothingLeft(stack);
});

/** Each breaks one part, and names the lines that must fail, with their cause or remedy. */
const FAULTS = {
  'the site does not answer': {
    breaks: ({ front }) => front.close(),
    fails: [/answers\n.*does not answer.*\n.*DistributionDomain/],
  },
  'the password is not given': { context: LOCKED, fails: [/asks for a password\n.*ASB_PASSWORD/] },
  'the photos bucket refuses the owner': {
    breaks({ aws }) {
      aws.refuse = ({ method, url }) => method === 'PUT' && url.startsWith('/photos') && 403;
    },
    fails: [/is uploaded\n.*cannot write s3:\/\/photos.*\n.*Use credentials/],
  },
  'no events reach the functions': {
    flags: IMPATIENT,
    breaks({ lambda }) {
      lambda.run = dropped;
    },
    fails: ['JPEG', 'HEIC', 'film'].map((kind) => RegExp(`${kind}.*\n.*no sign.*\n.*its events`)),
  },
  'ffmpeg does not run': {
    breaks({ front }) {
      vi.stubEnv('ASB_FFMPEG', '/no/ffmpeg');
      const [{ origin }, clock] = [front, movableClock()];
      front.origin = (uri, range) => {
        if (uri.includes('film.avi')) clock.skip(300);
        return origin(uri, range);
      };
    },
    fails: [/a film is published\n.*has not finished.*\n.*log of the Films function/],
  },
  'a template is broken': {
    breaks: ({ aws }) =>
      aws.put('templates', 'user/template/default/ASB__Item__File__Image__Heic.html', '{{#open}}'),
    fails: [/a HEIC is published\n.*Heic\.html/],
  },
  'CloudFront cannot read renditions': {
    breaks({ front }) {
      const { origin } = front;
      front.origin = (uri, range) => (/\.mp4$/.test(uri) ? { status: 403 } : origin(uri, range));
    },
    fails: [/a film is published\n.*\.mp4 answers 403/],
  },
  'a header, ranges and the error page are lost': {
    breaks({ front }) {
      const { origin } = front;
      delete front.headers['content-security-policy'];
      front.origin = (uri) => origin(uri);
      front.errorPage = undefined;
    },
    fails: [/lacks content-security-policy/, /answers 200, not 206/, /S3's own error/],
  },
  'the site also serves the photos bucket': {
    breaks({ front }) {
      const { origin } = front;
      front.origin = (uri, range) => origin(uri, range, /\.jpg$/.test(uri) ? 'photos' : 'site');
    },
    fails: [/not on show\n.*the site serves .*picture\.jpg/],
  },
  'the edge function is detached from a site with a password': {
    context: LOCKED,
    flags: LOCKED,
    breaks({ front }) {
      front.edge = ({ request }) => request;
    },
    fails: [
      /opens its page\n.*answers 404/,
      /names the unlisted album/,
      /are refused\n.*answers 200 to a stranger/,
    ],
  },
  'the link store refuses the owner': {
    context: GUARDED,
    breaks({ links }) {
      links.refuse = () => [403, 'AccessDeniedException', 'Not allowed'];
    },
    fails: [/a new link opens\n.*Not allowed.*\n.*SharePolicyArn/],
  },
  'the gate misses a private folder, and the function URL refuses CloudFront': {
    context: GUARDED,
    breaks({ front }) {
      const { edge } = front;
      front.edge = (event) => (event.request.uri === '/Us/' ? event.request : edge(event));
      front.api = async () => new Response('Forbidden', { status: 403 });
    },
    fails: [/\/Us\/ answers 404 to a stranger/, /the upload service answers 403/],
  },
  'the photos bucket has no CORS rule': {
    context: GUARDED,
    breaks() {
      const { fetch } = globalThis;
      const spy = vi
        .spyOn(globalThis, 'fetch')
        .mockImplementation(async (url, init) =>
          init.method === 'OPTIONS' ? new Response(null, { status: 403 }) : fetch(url, init),
        );
      onTestFinished(() => spy.mockRestore());
    },
    fails: [/does not let pages.*\n.*CORS rule/],
  },
};

test.each(Object.keys(FAULTS))('where %s, those lines say what to do', async (name) => {
  const { context, flags, breaks, fails } = FAULTS[name];
  const stack = await startStack(context);
  await breaks?.(stack);
  const { status, failed } = await check(stack, flags);
  expect(failed).toEqual(fails.map((pattern) => expect.stringMatching(pattern)));
  expect(status).toBe(1);
  await expectNothingLeft(stack);
});

test('where deletions do not reach the functions, the pages that stay are reported', async () => {
  const stack = await startStack();
  const clock = movableClock();
  let isDeleted = false;
  stack.lambda.run = (event, context) => {
    isDeleted ||= event.Records[0].body.includes('ObjectRemoved');
    return isDeleted ? dropped() : handler(event, context);
  };
  const { origin } = stack.front;
  stack.front.origin = (...request) => {
    if (isDeleted) clock.skip(300);
    return origin(...request);
  };
  const { failed } = await check(stack);
  expect(failed).toEqual([expect.stringMatching(/is still there.*\n.*its deletions/)]);
});

test('Ctrl-C ends the wait and still removes the album', async () => {
  const stack = await startStack();
  stack.lambda.run = vi.fn(dropped).mockImplementationOnce(() => {
    process.listeners('SIGINT').at(-1)();
    return dropped();
  });
  expect((await check(stack)).printed).toContain('the check was stopped');
  await expectNothingLeft(stack);
});

test("a killed check's album is removed by a later one, but not a file of the owner's", async () => {
  const stack = await startStack();
  stack.lambda.run = dropped;
  const [killed, used] = ['asb-check-000000000001/', 'asb-check-000000000002/'];
  const files = { 'index.md': 'x', 'picture.jpg': 'x' };
  await stack.aws.putAll('photos', files, killed);
  await stack.aws.putAll('photos', { ...files, 'own.jpg': 'x' }, used);
  await check(stack, IMPATIENT);
  expect(Object.keys(await readBucket('s3://photos'))).toHaveLength(5);

  movableClock().skip(2 * 3600);
  await check(stack, IMPATIENT);
  expect(Object.keys(await readBucket('s3://photos'))).toEqual([
    `${used}index.md`,
    `${used}own.jpg`,
  ]);
});
