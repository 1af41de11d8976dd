import type { Context } from '../../context.ts';
import { TemplateError } from '../../errors.ts';
import { isHash, type Opaque } from '../../members.ts';
import { isDefined } from '../../values.ts';
import { call, dot } from '../dot.ts';
import { Relay } from './relay.ts';

/**
 * In Perl, `scalar.name` and `object.scalar.method` ask a function for one value and not for a list.
 * A JavaScript function always gives one, so these are plain calls.
 */
export function scalarPlugin(context: Context): Opaque {
  const method = (holder: object): Opaque =>
    new Relay((name, args) => {
      if (!isHash(holder) && !Array.isArray(holder)) return dot(context, holder, name, args);
      throw new TemplateError('scalar', `invalid object method: ${name}`);
    });
  // A method of hashes would get only a copy of an object's fields, where one of lists gets `[object]`.
  context.define_vmethod('list', 'scalar', ([holder = {}]: object[]) => method(holder));
  return new Relay((name, args) => {
    const value = context.stash.get(name);
    if (isDefined(value)) return call(context, value, args);
    throw new TemplateError('scalar', `undefined value for scalar call: ${name}`);
  });
}
