// Lists and arrays, and what maps share with them: entries that stand inline, or in a wrapper.
import type { Declared } from '../../strategy/strategy.js';
import { wrappersOf, type Alternative, type FieldLabel } from '../labels/label.js';
import type { BodyBuilder } from './body-builder.js';
import { LISTS, type Collection } from './collections.js';
import type { ElementBinding, Field } from './model.js';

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

export function bindCollection(
  builder: BodyBuilder,
  label: FieldLabel,
  collection: Collection,
  bindEntry: BindEntry,
): void {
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
    field.expected = { kind: 'content', names: [] };
  }
  if (kind === 'any-element') holder.body.keepsOrder = !mixed;
}
