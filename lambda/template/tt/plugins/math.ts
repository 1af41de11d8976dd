import { TemplateError } from '../../errors.ts';
import type { Hash } from '../../members.ts';
import { toInteger, toNumber, toText } from '../../values.ts';

type OfNumbers = (x: number, y: number) => number;

const reciprocal = (of: (x: number) => number) => (x: number) => 1 / of(x);
const ofReciprocal = (of: (x: number) => number) => (x: number) => of(1 / x);

/** Converts an angle, within one turn. */
const angle = (fromTurn: number, toTurn: number) => (x: number, unwrapped: number) =>
  unwrapped ? (toTurn / fromTurn) * x : ((toTurn / fromTurn) * x) % toTurn;

const { abs, acos, acosh, asin, asinh, atan, atan2, atanh } = Math;
const { cos, cosh, exp, log, sin, sinh, sqrt, tan, tanh } = Math;
const RADIANS = 2 * Math.PI;

const FUNCTIONS: Record<string, OfNumbers> = {
  ...{ abs, acos, acosh, asin, asinh, atan, atan2, atanh },
  ...{ cos, cosh, exp, log, sin, sinh, sqrt, tan, tanh },
  int: Math.trunc,
  pi: () => Math.PI,
  sec: reciprocal(cos),
  csc: reciprocal(sin),
  cosec: reciprocal(sin),
  cot: reciprocal(tan),
  cotan: reciprocal(tan),
  sech: reciprocal(cosh),
  csch: reciprocal(sinh),
  cosech: reciprocal(sinh),
  coth: reciprocal(tanh),
  cotanh: reciprocal(tanh),
  asec: ofReciprocal(acos),
  acsc: ofReciprocal(asin),
  acosec: ofReciprocal(asin),
  acot: ofReciprocal(atan),
  acotan: ofReciprocal(atan),
  asech: ofReciprocal(acosh),
  acsch: ofReciprocal(asinh),
  acosech: ofReciprocal(asinh),
  acoth: ofReciprocal(atanh),
  acotanh: ofReciprocal(atanh),
  rad2deg: angle(RADIANS, 360),
  rad2grad: angle(RADIANS, 400),
  deg2rad: angle(360, RADIANS),
  deg2grad: angle(360, 400),
  grad2rad: angle(400, RADIANS),
  grad2deg: angle(400, 360),
};

const PREFIX_RADIXES: Record<string, number> = { x: 16, b: 2 };

export function mathPlugin(): Hash {
  const plugin: Hash = { ...randomNumbers(), hex, oct };
  for (const [name, compute] of Object.entries(FUNCTIONS)) {
    plugin[name] = (x: unknown, y: unknown) => {
      const result = compute(toNumber(x), toNumber(y));
      if (!Number.isNaN(result) && result !== Number.NEGATIVE_INFINITY) return result;
      throw new TemplateError('undef', `Can't take ${name} of ${toText(x)}`);
    };
  }
  return plugin;
}

const digitsOf = (text: unknown): string => toText(text).toLowerCase().replaceAll('_', '');

function hex(text: unknown): number {
  return Number.parseInt(digitsOf(text).replace(/^x/, ''), 16) || 0;
}

function oct(text: unknown): number {
  const [, prefix = '', digits = ''] = /^\s*0?([xbo]?)(.*)/s.exec(digitsOf(text)) ?? [];
  return Number.parseInt(digits, PREFIX_RADIXES[prefix] ?? 8) || 0;
}

/** POSIX's drand48, as in Perl, but always from the same seed: a page must not vary by build. */
function randomNumbers(): Hash {
  let state = 0n;
  const srand = (seed: unknown): number => {
    state = (BigInt.asUintN(32, BigInt(toInteger(seed))) << 16n) + 0x330en;
    return toInteger(seed);
  };
  srand(0);
  const rand = (below: unknown): number => {
    state = BigInt.asUintN(48, state * 0x5deece66dn + 0xbn);
    return (Number(state) / 2 ** 48) * (toNumber(below) || 1);
  };
  return { srand, rand };
}
