// An element name can be bound to one field only. Where it stands in several, they become one list in document order.
import { TREE, WILDCARD, isWildcard, keyOf, type Alternative, type ElementsField } from './model.js';
import { isSimple } from './simple-model.js';

/** One list for all that the fields hold. */
export function mergeFields(fields: readonly ElementsField[]): ElementsField {
  const alternatives = uniteAlternatives(fields.flatMap((field) => field.alternatives));
  const mixed = fields.some((field) => field.mixed);
  const whole = fields.find((field) => field.alternatives.length === alternatives.length);
  return {
    kind: 'elements',
    alternatives,
    repeats: true,
    required: !mixed && fields.some(({ required }) => required),
    mixed,
    group: whole?.group,
    documentation: mixed ? undefined : whole?.documentation,
  };
}

export function uniteAlternatives(all: readonly Alternative[]): Alternative[] {
  const byName = new Map<string, Alternative>();
  for (const alternative of all) {
    const { name, type, nillable } = alternative;
    const known = byName.get(keyOf(name)) ?? alternative;
    const united = unite(known.type, type);
    byName.set(keyOf(name), { name, type: united, nillable: united !== TREE && (known.nillable || nillable) });
  }
  return [...byName.values()];
}

/** A content model gives a name one type, but defaults, and the subtypes of one base, may still disagree. */
function unite(first: Alternative['type'], second: Alternative['type']): Alternative['type'] {
  if (first === second) return first;
  if (!isSimple(first) || !isSimple(second)) return TREE;
  const members = first.kind === 'union' ? first.members : [first];
  const isKnown = [first, ...members].some((member) => JSON.stringify(member) === JSON.stringify(second));
  return isKnown ? first : { kind: 'union', members: [...members, second] };
}

/** The first and last of a run of fields that must become one, if there is such a run. */
export function findClash(fields: readonly ElementsField[]): [first: number, last: number] | undefined {
  if (fields.length > 1 && fields.some(({ mixed }) => mixed)) return [0, fields.length - 1];
  const places = new Map<string, number>();
  for (const [index, { alternatives }] of fields.entries()) {
    for (const { name } of alternatives) {
      const earlier = places.get(keyOf(name));
      if (earlier !== undefined) return [earlier, index];
      places.set(keyOf(name), index);
    }
  }
  return undefined;
}

/** Merges fields until no two clash. One `@AnyElement` does for several wildcards, as it remembers each place. */
export function withoutClashes(given: readonly ElementsField[]): ElementsField[] {
  const isOpen = (field: ElementsField): boolean => isWildcard(field) && !field.mixed;
  const kept = given.findLastIndex(isOpen);
  const isListed = given.some((field) => !isOpen(field) && field.alternatives.some(({ name }) => name === WILDCARD));
  const fields = given.filter((field, index) => isListed || !isOpen(field) || index === kept);
  for (let clash; (clash = findClash(fields));) {
    const [first, last] = clash;
    fields.splice(first, 0, mergeFields(fields.splice(first, last - first + 1)));
  }
  return fields;
}
