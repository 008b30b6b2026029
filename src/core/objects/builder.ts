// Makes instances from plain data: an `Init`, or parsed JSON.
import { ElementError, TransformError, UnionError, ValueRequiredError, reasonOf } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isPlainObject } from '../binding/collections.js';
import { UNSET, type ClassBinding, type Field } from '../binding/model.js';
import { isUnboundField } from '../binding/unbound-fields.js';
import { transformErrorDetails } from '../binding/value-binding.js';
import { createValues, type Values } from '../read/values.js';
import { choose } from './choose.js';
import { areNil, fieldsOf, hasFields, isNilField, mustBeGiven, schemaDefaultOf } from './fields.js';
import { toAttribute, unknownFieldError, type Fields } from './fields.js';
import { Instantiator } from './instantiate.js';
import type { Notation } from './notation.js';
import type { ObjectPath } from './object-path.js';
import { isInstanceFor, shapeOf, type Form, type Property, type Slot } from './shape.js';
import { PREFIXES_TAG, TEXT_TAG, VALUE_TAG, XML_TAG, findTagged, isTagKey, tagIn, wrappedIn } from './tags.js';

export class Builder {
  private readonly instantiator = new Instantiator();

  constructor(
    private readonly notation: Notation,
    private readonly path: ObjectPath,
  ) {}

  /** The value that the data stands for in a slot. An instance is taken as it is. */
  build(slot: Slot, data: unknown): unknown {
    if (slot.mixed && typeof data === 'string') return data;
    if (data == null) return nullIn(slot, data);
    if (slot.tagged) return this.buildTagged(slot, data);
    if (slot.alternatives.some(({ form }) => isInstanceFor(form, data))) return data;
    const { form } = choose(this.notation, slot, data);
    const xml = this.unwrap(data, XML_TAG);
    if (typeof xml === 'string') return this.notation.tags!.readXml(form, xml);
    if (form.kind === 'object' && hasFields(data)) return this.buildObject(form.content.binding, data);
    return this.buildLeaf(slot, form, data);
  }

  private buildTagged({ displayName, alternatives }: Slot, data: unknown): unknown {
    const fields = hasFields(data) ? fieldsOf(data) : undefined;
    if (fields?.size !== 2 || !fields.has('name') || !fields.has('value')) {
      throw new UnionError(`${displayName} cannot take ${show(data)}: expected { name, value }`);
    }
    const alternative = findTagged(alternatives, fields.get('name'), displayName);
    return {
      name: alternative.name,
      value: this.build({ displayName, alternatives: [alternative] }, fields.get('value')),
    };
  }

  private buildLeaf({ displayName }: Slot, form: Form, given: unknown): unknown {
    const { notation } = this;
    const data = this.unwrap(given, VALUE_TAG) ?? given;
    const text = this.unwrap(given, TEXT_TAG);
    if (form.kind === 'tree' && notation.isTree(data)) return notation.toTree(data, this.path);
    try {
      if (form.kind === 'value' && typeof text === 'string') {
        return notation.tags!.readText(form.transform, text, tagIn(given, PREFIXES_TAG));
      }
      if (form.kind === 'value') return notation.toValue(form.transform, data);
      if (form.kind === 'opaque') return notation.toOpaque(form.type, data);
    } catch (cause) {
      throw mistypedError(displayName, data, cause);
    }
    const expected = form.kind === 'object' ? `the fields of ${form.content.type.name}` : 'an XmlElement';
    throw new TransformError(`${displayName} cannot take ${show(data)}: expected ${expected}`);
  }

  private buildObject(binding: ClassBinding, data: object): object {
    const { path } = this;
    if (binding.isAbstract) {
      throw new ElementError(`${binding.type.name} is abstract, and the data fits none of its @Subtypes`);
    }
    path.enter(data);
    const fields = fieldsOf(data);
    const unbound = this.unboundEntriesOf(binding, fields);
    const isNil = areNil(binding.type, fields);
    const values: Values = createValues(binding.layout);
    for (const [name, property] of shapeOf(binding)) {
      const given = fields.get(name);
      path.stepToField(name);
      const isAbsent = given === undefined || (given === null && !takesNull(property));
      if (!isAbsent) values[property.field.index] = this.buildProperty(property, given);
      else values[property.field.index] = isNil ? UNSET : absentValueOf(property, given);
      path.stepBack();
    }
    path.leave(data);
    const object = this.instantiator.instantiate(binding, values, unbound);
    this.notation.tags?.restoreNotes(binding, object, fields);
    return object;
  }

  /** The fields to set that no decorator binds. A key that is no field at all is refused. */
  private unboundEntriesOf(binding: ClassBinding, fields: Fields): [string, unknown][] {
    const { tags, setsUnboundFields } = this.notation;
    const { type } = binding;
    const shape = shapeOf(binding);
    const unbound = [...fields].filter(([name]) => !shape.has(name) && !(tags && isTagKey(name)));
    const unknown = unbound.find(([name]) => !isUnboundField(type, name));
    if (unknown) throw unknownFieldError(binding, unknown[0]);
    return unbound.filter(
      ([name, value]) => setsUnboundFields || (isNilField(type, name) && typeof value === 'boolean'),
    );
  }

  private buildProperty(property: Property, data: unknown): unknown {
    if (property.kind === 'single') return this.build(property.slot, data);
    if (data === null) return null;
    if (property.kind === 'map') return this.buildPairs(property.field, property.keySlot, property.slot, data);
    const { field } = property;
    // Only `writeStream` can go through it, and only once.
    if (Symbol.asyncIterator in Object(data)) return this.keep(data);
    const entries = entriesOf(field, data, 'an array');
    for (let index = 0; index < entries.length; index++) {
      this.path.stepToEntry(index);
      const entry = entries[index];
      entries[index] = property.kind === 'list' ? this.build(property.slot, entry) : toAttribute(field, entry);
      this.path.stepBack();
    }
    // Nothing but the data shows that such a field is a `Set`.
    const isOnlySignOfSet = data instanceof Set && !field.collectionType && field.label.contact.initialValue == null;
    return isOnlySignOfSet ? this.keep(new Set(entries)) : entries;
  }

  private buildPairs(field: Field, keySlot: Slot, slot: Slot, data: unknown): unknown[] {
    const isRecord = isPlainObject(data);
    const pairs = isRecord ? Object.entries(data) : entriesOf(field, data, 'a Map, a plain object or pairs');
    return pairs.map((pair, index) => {
      this.path.stepToEntry(index);
      if (!Array.isArray(pair) || pair.length !== 2) {
        throw new TransformError(`${field.displayName} cannot take ${show(pair)}: expected [key, value]`);
      }
      const key = isRecord ? this.buildRecordKey(keySlot, pair[0]) : this.build(keySlot, pair[0]);
      const value = this.build(slot, pair[1]);
      this.path.stepBack();
      return [key, value];
    });
  }

  /** The key of a plain object is a string, whatever it stands for. */
  buildRecordKey(slot: Slot, key: string): unknown {
    const keyNotation = { ...this.notation, toValue: this.notation.toKey };
    return new Builder(keyNotation, this.path).build(slot, key);
  }

  private unwrap(data: unknown, tag: string): unknown {
    return this.notation.tags && wrappedIn(data, tag);
  }

  private keep(collection: unknown): unknown {
    this.instantiator.sharedCollections.add(collection);
    return collection;
  }
}

function takesNull(property: Property): boolean {
  if (property.kind === 'single') return property.slot.alternatives.some(({ nillable }) => nillable);
  const { kind, inline, nillable } = property.field.label;
  return kind === 'list' && !inline && !!nillable;
}

function nullIn({ displayName, alternatives }: Slot, data: null | undefined): null {
  if (alternatives.some(({ nillable }) => nillable)) return null;
  throw new ValueRequiredError(`${displayName} needs a value, but has ${data}`);
}

/** What stands among the values of an object for a field that is left out. */
function absentValueOf(property: Property, given: unknown): unknown {
  const { required, displayName } = property.field;
  if (mustBeGiven(property)) {
    throw new ValueRequiredError(`${displayName} is required, but is ${given === null ? 'null' : 'missing'}`);
  }
  if (!required) return undefined;
  if (property.kind === 'single') return schemaDefaultOf(property) ?? UNSET;
  return property.field.label.contact.initialValue == null ? [] : UNSET;
}

/** A new array of the entries. */
function entriesOf({ displayName }: Field, data: unknown, expected: string): unknown[] {
  if (typeof data === 'object' && Symbol.iterator in data!) return [...(data as Iterable<unknown>)];
  throw new TransformError(`${displayName} cannot take ${show(data)}: expected ${expected}`);
}

function mistypedError(displayName: string, data: unknown, cause: unknown): TransformError {
  return new TransformError(
    `${displayName} cannot take ${show(data)}: ${reasonOf(cause)}`,
    transformErrorDetails(cause),
  );
}
