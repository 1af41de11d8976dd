// What every probe can use. render.pl has the same functions and objects in Perl.
import { TemplateError } from '../../../lambda/template/index.ts';
import { FILES as CASE_FILES, VARIABLES } from '../../template/toolkit-cases.ts';

export const DATA = {
  ...VARIABLES,
  none: null,
  _secret: 'hidden',
  stock: { film: 12, Bags: 3, tripods: 100 },
  gaps: { hole: null, nil: 0, '.dot': 1 },
};

export const FILES = {
  ...CASE_FILES,
  'with space.txt': 'spaced',
  '2024.txt': 'numbered',
  empty: '',
  padded: '\n padded \n',
  unparsable: 'a\n[% IF %]',
  countdown: '[% n; INCLUDE countdown n = n - 1 IF n %]',
  wants_helper: '[% INCLUDE helper %]',
  sorry: 'sorry: [% error.type %]/[% error.info %]',
  shows_meta: '<[% template.name %]:[% template.a %]>',
  around: '([% template.a %] [% PROCESS $template %])',
  starred: '[% TAGS star %][* year *]',
  names: "<[% component.name %]/[% component.caller %]/[% component.callers.join('+') %]>",
  calls_names: '[% PROCESS names; component.callers.size %]',
};

class Roll {
  frames = 36;
  _secret = 1;
  #speed;
  constructor(speed) {
    this.#speed = speed;
  }
  speed(speed = this.#speed) {
    this.#speed = speed;
    return speed;
  }
  label(...words) {
    return `roll:${words.map((word) => (typeof word === 'object' ? '' : word)).join('+')}`;
  }
  itself() {
    return this;
  }
  as_list() {
    return ['a', 'b'];
  }
  jam() {
    throw new Error('jammed\n');
  }
}

function show(value) {
  if (Array.isArray(value)) return `[${value.map(show)}]`;
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${key}:${show(value[key])}`)}}`;
}

const echo = (...args) => show(args);

const failing = (message) => () => {
  throw new Error(message);
};

export function variables() {
  let calls = 0;
  return {
    ...structuredClone(DATA),
    echo,
    give: (value) => value,
    count: () => ++calls,
    fail: failing('it failed\n'),
    raise: (type, info) => {
      throw new TemplateError(type, info);
    },
    shouter: () => (text) => text.toUpperCase(),
    tools: { echo, all: [echo] },
    roll: new Roll(400),
    rolls: [400, 50, 1600].map((speed) => new Roll(speed)),
  };
}

const tripod = (_, ...args) => ({ given: show(args) });

export const SETTINGS = {
  PLUGINS: { tripod, 'my.stand': tripod, wobbly: failing('fell over\n') },
  FILTERS: {
    backwards: (text) => [...text].reverse().join(''),
    between: [(_, left, right) => (text) => left + text + right, 1],
    unready: [failing('not ready\n'), 1],
  },
};

export const VMETHODS = [
  ['scalar', 'initial', (text) => text.slice(0, 1)],
  ['list', 'total', (list, start = 0) => list.reduce((sum, item) => sum + item, start)],
  ['hash', 'widest', (hash) => Object.keys(hash).sort((a, b) => b.length - a.length)[0]],
];
