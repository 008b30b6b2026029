// The `xsi:type` and the attributes that an object's simple values were read with, as JSON and back.
import { ElementError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { XSI } from '../../stream/namespaces.js';
import { createAttribute } from '../../stream/tree/xml-element.js';
import { isQName } from '../../transform/qualified-name.js';
import { expected } from '../../transform/transform.js';
import { TYPED_TAGS, setNote } from '../binding/instance-notes.js';
import type { InstanceNotes, TypedEntry, TypedTag, TypedTags } from '../binding/instance-notes.js';
import { getField, type ClassBinding, type Field } from '../binding/model.js';
import { tagsOfEntries } from '../binding/typed-entries.js';
import { toAttribute } from '../objects/fields.js';
import { SIMPLE_TYPES_TAG } from '../objects/tags.js';
import { expectArray, expectObject, expectText } from './expect-json.js';
import { prefixesInValues, scopeOfPrefixes } from './prefixes.js';

/** For each field that has any, a tag or `null` for each of its values. Gives `undefined` if no field has. */
export function dataOfSimpleTypes({ storedFields }: ClassBinding, object: object): object | undefined {
  const tagsByField = (object as InstanceNotes)[TYPED_TAGS];
  if (tagsByField === undefined) return undefined;
  const entries = storedFields.flatMap((field) => {
    const tags = tagsNowOf(field, object, tagsByField.get(field.label.field));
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
    const held = field.collection ? pairWithEntries(field, object, tags) : tags[0];
    if (held) tagsByField.set(field.label.field, held);
  }
  setNote(object, TYPED_TAGS, tagsByField);
}

function entriesIn(field: Field, object: object): unknown[] {
  const held = getField(field, object);
  return held == null || field.label.kind === 'map' ? [] : [...(held as Iterable<unknown>)];
}

function tagsNowOf(field: Field, object: object, tags: TypedTags | undefined): (TypedTag | undefined)[] {
  if (Array.isArray(tags)) return tagsOfEntries(tags, entriesIn(field, object), field.displayName);
  return getField(field, object) === undefined ? [] : [tags];
}

function pairWithEntries(field: Field, object: object, tags: readonly (TypedTag | undefined)[]): TypedEntry[] {
  const entries = entriesIn(field, object);
  if (entries.length === tags.length) return entries.map((entry, index) => ({ entry, tag: tags[index] }));
  throw new ElementError(
    `${field.displayName} has ${entries.length} entries, but ${SIMPLE_TYPES_TAG} has ${tags.length} for it`,
    {
      hint: 'Give each entry its type there, or null.',
    },
  );
}

function dataOfTag(tag: TypedTag | undefined): object | null {
  if (tag === undefined) return null;
  const { elementName, type, attributes, scope, text } = tag;
  // The type says whether the values may be names.
  const typeAttribute = createAttribute(
    'xsi:type',
    type.prefix ? `${type.prefix}:${type.localName}` : type.localName,
    XSI,
  );
  const values = { scope, attributes: [typeAttribute, ...attributes], text };
  const needsDefaultNamespace = tag.needsDefaultNamespace || undefined;
  return { element: elementName, type, attributes, text, prefixes: prefixesInValues(values), needsDefaultNamespace };
}

function tagOfData(field: Field, data: unknown): TypedTag | undefined {
  if (data === null) return undefined;
  const {
    element,
    type,
    attributes = [],
    text,
    prefixes,
    needsDefaultNamespace,
  } = expectObject(data, 'the type of a simple value');
  if (!isQName(type)) expected('a type as { namespace, localName }');
  return {
    elementName: expectText(element, 'the name of an element'),
    type: { namespace: type.namespace, localName: type.localName, prefix: optionalText(type.prefix, 'a prefix') },
    attributes: expectArray(attributes, 'a list of attributes').map((attribute) => toAttribute(field, attribute)),
    scope: scopeOfPrefixes(prefixes),
    text: optionalText(text, 'the text of an element'),
    needsDefaultNamespace: needsDefaultNamespace === true,
  };
}

function optionalText(data: unknown, description: string): string | undefined {
  return data === undefined ? undefined : expectText(data, description);
}
