// A simple element whose `xsi:type` gives it attributes. Its field holds the value, and its owner keeps the tag.
import { localNameOf, prefixOf } from '../../stream/characters.js';
import { XSI } from '../../stream/namespaces.js';
import type { TypedTag, TypedTags } from '../binding/instance-notes.js';
import { UNSET, type ClassBinding, type ElementBinding } from '../binding/model.js';
import { findInstanceAttribute, parseNil } from './instance-attributes.js';
import { readOwnText } from './read-value.js';
import type { Source } from './source.js';
import type { Values } from './values.js';

/** Stands for a value until its owner is made. */
class TypedValue {
  constructor(
    readonly value: unknown,
    readonly tag: TypedTag,
  ) {}
}

/** Gives `undefined`, having read nothing, unless the element is simple and has attributes from a listed type. */
export function tryReadTypedValue(source: Source, element: ElementBinding, strict: boolean): unknown {
  const { reader } = source;
  const { content } = element;
  const typeAttribute = findInstanceAttribute(reader, 'type');
  if (content.kind !== 'value' || !content.simpleSubtypes || !typeAttribute) return undefined;
  const isNil = parseNil(findInstanceAttribute(reader, 'nil')?.value ?? '');
  const attributes = reader.attributes.filter(({ namespace }) => namespace !== XSI);
  // The checker has made sure of the type, and a key may depend on it.
  const isKept = source.checker !== undefined;
  if (isNil || (attributes.length === 0 && !isKept)) return undefined;

  const name = typeAttribute.value.trim();
  const namespace = reader.namespaces.get(prefixOf(name)) ?? '';
  const type = { namespace, localName: localNameOf(name) };
  const isListed = content.simpleSubtypes.some(
    (listed) => listed.namespace === namespace && listed.localName === type.localName,
  );
  if (!isListed && !isKept) return undefined;
  const tag = { elementName: element.name, type, attributes, scope: reader.namespaces.scope };
  const value = readOwnText(source, content, strict);
  source.hasTypedValues = true;
  return value === UNSET ? value : new TypedValue(value, tag);
}

/** Puts the plain value in place of each `TypedValue`, and gives the tags by the keys of their fields. */
export function extractTypedTags({ storedFields }: ClassBinding, values: Values): Map<string, TypedTags> {
  const tagsByField = new Map<string, TypedTags>();
  for (const { index, label, collection } of storedFields) {
    const held = values[index];
    const { tagged } = label;
    const isList = collection !== undefined && Array.isArray(held);
    const tags = isList ? extractFromList(held, tagged) : extractAt(values, index, tagged).tag;
    if (tags) tagsByField.set(label.field, tags);
  }
  return tagsByField;
}

function extractFromList(list: unknown[], isTagged: boolean | undefined): TypedTags | undefined {
  const entries = list.map((_, index) => extractAt(list, index, isTagged));
  if (!entries.some(({ tag }) => tag)) return undefined;
  const tagsByValue = new Map<unknown, Map<number, TypedTag | undefined>>();
  for (const [index, { value, tag }] of entries.entries()) {
    if (!tagsByValue.has(value)) tagsByValue.set(value, new Map());
    tagsByValue.get(value)!.set(index, tag);
  }
  return tagsByValue;
}

/** In a tagged union, the value is inside a `{ name, value }`. */
function extractAt(array: unknown[], index: number, isTagged: boolean | undefined): Partial<TypedValue> {
  const entry = array[index] as { value: unknown } | undefined;
  const held = isTagged ? entry?.value : entry;
  if (!(held instanceof TypedValue)) return { value: held };
  if (isTagged) entry!.value = held.value;
  else array[index] = held.value;
  return held;
}
