// Prints a cases.json made from a checkout of Template Toolkit. See docs/contributing.md.
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { renderInPerl } from './perl/probes.ts';

/** A test file's own settings are in its Perl code, so each case is tried with the usual ones. */
const SETTINGS = [{}, { POST_CHOMP: 1 }, { INTERPOLATE: 1 }, { INTERPOLATE: 1, POST_CHOMP: 1 }];
/** These reach outside the template, which the sandbox does not allow. */
const OUTSIDE =
  /\bUSE\s+(\w+\s*=\s*)?(cgi|datafile|directory|file|image|pod)\b|\b(stdout|stderr|html_entity)\b/i;

const withoutLineEnds = (text) => text.replace(/[\r\n]+$/, '');

function casesOf(folder, name) {
  const data = readFileSync(join(folder, name), 'utf8').split(/^__(?:DATA|END)__\n/m)[1] ?? '';
  const [running] = data.replace(/^#.*\n/gm, '').split(/^--\s*stop\s*--/m);
  const [, ...tests] = running.split(/^\s*--\s*test\s*--.*\n/m);
  return tests.flatMap((test, index) => {
    const pair = test.replace(/^--\s*(name|use)\b.*\n/gm, '');
    const [template, expected] = pair.split(/^\s*--\s*expect\s*--.*\n/m);
    if (expected === undefined || OUTSIDE.test(template)) return [];
    const id = `${name.replace(/\.t$/, '')}#${String(index + 1).padStart(2, '0')}`;
    return SETTINGS.map((config) => ({
      id,
      template,
      config,
      expected: withoutLineEnds(expected),
    }));
  });
}

const [checkout] = process.argv.slice(2);
if (!checkout) throw new Error('Usage: extract-tt-cases.ts CHECKOUT > cases.json');
const folder = join(checkout, 't');
const tried = globSync(['*.t', 'vmethods/*.t'], { cwd: folder })
  .sort()
  .flatMap((name) => casesOf(folder, name));
if (tried.length === 0) throw new Error(`There are no cases in ${folder}`);

const probes = tried.map(({ template, config }) => ({ text: template, config, data: {} }));
const printed = renderInPerl(probes, join(folder, 'no-files'));
const reproduced = tried.filter(({ expected }, at) => withoutLineEnds(printed[at]) === expected);
const cases = reproduced.filter(({ id }, at) => id !== reproduced[at - 1]?.id);
process.stdout.write(`${JSON.stringify(cases, null, 1)}\n`);
