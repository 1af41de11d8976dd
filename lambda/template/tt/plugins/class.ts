import { boundClasses, classNameOf, staticMethod } from '../../class-bound/bindings.ts';
import type { Context } from '../../context.ts';
import { TemplateError } from '../../errors.ts';
import { MEMBER, type Opaque, TEXT } from '../../members.ts';
import { toText } from '../../values.ts';

/** `USE db = Class('JSK::DB')` gives the static methods of a class. */
export function classPlugin({ settings }: Context, wanted: unknown): Opaque {
  const name = toText(wanted);
  const type = settings.CLASSES
    ? settings.CLASSES.find((one) => classNameOf(one) === name)
    : boundClasses.get(name);
  if (!type) {
    const hint = 'name a class that has templates, or list it in CLASSES';
    throw new TemplateError('plugin', `Class: there is no class ${name}`, { hint });
  }
  return new StaticSide(type);
}

class StaticSide implements Opaque {
  readonly #type: object;

  constructor(type: object) {
    this.#type = type;
  }

  [MEMBER](name: string): unknown {
    return staticMethod(this.#type, name);
  }

  [TEXT](): string {
    return classNameOf(this.#type);
  }
}
