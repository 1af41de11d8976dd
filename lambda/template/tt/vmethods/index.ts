import type { Hash } from '../../members.ts';
import { HASH_METHODS } from './hash.ts';
import { LIST_METHODS } from './list.ts';
import { ESCAPING_METHODS } from './markup.ts';
import { SCALAR_METHODS } from './scalar.ts';

export type VirtualMethod<Subject> = (subject: Subject, ...args: unknown[]) => unknown;

export interface VirtualMethods {
  scalar: ReadonlyMap<string, VirtualMethod<string>>;
  list: ReadonlyMap<string, VirtualMethod<unknown[]>>;
  hash: ReadonlyMap<string, VirtualMethod<Hash>>;
}

export function standardMethods(autoEscape: boolean): VirtualMethods {
  return {
    scalar: new Map(Object.entries({ ...SCALAR_METHODS, ...(autoEscape && ESCAPING_METHODS) })),
    list: new Map(Object.entries(LIST_METHODS)),
    hash: new Map(Object.entries(HASH_METHODS)),
  };
}
