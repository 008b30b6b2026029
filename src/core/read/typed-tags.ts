// A field holds only a simple value or `null`, so its owner keeps what else the element had.
import { ROOT_SCOPE } from '../../stream/namespaces.js';
import type { TypedTag, TypedTags } from '../binding/instance-notes.js';
import { UNSET, type ClassBinding, type Content, type ElementBinding } from '../binding/model.js';
import type { Source } from './source.js';
import type { Values } from './values.js';

/** Stands for a value until its owner is made. */
class TypedValue {
  constructor(
    readonly value: unknown,
    readonly tag: TypedTag,
  ) {}
}

export function withTypedTag(source: Source, value: unknown, tag: TypedTag): unknown {
  source.hasTypedValues = true;
  return value === UNSET ? value : new TypedValue(value, tag);
}

/** For the value of a nil element of an abstract class, which must name the subclass of its `content` all the same. */
export function withNilType(
  source: Source,
  { name, field, hierarchy }: ElementBinding,
  content: Content,
  value: unknown,
): unknown {
  const named = 'type' in content ? hierarchy!.named.get(content.type) : undefined;
  // Neither a map nor a collection that is filled before its owner is made can hold a `TypedValue`.
  const hasOwner = field.label !== undefined && field.label.kind !== 'map' && source.sharedCollections === undefined;
  if (!named || !hasOwner || content === hierarchy!.contentOf(hierarchy!.base)) return value;
  const type = { namespace: named.namespace ?? '', localName: named.localName, prefix: named.prefix || undefined };
  return withTypedTag(source, value, { elementName: name, type, attributes: [], scope: ROOT_SCOPE });
}

/** Puts the plain value in place of each `TypedValue`, and gives the tags by the keys of their fields. */
export function extractTypedTags({ storedFields }: ClassBinding, values: Values): Map<string, TypedTags> {
  const tagsByField = new Map<string, TypedTags>();
  for (const { index, label, collection } of storedFields) {
    const held = values[index];
    const { tagged } = label;
    const isList = collection !== undefined && Array.isArray(held);
    const tags = isList ? extractFromList(held, tagged) : extractAt(values, index, tagged);
    if (tags) tagsByField.set(label.field, tags);
  }
  return tagsByField;
}

function extractFromList(list: unknown[], isTagged: boolean | undefined): TypedTags | undefined {
  const tags = list.map((_, index) => extractAt(list, index, isTagged));
  return tags.some(Boolean) ? list.map((entry, index) => ({ entry, tag: tags[index] })) : undefined;
}

/** In a tagged union, the value is inside a `{ name, value }`. */
function extractAt(array: unknown[], index: number, isTagged: boolean | undefined): TypedTag | undefined {
  const entry = array[index] as { value: unknown } | undefined;
  const held = isTagged ? entry?.value : entry;
  if (!(held instanceof TypedValue)) return undefined;
  if (isTagged) entry!.value = held.value;
  else array[index] = held.value;
  return held.tag;
}
