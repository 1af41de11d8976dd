import type { Context } from '../../context.ts';
import { TemplateError } from '../../errors.ts';
import { MEMBER, type Opaque } from '../../members.ts';
import { call, dot } from '../dot.ts';

/** `assert.name` and `hash.assert.key` fail where the value is undefined. */
export function assertPlugin(context: Context): Opaque {
  const method = (holder: object): Opaque =>
    new Assertion((name, args) => dot(context, holder, name, args));
  context.define_vmethod('hash', 'assert', method);
  context.define_vmethod('list', 'assert', method);
  return new Assertion((name, args) => call(context, context.stash.get(name), args));
}

class Assertion implements Opaque {
  readonly #read: (name: string, args: unknown[]) => unknown;

  constructor(read: (name: string, args: unknown[]) => unknown) {
    this.#read = read;
  }

  [MEMBER](name: string): unknown {
    return (...args: unknown[]) => {
      const value = this.#read(name, args);
      if (value !== undefined && value !== null) return value;
      throw new TemplateError('assert', `undefined value for ${name}`);
    };
  }
}
