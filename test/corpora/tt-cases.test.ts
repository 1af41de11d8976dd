import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Template } from '../../lambda/template/index.ts';
import { corpus } from '../support/corpora.ts';
import { scratch } from '../support/scratch.ts';
import { CASES, CONFIGURED, FILES, VARIABLES } from '../template/toolkit-cases.ts';

describe("the Toolkit's own cases", () => {
  const cases = JSON.parse(readFileSync(corpus('tt-cases/cases.json'), 'utf8'));

  test('are all there', () => {
    expect(cases).toHaveLength(500);
  });

  test.each(cases)('$id', ({ template, config, vars, files, expected }) => {
    const engine = new Template({ ...config, SYNTAX: 'tt', INCLUDE_PATH: [scratch(files)] });
    const output = engine.processText(template, vars).replace(/[\r\n]+$/, '');
    expect(output).toBe(expected);
  });
});

const PERL = `
  use Template; use JSON::PP;
  my $json = JSON::PP->new->utf8;
  while (my $line = <STDIN>) {
    my ($config, $text, $variables) = @{ $json->decode($line) };
    utf8::upgrade($text);
    my $engine = Template->new(%$config, INCLUDE_PATH => $ARGV[0]);
    my $page = '';
    $engine->process(\\$text, $variables, \\$page) or $page = '' . $engine->error;
    print $json->encode([$page]), "\\n";
  }`;

test("Perl prints what this project's own cases expect", () => {
  const plain = Object.values(CASES).flat();
  const rows = [...plain.map((row) => [{}, ...row]), ...CONFIGURED];
  const input = rows.map(([config, text]) => JSON.stringify([config, text, VARIABLES])).join('\n');
  const options = { input, env: { ...process.env, TZ: 'UTC', LC_ALL: 'C' }, stdio: 'pipe' };
  const lines = execFileSync('perl', ['-e', PERL, scratch(FILES)], options)
    .toString()
    .split('\n');
  expect(rows.map(([, text], index) => [text, ...JSON.parse(lines[index])])).toEqual(
    rows.map(([, text, expected]) => [text, expected]),
  );
});
