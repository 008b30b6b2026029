// Fits an extension into a subclass, which can add fields after those that it inherits but cannot widen one.
import { findConflict, mergeFields } from '../model/merge-fields.js';
import { allFieldsOf, expandedName, inheritanceChainOf, isElementsField, isWildcardField } from '../model/model.js';
import type { ClassModel, ElementsField, Field } from '../model/model.js';

/**
 * Identifies a field of which a class can have only one: that for an attribute's name, for the text, or for a
 * wildcard. A field of named elements has no such key.
 */
export function uniqueKeyOf(field: Field): string | undefined {
  if (field.kind === 'attribute') return expandedName(field.name);
  if (!isElementsField(field)) return field.kind;
  if (field.mixed) return field.alternatives.length ? undefined : 'text';
  return isWildcardField(field) ? 'any-element' : undefined;
}

/** Leaves out the attributes, text and wildcards that the base already binds. */
export function withoutInherited(fields: readonly Field[], base: ClassModel): Field[] {
  const inherited = allFieldsOf(base);
  const inheritedKeys = new Set(inherited.map(uniqueKeyOf));
  if (inherited.filter(isElementsField).some(({ mixed }) => mixed)) inheritedKeys.add('text');
  return fields.filter((field) => {
    const key = uniqueKeyOf(field);
    return key === undefined || !inheritedKeys.has(key);
  });
}

/** Whether the fields would bind an element name that the base binds, or add to its mixed content. */
export function conflictsWithBase(fields: readonly Field[], base: ClassModel): boolean {
  return findConflict([...allFieldsOf(base), ...fields].filter(isElementsField)) !== undefined;
}

/** Merges each conflict between a class and its ancestors into one list, which an ancestor declares. */
export function hoistConflicts(
  classes: readonly ClassModel[],
  onHoist: (subclass: ClassModel, ancestor: ClassModel) => void,
): void {
  const subclasses = classes.filter(({ base }) => base);
  // Widening an ancestor's field may cause a conflict in another of its subclasses, so repeat until nothing changes.
  let hasChanged = true;
  while (hasChanged) {
    hasChanged = false;
    for (const subclass of subclasses) {
      const fields = allFieldsOf(subclass).filter(isElementsField);
      const conflict = findConflict(fields);
      if (!conflict) continue;
      const ancestor = hoist(fields.slice(conflict.start, conflict.end), subclass);
      onHoist(subclass, ancestor);
      hasChanged = true;
    }
  }
}

/** Replaces the first of the fields with their merger, and removes the others. Returns the class that now has it. */
function hoist(conflicting: readonly ElementsField[], subclass: ClassModel): ClassModel {
  const chain = inheritanceChainOf(subclass);
  const [first] = conflicting;
  const ancestor = chain.find(({ fields }) => fields.includes(first))!;
  const merged = mergeFields(conflicting);
  merged.required &&= conflicting.some((field) => field.required && ancestor.fields.includes(field));

  ancestor.fields = ancestor.fields.map((field) => (field === first ? merged : field));
  const removed = new Set<Field>(conflicting);
  for (const type of chain) type.fields = type.fields.filter((field) => !removed.has(field));
  return ancestor;
}
