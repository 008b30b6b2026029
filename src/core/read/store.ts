import { UNSET, type Node, type Values } from '../binding/model.js';

/** A short list is made anew for each entry, since a `push` would leave room for 16 more. */
export function append(list: unknown[] | undefined, entry: unknown): unknown[] {
  if (list === undefined) return [entry];
  if (list.length === 1) return [list[0], entry];
  if (list.length === 2) return [list[0], list[1], entry];
  if (list.length === 3) return [list[0], list[1], list[2], entry];
  list.push(entry);
  return list;
}

/** What a field holds once it has been given the value of a child element. */
export function withValue(held: unknown, node: Node, value: unknown): unknown {
  if (node.tagged && value !== UNSET) value = { name: node.name, value };
  if (!node.repeats) return value;
  return value === UNSET ? (held ?? []) : append(held as unknown[] | undefined, value);
}

export function store(values: Values, node: Node, value: unknown): void {
  values[node.field.index] = withValue(values[node.field.index], node, value);
}
