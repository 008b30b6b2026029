import type { SourceIdentities } from '../../strategy/strategy.js';

const QUOTED_NUMBER = /(?<=["'])\d+(?=["'])/g;

/** New ids are numbers, and any attribute with such a value is taken for an id. Reading fills in `ids`. */
export function identitiesIn(text: string): SourceIdentities {
  let numbers: Set<string> | undefined;
  return {
    ids: new Map(),
    isTaken: (id) => (numbers ??= new Set(text.match(QUOTED_NUMBER))).has(id),
  };
}
