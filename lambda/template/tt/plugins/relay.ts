import { MEMBER, type Opaque } from '../../members.ts';

export type Answer = (name: string, args: unknown[]) => unknown;

/** An object that has a method of every name, and hands each call to one function. */
export class Relay implements Opaque {
  readonly #answer: Answer;

  constructor(answer: Answer) {
    this.#answer = answer;
  }

  [MEMBER](name: string): unknown {
    return (...args: unknown[]) => this.#answer(name, args);
  }
}
