// An element name can be bound to only one field of a class. Fields that share a name are said to conflict, and are
// merged into one list, which keeps the elements in document order.
import { XML_ELEMENT, expandedName, hasWildcard, isWildcardField } from './model.js';
import type { Alternative, ElementsField, TypeModel } from './model.js';
import { isSameSimpleType, isSimple } from './simple-model.js';

/** The expanded names of a field's elements. */
export function namesOf({ alternatives }: ElementsField): string[] {
  return alternatives.map(({ name }) => expandedName(name));
}

/** One list field for all the elements that `fields` hold. */
export function mergeFields(fields: readonly ElementsField[]): ElementsField {
  const alternatives = mergeAlternatives(fields.flatMap((field) => field.alternatives));
  const mixed = fields.some((field) => field.mixed);
  const fieldWithAllAlternatives = fields.find((field) => field.alternatives.length === alternatives.length);
  return {
    kind: 'elements',
    alternatives,
    repeats: true,
    required: !mixed && fields.some(({ required }) => required),
    mixed,
    groupName: fieldWithAllAlternatives?.groupName,
    documentation: mixed ? undefined : fieldWithAllAlternatives?.documentation,
  };
}

/** One alternative for each name, which accepts whatever the alternatives of that name accept. */
export function mergeAlternatives(alternatives: readonly Alternative[]): Alternative[] {
  const byName = new Map<string, Alternative>();
  for (const alternative of alternatives) {
    const { name } = alternative;
    const earlier = byName.get(expandedName(name)) ?? alternative;
    const type = mergeTypes(earlier.type, alternative.type);
    const nillable = type !== XML_ELEMENT && (earlier.nillable || alternative.nillable);
    const whenEmpty = earlier.whenEmpty ?? alternative.whenEmpty;
    byName.set(expandedName(name), { name, type, nillable, whenEmpty, simpleSubtypes: earlier.simpleSubtypes });
  }
  return [...byName.values()];
}

/** Within a content model a name has one type. Its default or fixed value may differ, and so may sibling subtypes. */
function mergeTypes(first: TypeModel, second: TypeModel): TypeModel {
  if (first === second) return first;
  if (!isSimple(first) || !isSimple(second)) return XML_ELEMENT;
  const members = first.kind === 'union' ? first.members : [first];
  const isIncluded = [first, ...members].some((member) => isSameSimpleType(member, second));
  return isIncluded ? first : { kind: 'union', members: [...members, second] };
}

/** A range of fields that must be merged, as for `slice`. */
export interface Conflict {
  readonly start: number;
  readonly end: number;
}

/** The range from one use of a name to the next. Mixed content conflicts with every other field. */
export function findConflict(fields: readonly ElementsField[]): Conflict | undefined {
  if (fields.length > 1 && fields.some(({ mixed }) => mixed)) return { start: 0, end: fields.length };
  const indexByName = new Map<string, number>();
  for (const [index, { alternatives }] of fields.entries()) {
    for (const { name } of alternatives) {
      const start = indexByName.get(expandedName(name));
      if (start !== undefined) return { start: startWithWildcards(fields, start, index + 1), end: index + 1 };
      indexByName.set(expandedName(name), index);
    }
  }
  return undefined;
}

/** A wildcard that joins a list no longer remembers its places, so the list must reach back to the first of them. */
function startWithWildcards(fields: readonly ElementsField[], start: number, end: number): number {
  const spanned = new Set(fields.slice(start, end).flatMap(({ spannedNames = [] }) => spannedNames));
  const first = fields.findIndex((field) => namesOf(field).some((name) => spanned.has(name)));
  return first < 0 ? start : Math.min(first, start);
}

/** Merges fields until none conflict. */
export function resolveConflicts(original: readonly ElementsField[]): ElementsField[] {
  const fields = withOneWildcardField(original);
  for (let conflict = findConflict(fields); conflict; conflict = findConflict(fields)) {
    const { start, end } = conflict;
    fields.splice(start, end - start, mergeFields(fields.slice(start, end)));
  }
  return fields;
}

/**
 * One `@AnyElement` serves several wildcards, because it remembers where each element stood. A wildcard in a union
 * does not, so if there is one, all the wildcard fields stay, to be merged with that union.
 */
function withOneWildcardField(fields: readonly ElementsField[]): ElementsField[] {
  const isAnyElement = (field: ElementsField): boolean => isWildcardField(field) && !field.mixed;
  if (fields.some((field) => hasWildcard(field) && !isAnyElement(field))) return [...fields];
  const lastIndex = fields.findLastIndex(isAnyElement);
  const served = fields.slice(fields.findIndex(isAnyElement), lastIndex + 1);
  const spannedNames = served.flatMap((field) => (isAnyElement(field) ? (field.spannedNames ?? []) : namesOf(field)));
  return fields.flatMap((field, index) => {
    if (!isAnyElement(field)) return field;
    return index === lastIndex ? { ...field, spannedNames } : [];
  });
}
