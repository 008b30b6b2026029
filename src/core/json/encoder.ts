// Turns objects into JSON from which the `Builder` makes them again. Each value is spelled as plain JSON spells it, and
// gets a tag only if it would otherwise come back as something else.
import { TransformError, UnionError, reasonOf } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isKindOf } from '../../strategy/strategy.js';
import { isXmlElement } from '../../stream/tree/xml-element.js';
import { isBytes } from '../../transform/bytes.js';
import { isSameValue } from '../../transform/same-value.js';
import type { Class } from '../../transform/transform.js';
import type { ClassBinding, Field } from '../binding/model.js';
import { transformErrorDetails } from '../binding/value-binding.js';
import { Builder } from '../objects/builder.js';
import { choose, type Reading } from '../objects/choose.js';
import { CODE, textOf } from '../objects/code-notation.js';
import { fieldsOf, hasFields, isNilField } from '../objects/fields.js';
import type { Notation } from '../objects/notation.js';
import { ObjectPath } from '../objects/object-path.js';
import { classFormOf, isInstanceFor, shapeOf } from '../objects/shape.js';
import type { Alternative, Form, ObjectForm, Property, Slot } from '../objects/shape.js';
import { ELEMENT_TAG, ORDER_TAG, SIMPLE_TYPES_TAG, TEXT_TAG, TYPE_TAG, VALUE_TAG, XML_TAG } from '../objects/tags.js';
import { PREFIXES_TAG, findTagged, namedClassesOf, tagOf } from '../objects/tags.js';
import { classOf } from '../reflect/contact.js';
import { entriesOf, toArray } from '../write/entries.js';
import { jsonNotation } from './json-notation.js';
import { dataOfOrders } from './kept-order.js';
import { dataOfMember, isWritable } from './member-values.js';
import { hasObjectKeys, plainDataOf } from './plain-json.js';
import { textWithPrefixes, withEmptyPrefixes } from './prefixes.js';
import { dataOfSimpleTypes } from './simple-types.js';
import { isConvertedBy, writeStored, type XmlCodec } from './stored-xml.js';
import { dataOfTree } from './tree.js';

/** The tag that names an alternative, or no tag in a slot that has no other. */
type ElementTag = { readonly [ELEMENT_TAG]?: string };

export class Encoder {
  private readonly notation: Notation;
  /** Tries out how a simple value comes back. Its errors are never reported, so it has a path of its own. */
  private readonly builder: Builder;

  constructor(
    private readonly codec: XmlCodec,
    private readonly path: ObjectPath,
  ) {
    this.notation = jsonNotation(codec);
    this.builder = new Builder(this.notation, new ObjectPath());
  }

  encode(slot: Slot, value: unknown): unknown {
    if (value == null) return null;
    if (slot.mixed && typeof value === 'string') return value;
    if (slot.tagged) return this.encodeTagged(slot, value);
    const reading = readingOf(this.codec, slot, value);
    const { alternative, form } = reading;
    const { alternatives } = slot;
    const elementTag = alternatives.length > 1 ? { [ELEMENT_TAG]: tagOf(alternative, alternatives) } : {};
    if (form.kind === 'value' || form.kind === 'opaque') return this.encodeLeaf(slot, reading, value, elementTag);
    if (form.kind === 'object' && (hasFields(value) || isInstanceFor(form, value))) {
      return this.encodeObject(slot, form, value, elementTag);
    }
    if (form.kind === 'tree' && isXmlElement(value)) {
      const data = dataOfTree(value, this.path);
      return this.chosenFormOf(slot, data) === form ? data : { ...elementTag, [VALUE_TAG]: data };
    }
    throw new TransformError(`${slot.displayName} cannot hold ${show(value)}`);
  }

  private encodeTagged({ displayName, alternatives }: Slot, held: unknown): unknown {
    const { name, value } = Object(held) as { name?: unknown; value?: unknown };
    if (name === undefined) throw new UnionError(`${displayName} cannot hold ${show(held)}: expected { name, value }`);
    const alternative = findTagged(alternatives, name, displayName);
    return { name, value: this.encode({ displayName, alternatives: [alternative] }, value) };
  }

  private encodeObject(slot: Slot, form: ObjectForm, object: object, elementTag: ElementTag): object {
    const { content, hierarchy } = form;
    const data = this.encodeFields(content.binding, object);
    const isReadBack = (tagged: object): boolean => {
      const chosen = this.chosenFormOf(slot, tagged);
      return chosen?.kind === 'object' && chosen.content === content;
    };
    if (isReadBack(data)) return data;
    const withElement = { ...elementTag, ...data };
    if (content.type === hierarchy.base && isReadBack(withElement)) return withElement;
    const classes = namedClassesOf(hierarchy);
    const ownClass = classes.find(({ type }) => type === content.type)!;
    const withType = { [TYPE_TAG]: tagOf(ownClass, classes), ...data };
    return isReadBack(withType) ? withType : { ...elementTag, ...withType };
  }

  private encodeFields(binding: ClassBinding, object: object): object {
    const { path } = this;
    const isRoot = path.isAtRoot;
    const shape = shapeOf(binding);
    const entries: [string, unknown][] = [];
    path.enter(object);
    for (const [name, value] of fieldsOf(object)) {
      const property = shape.get(name);
      path.stepToField(name);
      if (property) entries.push([name, value === null ? null : this.encodeProperty(property, value)]);
      else if (isNilField(binding.type, name)) entries.push([name, value]);
      path.stepBack();
    }
    path.leave(object);
    entries.push([ORDER_TAG, dataOfOrders(binding, object, isRoot)]);
    entries.push([SIMPLE_TYPES_TAG, dataOfSimpleTypes(binding, object)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  private encodeProperty(property: Property, value: unknown): unknown {
    switch (property.kind) {
      case 'single':
        return this.encode(property.slot, value);
      case 'list':
        return this.encodeEntries(property.field, value, (entry) => this.encode(property.slot, entry));
      case 'map':
        return this.encodeMap(property.field, property.keySlot, property.slot, value);
      case 'attributes':
        return this.encodeEntries(property.field, value, (attribute) => attribute);
    }
  }

  private encodeEntries<Data>(field: Field, collection: unknown, encodeEntry: (entry: unknown) => Data): Data[] {
    return Array.from(toArray(entriesOf(field, collection)), (entry, index) => {
      this.path.stepToEntry(index);
      const data = encodeEntry(entry);
      this.path.stepBack();
      return data;
    });
  }

  /** An object has its keys as strings, and those that are integers in order of size. Where that would show, pairs serve. */
  private encodeMap(field: Field, keySlot: Slot, slot: Slot, map: unknown): unknown {
    const given = toArray(entriesOf(field, map)) as unknown[][];
    const pairs = this.encodeEntries(field, map, (pair) => {
      const [key, value] = pair as unknown[];
      return [this.encode(keySlot, key), this.encode(slot, value)] as const;
    });
    if (hasObjectKeys(given) || hasObjectKeys(pairs)) return pairs;
    const record = Object.fromEntries(pairs);
    const keysRead = Object.keys(record).map((key) => attempt(() => this.builder.buildRecordKey(keySlot, key)));
    const areKeysKept = given.every(([key], index) => isSameValue(keysRead[index], key));
    return areKeysKept ? record : pairs;
  }

  private encodeLeaf(slot: Slot, { alternative, form }: Reading, value: unknown, elementTag: ElementTag): unknown {
    const text = form.kind === 'value' ? checkedTextOf(slot, form, value) : undefined;
    // Two values of a user's class may differ only in private fields. Bytes alone may differ in their text and be equal.
    const hasSameText = (other: unknown): boolean =>
      form.kind !== 'value' || typeof value !== 'object' || isBytes(value) || textOf(form.transform, other) === text;
    const isReadBack = (data: unknown): boolean => {
      const other = attempt(() => this.builder.build(slot, data));
      return isSameValue(other, value) && hasSameText(other);
    };
    const data = attempt(() => plainDataOf(value));
    if (isReadBack(data)) return withEmptyPrefixes(data, value);
    const wrapped = { ...elementTag, [VALUE_TAG]: withEmptyPrefixes(data, value) };
    if (isReadBack(wrapped)) return wrapped;
    if (form.kind !== 'value') return { ...elementTag, [XML_TAG]: writeStored(this.codec, alternative.form, value) };
    if (!isWritable(form.transform, value)) return { ...elementTag, [VALUE_TAG]: dataOfMember(form.transform, value) };
    const spelled = textWithPrefixes(form.transform, value);
    return { ...elementTag, [TEXT_TAG]: spelled.text, [PREFIXES_TAG]: spelled.prefixes };
  }

  private chosenFormOf(slot: Slot, data: unknown): Form | undefined {
    return attempt(() => choose(this.notation, slot, data).form);
  }
}

/** Gives `undefined` where the call throws. */
function attempt<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

function checkedTextOf({ displayName }: Slot, { transform }: Extract<Form, { kind: 'value' }>, value: unknown): string {
  try {
    return textOf(transform, value);
  } catch (cause) {
    const reason = `${displayName} cannot hold ${show(value)}: ${reasonOf(cause)}`;
    throw new TransformError(reason, transformErrorDetails(cause));
  }
}

/** What a value is held as: for an instance, the alternative of its nearest class. */
function readingOf(codec: XmlCodec, slot: Slot, value: unknown): Reading {
  const alternative = nearestAlternativeOf(slot, value);
  if (alternative === undefined) return choose(CODE, slot, value);
  const { hierarchy } = alternative.form as ObjectForm;
  const type = classOf(value)!;
  // Only a persister's strategy can name a subclass that `@Subtypes` does not list.
  const isListed = type === hierarchy.base || hierarchy.named.has(type);
  const isOpaque = !isListed || isConvertedBy(codec, type);
  return { alternative, form: isOpaque ? { kind: 'opaque', type } : classFormOf(hierarchy, type) };
}

function nearestAlternativeOf({ alternatives }: Slot, value: unknown): Alternative | undefined {
  const baseOf = ({ form }: Alternative): Class => (form as ObjectForm).hierarchy.base;
  const fitting = alternatives.filter(({ form }) => isInstanceFor(form, value));
  const hasNearer = (one: Alternative): boolean =>
    fitting.some((other) => baseOf(other) !== baseOf(one) && isKindOf(baseOf(other), baseOf(one)));
  return fitting.find((one) => !hasNearer(one));
}
