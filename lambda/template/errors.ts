import { MEMBER, type Opaque, TEXT } from './members.ts';
import { locationOf, type Position } from './source.ts';
import { toText } from './values.ts';

/** For the person who reads the message. Templates see none of it. */
interface Details {
  /** Shown in place of `info`. */
  summary?: string;
  hint?: string;
  cause?: unknown;
}

/** An exception, as `THROW` raises it and `CATCH` sees it, with the place where it arose. */
export class TemplateError extends Error implements Opaque {
  override readonly name = 'TemplateError';
  /** Dotted, from the general to the specific: `file`, `var.undef`. */
  readonly type: string;
  readonly info: unknown;
  file = '';
  /** From 1. It is 0 where no template was running, as when the first one is not found. */
  line = 0;
  column = 0;
  excerpt = '';
  /** The output that a host handed to `Context.throw` or `Context.catch`. */
  text = '';

  constructor(type: string, info: unknown = '', details: Details = {}) {
    const { hint, summary = toText(info).trimEnd(), ...options } = details;
    super(`${type} error - ${summary}${hint ? ` (${hint})` : ''}`, options);
    this.type = type;
    this.info = info;
  }

  /** The first position given stays, since it is the innermost. */
  at(position: Position): this {
    if (this.line > 0) return this;
    Object.assign(this, locationOf(position));
    const before = this.message;
    this.message = `${this.file}:${this.line}:${this.column}: ${before}\n${this.excerpt}`;
    this.stack = this.stack?.replace(before, () => this.message) ?? this.message;
    return this;
  }

  [MEMBER](name: string): unknown {
    if (name === 'as_string') return this[TEXT]();
    if (name === 'type_info') return [this.type, this.info];
    return name === 'type' || name === 'info' ? this[name] : undefined;
  }

  [TEXT](): string {
    return `${this.type} error - ${toText(this.info)}`;
  }
}

/** Unwinds every template on `STOP`. It is no failure, so nothing catches it but the service. */
export const STOP = Symbol('STOP');

/** `TRY` does not catch this type, or a template could go on after its limit. */
export const LIMIT = 'limit';

/** `type` is for an error that has none of its own. */
export function asTemplateError(thrown: unknown, type = 'undef'): TemplateError {
  if (thrown instanceof TemplateError) return thrown;
  // Calls, directives and data may each be within their limits, and too deep together.
  if (thrown instanceof RangeError && thrown.message.includes('call stack')) {
    return new TemplateError(LIMIT, 'recursion is too deep', { cause: thrown });
  }
  const info = thrown instanceof Error ? thrown.message : thrown;
  return new TemplateError(type, info, { cause: thrown });
}

/** What to throw on, for something thrown at a position. */
export function locate(thrown: unknown, position: Position): unknown {
  return thrown === STOP || isOfType(thrown, 'stop') ? STOP : asTemplateError(thrown).at(position);
}

/** Errors of these two types, from `THROW` or from a host, act as the directives do. */
export function isOfType(thrown: unknown, type: 'stop' | 'return'): boolean {
  return thrown instanceof TemplateError && thrown.type === type;
}

export function parseError(problem: string, position: Position): TemplateError {
  const { name } = position.source;
  const { line } = locationOf(position);
  return new TemplateError('file', `parse error - ${name} line ${line}: ${problem}`).at(position);
}

/** The handler for `a.b.c`, else for `a.b`, else for `a`. */
export function handlerFor<Handler>(
  type: string,
  handlers: ReadonlyMap<string, Handler>,
): Handler | undefined {
  const parts = type.split('.');
  for (let count = parts.length; count > 0; count--) {
    const handler = handlers.get(parts.slice(0, count).join('.'));
    if (handler !== undefined) return handler;
  }
  return undefined;
}
