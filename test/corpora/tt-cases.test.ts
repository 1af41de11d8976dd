import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Template } from '../../lambda/template/index.ts';
import { corpus } from '../support/corpora.ts';
import { scratch } from '../support/scratch.ts';
import { CASES, CONFIGURED, FILES } from '../template/toolkit-cases.ts';
import { renderInPerl } from './perl/probes.ts';

describe("the Toolkit's own cases", () => {
  const cases = JSON.parse(readFileSync(corpus('tt-cases/cases.json'), 'utf8'));

  test('are there', () => {
    expect(cases.length).toBeGreaterThan(0);
  });

  test.each(cases)('$id', ({ template, config = {}, vars = {}, files = {}, expected }) => {
    const engine = new Template({ ...config, SYNTAX: 'tt', INCLUDE_PATH: [scratch(files)] });
    const output = engine.processText(template, vars).replace(/[\r\n]+$/, '');
    expect(output).toBe(expected);
  });
});

test("Perl prints what this project's own cases expect", () => {
  const plain = Object.values(CASES).flat();
  const rows = [...plain.map((row) => [{}, ...row]), ...CONFIGURED];
  const probes = rows.map(([config, text]) => ({ config, text }));
  const printed = renderInPerl(probes, scratch(FILES));
  expect(rows.map(([, text], index) => [text, printed[index]])).toEqual(
    rows.map(([, text, expected]) => [text, expected]),
  );
});
