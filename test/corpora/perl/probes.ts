// Reads the probes, and renders them with Perl and with this engine.
//
// Each .txt file here follows the page of Perl's manual that has its name, under the same headings.
// A line is one probe: `SETTINGS :: TEMPLATE`, where the settings are optional, and are YAML. A
// template without a tag is taken for the inside of one. ␤ is a line feed, and ␍ a carriage return.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parse } from 'yaml';
import { Template, TemplateError } from '../../../lambda/template/index.ts';
import { DATA, SETTINGS, VMETHODS, variables } from './host.ts';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Each probe has the `headings` above it: one, or two where the manual has a second level. */
export function probesOf(page) {
  const probes = [];
  let headings = [];
  for (const line of readFileSync(here(`${page}.txt`), 'utf8').split('\n')) {
    const [, marks, heading] = /^(#+) (.*)/.exec(line) ?? [];
    if (marks) headings = [...headings.slice(0, marks.length - 1), heading];
    else if (line !== '') probes.push({ page, headings, line, ...probeOf(line) });
  }
  return probes;
}

function probeOf(line) {
  const [, settings = '', written] = /^(?:([A-Z][A-Z_1]+: .*?) :: )?(.*)$/.exec(line);
  const text = written.replaceAll('␤', '\n').replaceAll('␍', '\r');
  const isWhole = /\[[%*]|␤/.test(written) || /TAG|INTERPOLATE/.test(settings);
  return { config: parse(`{ ${settings} }`), text: isWhole ? text : `[% ${text} %]` };
}

/** differences.txt has a topic, then a reason, then probes, each followed by what is printed here. */
export function differences() {
  const listed = [];
  let topic;
  let reason;
  for (const line of readFileSync(here('differences.txt'), 'utf8').split('\n')) {
    if (line.startsWith('# ')) [topic, reason] = [line.slice(2), undefined];
    else if (line.startsWith('Why: ')) reason = line.slice(5);
    else if (line.startsWith('    ')) listed.at(-1).output = JSON.parse(line);
    else if (line !== '') listed.push({ topic, reason, line });
  }
  return listed;
}

export const perlVersion = () => perl(['-MTemplate', '-e', 'print $Template::VERSION']);

function perl(args, input) {
  const env = { PATH: process.env.PATH, TZ: 'UTC', LC_ALL: 'C.UTF-8' };
  return execFileSync('perl', args, { input, env, stdio: 'pipe' }).toString();
}

/** The headings of a page of the installed manual, in the form that probes have them. */
export function manualHeadings(page) {
  const folder = perl(['-MTemplate', '-e', 'print $INC{"Template.pm"} =~ s/\\.pm$//r']);
  const pod = readFileSync(`${folder}/Manual/${page}.pod`, 'utf8');
  let headings = [];
  return [...pod.matchAll(/^=head([12]) +(?!NAME)(.*?) *$/gm)].map(([, level, heading]) => {
    headings = [...headings.slice(0, level - 1), heading];
    return headings;
  });
}

/** What Perl prints for each `{ config, text, data }`, all in one process. */
export function renderInPerl(probes, folder) {
  const input = probes
    .map(({ config, text, data = DATA }) => JSON.stringify([config, text, data]))
    .join('\n');
  const lines = perl([here('render.pl'), folder], input)
    .trimEnd()
    .split('\n');
  return lines.map((line) => JSON.parse(line)[0]);
}

export function renderHere({ config, text }, folder) {
  const engine = new Template({ ...SETTINGS, ...config, SYNTAX: 'tt', INCLUDE_PATH: [folder] });
  for (const method of VMETHODS) engine.context.define_vmethod(...method);
  try {
    return engine.processText(text, variables());
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return `Failed: ${render(error)}`;
  }
}

/** An error as a template would print it. */
const render = (error) => new Template().processText('[% error %]', { error });
