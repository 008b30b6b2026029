// A subclass can add fields after those that it inherits, but it cannot widen one. These fit an extension to that.
import { findClash, mergeFields } from '../model/merge-fields.js';
import { allFieldsOf, isElements, isWildcard, keyOf, lineageOf } from '../model/model.js';
import type { ClassModel, Field } from '../model/model.js';

/** What a field binds, if a class can have only one such. */
export function roleOf(field: Field): string | undefined {
  if (field.kind === 'attribute') return keyOf(field.name);
  if (!isElements(field)) return field.kind;
  if (field.mixed) return field.alternatives.length ? undefined : 'text';
  return isWildcard(field) ? 'any-element' : undefined;
}

/** The fields that say something that the base does not. */
export function addedTo(base: ClassModel, fields: readonly Field[]): Field[] {
  const inherited = allFieldsOf(base);
  const roles = new Set(inherited.map(roleOf));
  if (inherited.some((field) => isElements(field) && field.mixed)) roles.add('text');
  return fields.filter((field) => !roleOf(field) || !roles.has(roleOf(field)));
}

/** Whether fields would claim a name that the base claims, or add to its mixed content. */
export function clashesWith(base: ClassModel, fields: readonly Field[]): boolean {
  return !!findClash([...allFieldsOf(base), ...fields].filter(isElements));
}

/** Moves what clashes up into one list in the ancestor, until no class clashes with what it inherits. */
export function hoistClashes(
  classes: readonly ClassModel[],
  onHoist: (from: ClassModel, to: ClassModel) => void,
): void {
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    for (const type of classes.filter(({ base }) => base)) {
      const fields = allFieldsOf(type).filter(isElements);
      const clash = findClash(fields);
      if (!clash) continue;
      const run: Field[] = fields.slice(clash[0], clash[1] + 1);
      const merged = mergeFields(run.filter(isElements));
      const holder = lineageOf(type).find((owner) => owner.fields.includes(run[0]))!;
      merged.required &&= run.some((field) => field.required && holder.fields.includes(field));
      for (const owner of lineageOf(type)) {
        owner.fields = owner.fields.flatMap((field) => (field === run[0] ? merged : run.includes(field) ? [] : field));
      }
      onHoist(type, holder);
      isSettled = false;
    }
  }
}
