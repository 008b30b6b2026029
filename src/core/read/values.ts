// What has been read for one object, and the rules for adding to it. Every tier of the reader uses these.
import type { DocumentOrder } from '../binding/document-order.js';
import { FIRST_FIELD_INDEX, UNSET, type Body, type ElementBinding, type Field, type Layout } from '../binding/model.js';

/** By `Field.index`. A field that has not been met is `undefined`. */
export type Values = unknown[];

/** The slot of the object itself, where it exists before its content is read. */
export const OWNER = 0;

/** The slot of the first {@link KeptOrder}. */
export const ORDERS = 1;

/** The order of the element that an `@AnyElement` field stands in. With paths, an object may have several. */
export interface KeptOrder {
  readonly field: Field;
  readonly order: DocumentOrder;
  readonly next: KeptOrder | undefined;
}

export function createValues({ fields }: Layout): Values {
  return new Array(FIRST_FIELD_INDEX + fields.length);
}

/** Whether a field has been given something to store. */
export function hasValue(held: unknown): boolean {
  return held !== undefined && held !== UNSET;
}

/** Whether the field of an element, which holds `held`, can take one more. */
export function hasRoomFor(element: ElementBinding, held: unknown): boolean {
  return held === undefined || element.repeats;
}

export function lacksRequired({ members, attributes }: Body, values: Values): boolean {
  for (const { field } of members) if (field.required && values[field.index] === undefined) return true;
  for (const { field } of attributes) if (field.required && values[field.index] === undefined) return true;
  return false;
}

/** A short list is made anew for each entry, since a `push` would leave room for 16 more. */
function append(list: unknown[] | undefined, entry: unknown): unknown[] {
  if (list === undefined) return [entry];
  if (list.length === 1) return [list[0], entry];
  if (list.length === 2) return [list[0], list[1], entry];
  if (list.length === 3) return [list[0], list[1], list[2], entry];
  list.push(entry);
  return list;
}

/** The list with one more entry. An entry that failed is left out, but the list counts as met. */
export function withEntry(held: unknown, entry: unknown): unknown {
  return entry === UNSET ? (held ?? []) : append(held as unknown[] | undefined, entry);
}

export function withTag({ name }: ElementBinding, value: unknown): unknown {
  return value === UNSET ? value : { name, value };
}

export function store(values: Values, element: ElementBinding, value: unknown): void {
  const { index } = element.field;
  if (element.tagged) value = withTag(element, value);
  values[index] = element.repeats ? withEntry(values[index], value) : value;
}
