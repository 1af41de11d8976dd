import {
  asMarkup,
  type Hash,
  type HostFunction,
  inheritedMembers,
  isHash,
  makesMarkup,
  memberOf,
} from '../members.ts';
import type { Settings } from '../settings.ts';
import { Stash } from '../stash.ts';
import { isDefined } from '../values.ts';
import { staticMethod } from './bindings.ts';
import { fromEnvironment } from './environment.ts';

export type StashCallback = (subject: object, term: string, args: unknown[]) => unknown;
type PlaceName = keyof typeof PLACES;
export type SearchPlace = PlaceName | Hash | Map<string, unknown> | StashCallback;

/** One call of `template_render`. */
export interface Rendering {
  /** The object, or the class where the call was static. */
  subject: object;
  data: Hash;
  args: Hash;
}

export interface SearchOrder {
  order: SearchPlace[];
  preload: PlaceName[];
  cache: boolean;
}

export const STASH_KEYS = ['STASH_ORDER', 'STASH_PRELOAD', 'STASH_CACHE'] as const;
type StashKey = (typeof STASH_KEYS)[number];

const DEFAULT_ORDER: PlaceName[] = ['columns', 'template_data', 'functions'];

const own = (hash: Hash, name: string): unknown =>
  Object.hasOwn(hash, name) ? hash[name] : undefined;

const isMethod = (subject: object, name: string): boolean =>
  inheritedMembers(subject).get(name) === 'method' && !Object.hasOwn(subject, name);

const PLACES = {
  columns: ({ subject }: Rendering, name: string): unknown =>
    typeof subject === 'function' || isMethod(subject, name) ? undefined : memberOf(subject, name),
  template_data: ({ subject, data }: Rendering, name: string): unknown => {
    const value = own(data, name);
    return typeof value === 'function' ? value.bind(subject, subject) : value;
  },
  functions: ({ subject }: Rendering, name: string): unknown => {
    if (typeof subject === 'function') return staticMethod(subject, name);
    return isMethod(subject, name) ? memberOf(subject, name) : undefined;
  },
  environment: (_: Rendering, name: string): unknown => fromEnvironment(name),
  arguments: ({ args }: Rendering, name: string): unknown => own(args, name),
};

/** The names that each place can give in advance. The environment is only ever read by name. */
const PRELOADS: Partial<Record<PlaceName, (rendering: Rendering) => string[]>> = {
  columns: ({ subject }) => [...Object.keys(subject), ...inheritedMembers(subject).keys()],
  template_data: ({ data }) => Object.keys(data),
  environment: () => [],
  arguments: ({ args }) => Object.keys(args),
};

export function searchOrderOf(config: Partial<Record<StashKey, unknown>>): SearchOrder {
  const preload = [config.STASH_PRELOAD ?? 'arguments'].flat();
  if (!preload.every((place) => Object.hasOwn(PRELOADS, String(place)))) {
    throw new TypeError(`STASH_PRELOAD may hold only ${Object.keys(PRELOADS).join(', ')}`);
  }
  const places = [config.STASH_ORDER ?? '+'].flat();
  const order = [...new Set(places.flatMap((place) => (place === '+' ? DEFAULT_ORDER : [place])))];
  if (!order.every(isPlace)) {
    const names = Object.keys(PLACES).join(', ');
    throw new TypeError(`STASH_ORDER may hold only +, ${names}, maps and functions`);
  }
  return {
    order: order.filter((place) => !preload.includes(place)),
    preload: preload as PlaceName[],
    cache: Boolean(config.STASH_CACHE ?? true),
  };
}

function isPlace(place: unknown): place is SearchPlace {
  if (typeof place === 'string') return Object.hasOwn(PLACES, place);
  return typeof place === 'function' || place instanceof Map || isHash(place);
}

/** An engine's own stash. A page is no object, so only the environment, maps and callbacks count. */
export function stashFor(settings: Settings): Stash {
  if (settings.STASH) return settings.STASH;
  const search = searchOrderOf(settings);
  if (settings.STASH_ORDER === undefined && settings.STASH_PRELOAD === undefined)
    return new Stash();
  const nothing = { subject: Object.freeze({}), data: {}, args: {} };
  return new ObjectStash(nothing, { ...search, cache: false }, new Stash());
}

/** Looks in the search order for what no template has set, and last among the page's variables. */
export class ObjectStash extends Stash {
  readonly #rendering: Rendering;
  readonly #places: SearchPlace[];
  readonly #caches: boolean;
  readonly #page: Stash;
  readonly #found = new Map<string, unknown>();

  constructor(rendering: Rendering, search: SearchOrder, page: Stash) {
    super();
    const { subject } = rendering;
    this.#rendering = rendering;
    this.#caches = search.cache;
    this.#page = page;
    const preloaded = search.preload.map((place): SearchPlace => {
      if (place === 'environment') return place;
      const names = PRELOADS[place]?.(rendering) ?? [];
      return new Map(names.map((name) => [name, PLACES[place](rendering, name)]));
    });
    const self = isHash(subject) || typeof subject === 'function' ? [] : [{ self: subject }];
    this.#places = [...preloaded, ...self, ...search.order];
  }

  override get(name: string, args: readonly unknown[] = []): unknown {
    const known = super.get(name);
    if (known !== undefined) return known;
    // What a callback gives may depend on the arguments.
    if (!this.#caches || args.length > 0) return this.#seek(name, args);
    if (!this.#found.has(name)) this.#found.set(name, this.#seek(name, args));
    return this.#found.get(name);
  }

  override get mindsMissing(): boolean {
    return this.#places.some((place) => typeof place === 'function');
  }

  override missing(path: string, args: unknown[]): unknown {
    // `get` has already asked about a top-level term.
    if (/^[^.(]*(\((?!.*\)\.).*)?$/s.test(path)) return undefined;
    for (const place of this.#places) {
      const value = typeof place === 'function' && place(this.#rendering.subject, path, args);
      if (value !== false && isDefined(value)) return value;
    }
    return undefined;
  }

  override names(): string[] {
    const { args, data } = this.#rendering;
    const own = [args, data, ...this.#places.filter(isHash)].flatMap(Object.keys);
    return [...new Set([...super.names(), ...own, ...this.#page.names()])];
  }

  override subjects(): unknown[] {
    return [...super.subjects(), this.#rendering.subject];
  }

  #seek(name: string, args: readonly unknown[], from = 0): unknown {
    const ofPage = this.#page.get(name);
    let empty: null | undefined;
    for (let index = from; index < this.#places.length; index++) {
      const place = this.#places[index] as SearchPlace;
      // A callback that reports undefined variables must not hide the page's.
      if (typeof place === 'function' && ofPage !== undefined) continue;
      const value = this.#ask(place, name, args);
      if (typeof value === 'function') return this.#orOnwards(value as HostFunction, name, index);
      if (isDefined(value)) return value;
      if (value === null) empty = null;
    }
    return empty === null ? null : ofPage;
  }

  /** Whether a function gives undefined is known only when it is called. The search goes on then. */
  #orOnwards(found: HostFunction, name: string, index: number): HostFunction {
    const onwards: HostFunction = (...args) => {
      const value = found(...args);
      if (isDefined(value)) return value;
      const next = this.#seek(name, args, index + 1);
      return typeof next === 'function' ? next(...args) : next;
    };
    // Mustache goes by the length to tell a section's method from a value.
    Object.defineProperty(onwards, 'length', { value: found.length });
    return makesMarkup(found) ? asMarkup(onwards) : onwards;
  }

  #ask(place: SearchPlace, name: string, args: readonly unknown[]): unknown {
    if (typeof place === 'string') return PLACES[place](this.#rendering, name);
    if (typeof place === 'function') return place(this.#rendering.subject, name, [...args]);
    return place instanceof Map ? place.get(name) : own(place, name);
  }
}
