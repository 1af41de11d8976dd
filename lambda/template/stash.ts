import { type Hash, memberOf, namesOf } from './members.ts';
import { keysOf } from './running.ts';

/** Either variables that templates set, or a value whose fields are in view. */
interface Scope {
  isFocus: boolean;
  /** Made by the first assignment. */
  variables: Map<string, unknown> | undefined;
  subject: unknown;
  outer: Scope | undefined;
}

/**
 * The variables of both syntaxes, in nested scopes. A subclass overrides `get` to find variables
 * elsewhere, or `missing` to say what an undefined one gives.
 */
export class Stash {
  #scope: Scope = { isFocus: false, variables: undefined, subject: undefined, outer: undefined };

  constructor(variables: Hash = {}) {
    this.update(variables);
  }

  /**
   * A top-level variable, not yet called. It is null where it was set to nothing. The template's
   * arguments are given to a subclass that has its own `missing`.
   */
  get(name: string, _args?: readonly unknown[]): unknown {
    for (let scope: Scope | undefined = this.#scope; scope; scope = scope.outer) {
      const value = scope.isFocus ? fieldOf(scope.subject, name) : scope.variables?.get(name);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  set(name: string, value: unknown): void {
    let scope = this.#scope;
    while (scope.isFocus && scope.outer) scope = scope.outer;
    scope.variables ??= new Map();
    scope.variables.set(name, value ?? null);
  }

  update(variables: Hash): void {
    for (const name of keysOf(variables)) this.set(name, variables[name]);
  }

  /** What stands in for the undefined variable at a dotted path. */
  missing(_path: string, _args: unknown[]): unknown {
    return undefined;
  }

  /** Whether a subclass has its own `missing`. Spelling out a path is not worth it otherwise. */
  get mindsMissing(): boolean {
    return this.missing !== Stash.prototype.missing;
  }

  /** Until `leave`, what is set is local. */
  enter(): void {
    this.#scope = { isFocus: false, variables: undefined, subject: undefined, outer: this.#scope };
  }

  /** Until `leave`, the fields of `subject` are variables, as in a Mustache section. */
  focus(subject: unknown): void {
    this.#scope = { isFocus: true, variables: undefined, subject, outer: this.#scope };
  }

  leave(): void {
    this.#scope = this.#scope.outer ?? this.#scope;
  }

  /** The names of all variables in view. */
  names(): string[] {
    const set = this.#scopes().flatMap(({ variables }) => [...(variables?.keys() ?? [])]);
    return [...new Set([...set, ...this.subjects().flatMap(namesOf)])];
  }

  /** The values whose fields are in view, from the innermost. */
  subjects(): unknown[] {
    return this.#scopes().flatMap(({ isFocus, subject }) => (isFocus ? [subject] : []));
  }

  #scopes(): Scope[] {
    const scopes: Scope[] = [];
    for (let scope: Scope | undefined = this.#scope; scope; scope = scope.outer) scopes.push(scope);
    return scopes;
  }

  /** The innermost value in focus: Mustache's `{{.}}`. */
  get subject(): unknown {
    let scope = this.#scope;
    while (!scope.isFocus && scope.outer) scope = scope.outer;
    return scope.subject;
  }
}

function fieldOf(subject: unknown, name: string): unknown {
  return typeof subject === 'object' && subject !== null ? memberOf(subject, name) : undefined;
}
