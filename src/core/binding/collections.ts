import { isKindOf } from '../../strategy/strategy.js';
import type { Class } from '../../transform/transform.js';

export type Entries = Iterable<unknown> | AsyncIterable<unknown>;

/** How the entries of one family of collections are reached. */
export interface Collection {
  /** For errors. */
  readonly description: string;
  /** Gives `undefined` for a value that is no such collection. */
  entriesOf(value: unknown): Entries | undefined;
  /** Puts the entries in the collection that the field holds, if it can take them, or else in a new one. */
  fill(entries: unknown[], held: unknown, collectionType: Class | undefined): unknown;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  // Another realm has another `Object.prototype`, so it is known by having no prototype of its own.
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function createIfKindOf<T>(type: Class | undefined, base: Class<T>): T | undefined {
  return type && isKindOf(type, base) ? Reflect.construct(type, []) : undefined;
}

export const LISTS: Collection = {
  description: 'an array or another iterable',

  entriesOf(value) {
    if (Array.isArray(value)) return value;
    const isIterable = typeof value === 'object' && (Symbol.iterator in value! || Symbol.asyncIterator in value!);
    return isIterable ? (value as Entries) : undefined;
  },

  fill(entries, held, collectionType) {
    if (Array.isArray(held) && Object.isExtensible(held)) {
      if (held.length > 0) held.length = 0;
      for (const entry of entries) held.push(entry);
      return held;
    }
    const set = held instanceof Set ? held : createIfKindOf<Set<unknown>>(collectionType, Set);
    // An array that has been pushed to has room to spare, and a copy has none. `append` pushes from the fifth entry.
    if (set === undefined) return entries.length > 4 ? entries.slice() : entries;
    set.clear();
    for (const entry of entries) set.add(entry);
    return set;
  },
};
