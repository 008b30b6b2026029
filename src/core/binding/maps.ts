// How the entries of a `Map`, or of a plain object that serves as one, are reached.
import { createIfKindOf, isPlainObject, type Collection } from './collections.js';

export const MAPS: Collection = {
  description: 'a Map or a plain object',

  entriesOf: (value) => (value instanceof Map ? value : isPlainObject(value) ? Object.entries(value) : undefined),

  fill(entries, held, collectionType) {
    const pairs = entries as [string, unknown][];
    if (isPlainObject(held) || (collectionType === Object && !(held instanceof Map))) {
      const record = isPlainObject(held) && Object.isExtensible(held) ? held : {};
      if (pairs.some(([key]) => key === null)) throw new TypeError('an entry has no key, which only a Map can hold');
      for (const key of Object.keys(record)) delete record[key];
      // Defining, not assigning, makes `__proto__` a key like any other.
      const plain = { enumerable: true, writable: true, configurable: true };
      for (const [key, value] of pairs) Object.defineProperty(record, key, { ...plain, value });
      return record;
    }
    const map = held instanceof Map ? held : (createIfKindOf<Map<unknown, unknown>>(collectionType, Map) ?? new Map());
    map.clear();
    for (const [key, value] of pairs) map.set(key, value);
    return map;
  },
};

/** A plain object holds a numeric key as a string. This gives it back as a number where no string would fit. */
export function mapsWithKeys(fits: (key: string) => boolean): Collection {
  const restore = (key: string): string | number => (String(+key) === key && !fits(key) ? +key : key);
  return {
    ...MAPS,
    entriesOf: (value) =>
      isPlainObject(value) ? Object.entries(value).map(([key, item]) => [restore(key), item]) : MAPS.entriesOf(value),
  };
}
