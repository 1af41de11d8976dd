import type { Context } from '../../context.ts';
import { TemplateError } from '../../errors.ts';
import type { Opaque } from '../../members.ts';
import { isDefined } from '../../values.ts';
import { call, dot } from '../dot.ts';
import { type Answer, Relay } from './relay.ts';

/** `assert.name` and `hash.assert.key` fail where the value is undefined. */
export function assertPlugin(context: Context): Opaque {
  const method = (holder: object): Opaque =>
    assertion((name, args) => dot(context, holder, name, args));
  context.define_vmethod('hash', 'assert', method);
  context.define_vmethod('list', 'assert', method);
  return assertion((name, args) => call(context, context.stash.get(name), args));
}

function assertion(read: Answer): Opaque {
  return new Relay((name, args) => {
    const value = read(name, args);
    if (isDefined(value)) return value;
    throw new TemplateError('assert', `undefined value for ${name}`);
  });
}
