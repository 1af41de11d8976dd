// CloudFront's runtime resembles njs more than it does Node.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { edgeCode } from '../../lambda/access/edge/index.ts';
import { loadEdgeCode } from '../../lambda/access/local-gate.ts';
import { CASES, idOf, outcomeOf, requestFor, SITES, STORE } from '../access/gate-cases.ts';
import { run, workshop } from '../infra/programs.ts';

const folder = workshop();

writeFileSync(
  join(folder, 'cloudfront'),
  `var values = ${JSON.stringify(STORE)};
  async function get(key) {
    if (!values[key]) throw new Error('no such key');
    return values[key];
  }
  export default { kvs: function () { return { get: get }; } };`,
);

async function underNjs(code, events) {
  const script = join(folder, 'function.js');
  writeFileSync(
    script,
    `${code}
    async function main(events) {
      for (var i = 0; i < events.length; i++) {
        var result = await handler(events[i]);
        console.log(JSON.stringify(result));
      }
    }
    main(${JSON.stringify(events)});`,
  );
  const output = await run('njs', ['-p', folder, script]);
  return output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

test.each(Object.keys(SITES))(
  'the gate of the site "%s" decides as its table says',
  async (name) => {
    const cases = CASES.filter(([site]) => site === name);
    const events = cases.map(([, address, holds]) => ({ request: requestFor(address, holds) }));
    const results = await underNjs(SITES[name], events);
    expect(
      results.map((result, index) => [...cases[index].slice(0, 3), outcomeOf(result)]),
    ).toEqual(cases);
  },
);

test.each([
  ['an open site', edgeCode({})],
  ['a password alone', edgeCode({ password: { text: 'sesame', site: 'Asb' } })],
  ['the gate', SITES.locked],
])('with %s, headers, cookies and bodies are the same as on Node', async (name, code) => {
  const media = { 'cache-control': { value: 'public, max-age=9, s-maxage=3, immutable' } };
  const events = [
    requestFor('/'),
    requestFor('/C++/', 'password'),
    requestFor('/Trip?q=1', 'password'),
    requestFor('/_asb/link/party'),
    requestFor(`/_asb/api/sign?link=${idOf('party')}`, 'party'),
    requestFor('/Clients/Autumn/Day/_asb/access.css', 'autumn'),
  ].map((request) => ({ request }));
  if (name === 'the gate')
    events.push({ request: requestFor('/a.mp4'), response: { headers: media } });

  const handler = loadEdgeCode(code, async (hash) => STORE[hash]);
  const onNode = await Promise.all(structuredClone(events).map(handler));
  expect(await underNjs(code, events)).toEqual(JSON.parse(JSON.stringify(onNode)));
});
