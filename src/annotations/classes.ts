// The decorators of a class as a whole. Namespaces and converters may stand on a field too.
import type { Converter } from '../strategy/converter.js';
import type { Class } from '../transform/transform.js';
import type { QName } from '../transform/xs.js';
import { IS_DATA_CLASS, declare } from './declaration.js';
import type { MemberDecorator, TypeDecorator } from './decorator-types.js';
import { named } from './fields.js';
import type { DefaultOptions, NamespaceOptions, OrderOptions, RootOptions, XmlTypeOptions } from './options.js';

/** Names the class's element, where it is the root of a document or an entry of a list. */
export function Root(options?: string | RootOptions): TypeDecorator {
  return declare('Root', named(options));
}

/** Says which elements and attributes are written first. The others follow in the order declared. */
export function Order(options: OrderOptions): TypeDecorator {
  return declare('Order', options);
}

/** Puts an element or attribute in a namespace. Documents may use any prefix for it. */
export function Namespace(options: NamespaceOptions): TypeDecorator & MemberDecorator {
  return declare('Namespace', options);
}

/** Declares prefixes on an element. Names such as `'dc:creator'` may use them, here and in the classes below. */
export function NamespaceList(namespaces: readonly NamespaceOptions[]): TypeDecorator & MemberDecorator {
  return declare('NamespaceList', namespaces);
}

/** Binds each undecorated member as an element, typed by its initial value. `@Transient` leaves one out. */
export function Default(options: DefaultOptions = {}): TypeDecorator {
  return declare('Default', options);
}

/**
 * Passes these fields to the constructor, in this order. Of several signatures, the best match is used.
 *
 * @example
 * \@Signature('x', 'y') class Point { constructor(x: number, y: number) {} }
 */
export function Signature(...fields: string[]): TypeDecorator {
  return declare('Signature', fields);
}

/** Hands the element of a field, or of every field of a class, to a converter. */
export function Convert(converter: Converter | (new () => Converter)): TypeDecorator & MemberDecorator {
  return declare('Convert', converter);
}

/** Names the class as a type of XML Schema, for `xsi:type`. */
export function XmlType(options?: string | XmlTypeOptions): TypeDecorator {
  return declare('XmlType', named(options));
}

/** Lists the subclasses that a document may pick with `xsi:type`. No other class can be picked. */
export function Subtypes(subtypes: () => readonly Class[]): TypeDecorator {
  return declare('Subtypes', subtypes);
}

/**
 * Keeps the `xsi:type` of the class's simple elements: one of these types, which give an element attributes, or any
 * type on a union or an `xs.anySimpleType`. The field still holds the simple value, and the rest is written back with it.
 */
export function SimpleSubtypes(types: readonly QName[]): TypeDecorator {
  return declare('SimpleSubtypes', types);
}

/**
 * Tells the elements of fields from those of the class's wildcard by their place, where `follows` and `precedes` cannot.
 * Reading starts in the first state. Each state has the index of the next one under the local name of each element that
 * a field takes there, and under `'*'` if the wildcard takes any other. A key such as `'{urn:x}*'` or `'{urn:x}a'` gives
 * another next state for some of the wildcard's elements.
 *
 * @example
 * \@WildcardStates([{ key: 1 }, { '*': 0 }]) // a <key>, then any element, even a <key>, and so on in turn
 */
export function WildcardStates(states: readonly Readonly<Record<string, number | undefined>>[]): TypeDecorator {
  return declare('WildcardStates', states);
}

/**
 * Says that constructing these classes does nothing but give their fields constant values and empty lists. Reading may
 * then copy those values in place of running the constructors, which is faster. It does not hold for subclasses.
 */
export function dataClasses(types: readonly Class[]): void {
  for (const type of types) Object.defineProperty(type, IS_DATA_CLASS, { value: true });
}
