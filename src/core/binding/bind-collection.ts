// Lists, arrays and maps: inline, or in a wrapper.
import type { Declared } from '../../strategy/strategy.js';
import { wrappersOf, type Alternative, type FieldLabel } from '../labels/label.js';
import { entryNameOf } from '../reflect/class-detail.js';
import type { BodyBuilder } from './body-builder.js';
import { LISTS, MAPS, mapsWithKeys, type Collection } from './collections.js';
import type { ElementBinding, EntryContent, Field } from './model.js';
import { acceptsValue, createValueBinding } from './value-binding.js';

/** Makes the element of one kind of entry, in the body that holds the entries. */
type BindEntry = (builder: BodyBuilder, field: Field, alternative: Alternative) => ElementBinding;

/** The getter of a field that stands for its owner as a whole: the entries of a wrapper, or an element of a path. */
export const ownerItself = (owner: unknown): unknown => owner;

export function bindList(builder: BodyBuilder, label: FieldLabel): void {
  const { inline, kind } = label;
  const options = { converter: label.converter, isInner: !inline, emptyIsNull: kind === 'array' };
  bindCollection(builder, label, LISTS, (holder, field, alternative) => {
    const element = holder.valueElement(field, alternative, options);
    if (label.takesAnyEntryName) holder.body.wildcard = element;
    return element;
  });
}

export function bindMap(builder: BodyBuilder, label: FieldLabel): void {
  const keyType = label.alternatives[0].keyType!;
  const keyTransform = keyType === String ? undefined : builder.types.transformOf(keyType);
  const keys = keyTransform && createValueBinding(label.contact.displayName, keyTransform, {});
  const collection = keys ? mapsWithKeys((key) => acceptsValue(keys, key)) : MAPS;
  bindCollection(builder, label, collection, (holder, field, alternative) => {
    const content = bindMapEntry(holder.nested(), label, alternative);
    return holder.element(field, alternative.name, content, { isInner: !label.inline });
  });
}

function bindCollection(builder: BodyBuilder, label: FieldLabel, collection: Collection, bindEntry: BindEntry): void {
  const { inline, converter, contact } = label;
  if (converter && !inline) {
    const field = builder.addField(label);
    builder.addMember(field, [builder.element(field, label.name, { kind: 'converter', converter, type: Object })]);
    return;
  }
  const isEmptyIfAbsent = label.empty === false || label.kind === 'any-element';
  const field = builder.addField(label, {
    collection,
    ifAbsent: isEmptyIfAbsent ? () => [] : undefined,
    collectionType: label.collectionType ?? contact.collectionType,
  });
  if (inline) return addEntries(builder, field, undefined, bindEntry);

  const concern = builder.types.describe(label.kind as Declared['kind'], label.type, field.displayName);
  const nillable = label.kind === 'list' && label.nillable;
  const names = wrappersOf(label);
  const wrappers = names.map((name) => {
    const wrapper = builder.nested(contact.displayName);
    const entries = wrapper.addField(label, { collection, required: false, isStored: false, get: ownerItself });
    addEntries(wrapper, entries, name, bindEntry);
    const content = { kind: 'wrapper', layout: wrapper.layout, isAlternative: names.length > 1 } as const;
    return builder.element(field, name, content, { ...concern, nillable });
  });
  builder.addMember(field, wrappers);
}

function addEntries(holder: BodyBuilder, field: Field, wrapper: string | undefined, bindEntry: BindEntry): void {
  const { alternatives, mixed, kind } = field.label;
  const elements = alternatives
    .filter((alternative) => alternative.wrapper === wrapper)
    .map((alternative) => bindEntry(holder, field, alternative));
  holder.addMember(field, elements);
  if (mixed) {
    holder.body.mixed = field;
    field.expected = { kind: 'content', description: 'content' };
  }
  if (kind === 'any-element') holder.body.keepsOrder = !mixed;
}

/** An entry is an element with two fields of its own, which are the two items of a `[key, value]` pair. */
function bindMapEntry(entry: BodyBuilder, label: FieldLabel, alternative: Alternative): EntryContent {
  const { key: keyName, keyType, value: valueName, type, data, attribute: isKeyAttribute } = alternative;
  const { converter } = label;
  const key = entry.addField(label, { key: 0, required: true });
  const value = entry.addField(label, { key: 1, required: false });

  if (isKeyAttribute) entry.addAttribute(key, keyName!, keyType!, { isInner: true });
  else entry.addMember(key, [entry.valueElement(key, { name: keyName!, type: keyType! }, { isInner: true })]);

  const isValueElement = !isKeyAttribute || converter || !entry.types.transformOf(type);
  if (isValueElement) {
    const declared = { name: valueName ?? entryNameOf(type), type, data, nillable: true };
    const element = entry.valueElement(value, declared, { isInner: true, emptyIsNull: true, converter });
    entry.addMember(value, [element], true);
  } else if (valueName) {
    entry.addAttribute(value, valueName, type, { isInner: true });
  } else {
    entry.addText(value, type, { asCdata: data });
    addNilAttribute(entry, label);
  }
  return { kind: 'entry', layout: entry.layout };
}

/** An entry with no text is null, unless that is an empty string: then it takes `xsi:nil` to say so. */
function addNilAttribute(entry: BodyBuilder, label: FieldLabel): void {
  const { isNeverBlank } = entry.body.text!.value;
  const get = ([, value]: unknown[]): true | undefined => (value == null && !isNeverBlank ? true : undefined);
  entry.addAttribute(entry.addField(label, { key: 2, required: false, get }), 'xsi:nil', Boolean, { isInner: true });
}
