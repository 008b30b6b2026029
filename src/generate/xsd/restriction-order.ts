// A restriction of an `all` may be a sequence of its elements in any order, which the subclass must then write them in.
import { namesOf } from '../model/merge-fields.js';
import { hasWildcard, isElementsField, writtenFieldsOf } from '../model/model.js';
import type { ClassModel, ElementsField, Field } from '../model/model.js';

/** Sets the class's `order`, unless the one that it inherits is right. */
export function recordOrder(type: ClassModel, restrictedFields: readonly Field[]): void {
  type.order = changedOrderOf(writtenFieldsOf(type), restrictedFields);
}

/** The fields whose elements the restriction has, in its order. Gives `undefined` if they are in that order already. */
export function changedOrderOf(
  fields: readonly Field[],
  restrictedFields: readonly Field[],
): ElementsField[] | undefined {
  const elementFields = fields.filter(isElementsField);
  // An element that has moved may be one that the wildcard takes, and that keeps its place in any case.
  if (elementFields.some(hasWildcard)) return undefined;

  const byName = new Map(elementFields.flatMap((field) => namesOf(field).map((name) => [name, field])));
  const restrictedNames = restrictedFields.filter(isElementsField).flatMap(namesOf);
  const kept = new Set(restrictedNames.flatMap((name) => byName.get(name) ?? []));
  const reordered = [...kept];
  const isInOrder = elementFields
    .filter((field) => kept.has(field))
    .every((field, index) => field === reordered[index]);
  return isInOrder ? undefined : reordered;
}
