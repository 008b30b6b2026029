// The `xsi:type` and the attributes that a simple value was read with.
import { declarePrefixInValue, writeAttributes } from '../../stream/writer/write-element.js';
import { TYPED_TAGS, type InstanceNotes, type TypedTag } from '../binding/instance-notes.js';
import type { ElementBinding, Field } from '../binding/model.js';
import { writeTypeName } from './type-name.js';
import type { Target } from './target.js';

export function findTypedTag(target: Target, { field, name }: ElementBinding, value: unknown): TypedTag | undefined {
  const tag = typedTagOf(target.owner, field, value, target.entryIndex);
  return tag?.elementName === name ? tag : undefined;
}

/** The tag of a field's value, or of the entry at `index`. */
export function typedTagOf(owner: unknown, field: Field, value: unknown, index: number): TypedTag | undefined {
  const tags = (owner as InstanceNotes)[TYPED_TAGS]?.get(field.label.field);
  return tags instanceof Map ? tagOfEntry(tags.get(value), index) : tags;
}

/** An entry that has moved takes the tag of the first that was read with its value. */
function tagOfEntry(tagsByIndex: Map<number, TypedTag | undefined> | undefined, index: number): TypedTag | undefined {
  return tagsByIndex?.has(index) ? tagsByIndex.get(index) : tagsByIndex?.values().next().value;
}

/** The start tag must be open. */
export function writeTypedTag(target: Target, { type, attributes, scope }: TypedTag): void {
  writeTypeName(target, type);
  for (const { value } of attributes) declarePrefixInValue(target.writer, value, scope);
  writeAttributes(target.writer, attributes);
}
