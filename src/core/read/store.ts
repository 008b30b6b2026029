import { UNSET, type Node, type Values } from '../binding/model.js';

export function addEntry(values: Values, index: number, entry: unknown): void {
  const entries = values[index] as unknown[] | undefined;
  if (entries === undefined) values[index] = [entry];
  else entries.push(entry);
}

/** Keeps the value of a child element for its field. */
export function store(values: Values, node: Node, value: unknown): void {
  const { index } = node.field;
  if (node.tagged && value !== UNSET) value = { name: node.name, value };
  if (!node.repeats) values[index] = value;
  else if (value !== UNSET) addEntry(values, index, value);
  else values[index] ??= [];
}
