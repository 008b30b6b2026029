// The `xsi:type` and the attributes that an object's simple values were read with, as JSON and back.
import { ElementError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isQName } from '../../transform/qualified-name.js';
import { expected } from '../../transform/transform.js';
import { TYPED_TAGS, setNote } from '../binding/instance-notes.js';
import type { InstanceNotes, TypedTag, TypedTags } from '../binding/instance-notes.js';
import { getField, type ClassBinding, type Field } from '../binding/model.js';
import { typedTagOf } from '../write/typed-tag.js';
import { toAttribute } from '../objects/fields.js';
import { expectArray, expectObject, expectText } from './expect-json.js';
import { prefixesInValues, scopeOfPrefixes } from './prefixes.js';

/** For each field that has any, a tag or `null` for each of its values. Gives `undefined` if no field has. */
export function dataOfSimpleTypes({ storedFields }: ClassBinding, object: object): object | undefined {
  if ((object as InstanceNotes)[TYPED_TAGS] === undefined) return undefined;
  const entries = storedFields.flatMap((field) => {
    const tags = valuesOf(field, object).map((value, index) => typedTagOf(object, field, value, index));
    return tags.some(Boolean) ? [[field.label.contact.name, tags.map(dataOfTag)]] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function restoreSimpleTypes({ type, storedFields }: ClassBinding, object: object, data: unknown): void {
  const tagsByField = new Map<string, TypedTags>();
  for (const [name, listed] of Object.entries(expectObject(data, 'the types of simple values, by field'))) {
    const field = storedFields.find(({ label }) => label.contact.name === name);
    if (!field) throw new ElementError(`${type.name} has no field ${show(name)} to give a type`);
    const tags = expectArray(listed, 'a type for each value').map((tag) => tagOfData(field, tag));
    const held = field.collection ? indexByValue(valuesOf(field, object), tags) : tags[0];
    if (held) tagsByField.set(field.label.field, held);
  }
  setNote(object, TYPED_TAGS, tagsByField);
}

function valuesOf(field: Field, object: object): unknown[] {
  const held = getField(field, object);
  if (held == null || field.label.kind === 'map') return [];
  const entries = field.collection ? [...(held as Iterable<unknown>)] : [held];
  return field.label.tagged ? entries.map((entry) => Object(entry).value) : entries;
}

function indexByValue(values: readonly unknown[], tags: readonly (TypedTag | undefined)[]): TypedTags {
  const tagsByValue = new Map<unknown, Map<number, TypedTag | undefined>>();
  for (const [index, value] of values.entries()) {
    tagsByValue.set(value, (tagsByValue.get(value) ?? new Map()).set(index, tags[index]));
  }
  return tagsByValue;
}

function dataOfTag(tag: TypedTag | undefined): object | null {
  if (tag === undefined) return null;
  const { elementName, type, attributes, scope } = tag;
  return { element: elementName, type, attributes, prefixes: prefixesInValues(scope, attributes) };
}

function tagOfData(field: Field, data: unknown): TypedTag | undefined {
  if (data === null) return undefined;
  const { element, type, attributes = [], prefixes } = expectObject(data, 'the type of a simple value');
  if (!isQName(type)) expected('a type as { namespace, localName }');
  return {
    elementName: expectText(element, 'the name of an element'),
    type: { namespace: type.namespace, localName: type.localName },
    attributes: expectArray(attributes, 'a list of attributes').map((attribute) => toAttribute(field, attribute)),
    scope: scopeOfPrefixes(prefixes),
  };
}
