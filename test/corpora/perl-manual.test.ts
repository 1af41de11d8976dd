// Perl's own Template Toolkit is the oracle for probes that follow its manual entry by entry.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { scratch } from '../support/scratch.ts';
import { FILES } from './perl/host.ts';
import {
  differences,
  manualHeadings,
  perlVersion,
  probesOf,
  renderHere,
  renderInPerl,
} from './perl/probes.ts';

const WHOLE_PAGES = ['Directives', 'VMethods', 'Syntax', 'Variables', 'Filters'];
const probes = [...WHOLE_PAGES, 'Plugins'].flatMap(probesOf);
const listed = differences();

test('the oracle is the version that the engine follows', () => {
  expect(perlVersion()).toBe('2.27');
});

describe.each(WHOLE_PAGES)('Template::Manual::%s', (page) => {
  test('has probes under each of its headings', () => {
    const wanted = manualHeadings(page).map((headings) => headings.join(' / '));
    const probed = probesOf(page).flatMap(({ headings }) => [headings[0], headings.join(' / ')]);
    expect(new Set(probed)).toEqual(new Set(wanted));
  });
});

test('every probe prints what Perl prints, unless it is listed as different, and then it is', () => {
  const folder = scratch(FILES);
  const inPerl = renderInPerl(probes, folder);
  expect(inPerl).toHaveLength(probes.length);
  for (const [index, probe] of probes.entries()) {
    const here = renderHere(probe, folder);
    const difference = listed.find(({ line }) => line === probe.line);
    expect.soft(here, probe.line).toBe(difference ? difference.output : inPerl[index]);
    if (difference) expect.soft(here, `no longer differs: ${probe.line}`).not.toBe(inPerl[index]);
  }
});

test('each listed difference is a probe, has a reason, and has its topic in the manual', () => {
  const manual = readFileSync('docs/template-toolkit.md', 'utf8');
  const lines = probes.map(({ line }) => line);
  for (const { topic, reason, line } of listed) {
    expect(lines, line).toContain(line);
    expect(reason, line).toBeTruthy();
    expect(manual.includes(`\n| ${topic} `), topic).toBe(true);
  }
});
