// The keys of some data, held against the fields of a class.
import type { ValueConstraints } from '../../annotations/constraint-options.js';
import { PersistenceError, TransformError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { createAttribute, type XmlAttribute } from '../../stream/tree/xml-element.js';
import type { Class, SimpleType } from '../../transform/transform.js';
import { isPlainObject } from '../binding/collections.js';
import { isDecorated } from '../binding/is-decorated.js';
import type { ClassBinding, Field } from '../binding/model.js';
import { nilFieldOf } from '../binding/unbound-fields.js';
import { optionsOf } from '../reflect/class-detail.js';
import { classOf } from '../reflect/contact.js';
import { loadMember } from '../reflect/load-member.js';
import { scan } from '../schema/class-schema.js';
import { shapeOf, type Property } from './shape.js';
import { listNames } from './tags.js';

/** Values by the names of their fields. None is `undefined`. */
export type Fields = ReadonlyMap<string, unknown>;

/** Whether the data is an object with fields, and not a collection or a built-in such as a `Date`. */
export function hasFields(data: unknown): data is object {
  return Object.prototype.toString.call(data) === '[object Object]';
}

/** The bound fields of an instance, in the order of its keys, or all the keys of any other object. */
export function fieldsOf(object: object): Fields {
  const type = isPlainObject(object) ? undefined : classOf(object);
  const entries = type && isDecorated(type) ? boundEntriesOf(type, object) : Object.entries(object);
  return new Map(entries.filter(([, value]) => value !== undefined));
}

function boundEntriesOf(type: Class, object: object): [string, unknown][] {
  const values = new Map<string, unknown>(Object.keys(object).map((key) => [key, undefined]));
  for (const { contact } of scan(type).scanner.labels) {
    values.set(contact.name, loadMember(contact, object));
  }
  const nilField = nilFieldOf(type);
  if (nilField !== undefined) values.set(nilField, Reflect.get(object, nilField));
  return [...values];
}

export function isNilField(type: Class, name: string): boolean {
  return name === nilFieldOf(type);
}

/** Whether the fields are those of a root with `xsi:nil`, which requires nothing. */
export function areNil(type: Class, fields: Fields): boolean {
  const nilField = nilFieldOf(type);
  return nilField !== undefined && fields.get(nilField) === true;
}

/** A collection may be left out, and so may a value that is fixed, or that has a text to stand for it. */
export function mustBeGiven(property: Property): boolean {
  const { required, label } = property.field;
  if (property.kind !== 'single' || !required || typeof label.empty === 'string') return false;
  if (schemaDefaultOf(property) !== undefined) return false;
  const [{ form }] = property.slot.alternatives;
  const isFixed = form.kind === 'value' && hasOneValue(form.transform.definition);
  return !isFixed || label.contact.initialValue === undefined;
}

/** The value that `@Constraints` gives a simple field as its default, or as the only one allowed. */
export function schemaDefaultOf(property: Property): unknown {
  if (property.kind !== 'single' || property.slot.alternatives.length > 1) return undefined;
  const [{ form }] = property.slot.alternatives;
  const [constraints = {}] = optionsOf<ValueConstraints>(property.field.label.contact.declarations, 'Constraints');
  const text = constraints.fixed ?? constraints.default;
  if (text === undefined || form.kind !== 'value') return undefined;
  return form.transform.read(text, { namespaceOf: (prefix) => constraints.prefixes?.[prefix] ?? '' });
}

function hasOneValue(type: SimpleType | undefined): boolean {
  return type !== undefined && 'base' in type && (type.facets.enumeration?.length === 1 || hasOneValue(type.base));
}

export function toAttribute({ displayName }: Field, data: unknown): XmlAttribute {
  const { name, value, namespace = '' } = Object(data) as Partial<XmlAttribute>;
  const isAttribute = typeof name === 'string' && typeof value === 'string' && typeof namespace === 'string';
  if (isAttribute) return createAttribute(name, value, namespace);
  throw new TransformError(`${displayName} cannot take ${show(data)}: expected { name, namespace, value }`);
}

export function unknownFieldError(binding: ClassBinding, name: string): PersistenceError {
  const names = [...shapeOf(binding).keys()];
  const [nearest] = names.toSorted((first, second) => differenceOf(name, first) - differenceOf(name, second));
  const isNear = nearest !== undefined && differenceOf(name, nearest) <= Math.min(2, nearest.length / 2);
  const hint = isNear ? `Did you mean ${nearest}?` : `Its bound fields are: ${listNames(names) || 'none'}.`;
  return new PersistenceError(`${binding.type.name} has no field ${show(name)}`, { hint });
}

/** How many letters lie between the start and the end that two names share, whatever their case. */
function differenceOf(first: string, second: string): number {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  const shortest = Math.min(a.length, b.length);
  let start = 0;
  while (start < shortest && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < shortest && a.at(-1 - end) === b.at(-1 - end)) end++;
  return Math.max(a.length, b.length) - start - end;
}
