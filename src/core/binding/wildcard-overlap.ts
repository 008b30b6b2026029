// A wildcard may take elements whose names other fields declare, as in a schema's sequence: their place decides.
import { localNameOf } from '../../stream/characters.js';
import type { Body, ElementBinding } from './model.js';

/** Gives an `overlap` to each element that the wildcard's `follows` or `precedes` names, and returns those elements. */
export function bindOverlaps({ wildcard, members }: Body): ElementBinding[] {
  if (wildcard === undefined) return [];
  const { follows = [], precedes = [] } = wildcard.field.label;
  const fields = members.map(({ field }) => field);
  const end = fields.indexOf(wildcard.field) + 1;
  return members.flatMap(({ elements, field }, index) =>
    elements.filter((element) => {
      const name = localNameOf(element.name);
      const isAfterWildcard = precedes.includes(name);
      if (field === wildcard.field || !(isAfterWildcard || follows.includes(name))) return false;
      element.overlap = { wildcard, isAfterWildcard, laterFields: fields.slice(index + 1, end) };
      return true;
    }),
  );
}

/** Whether the wildcard takes an element in place of its own field. A field is `undefined` in `values` until it is met. */
export function goesToWildcard({ overlap, field, repeats }: ElementBinding, values: readonly unknown[]): boolean {
  if (overlap === undefined) return false;
  const isMet = values[field.index] !== undefined;
  if (isMet && !repeats) return true;
  if (overlap.isAfterWildcard) return values[overlap.wildcard.field.index] === undefined;
  const isPastItsPlace = overlap.laterFields.some(({ index }) => values[index] !== undefined);
  return isPastItsPlace && (isMet || !field.required);
}
