// The decorators that bind a field to attributes, elements or text.
import type { XmlAttribute, XmlElement } from '../stream/tree/xml-element.js';
import { declare } from './declaration.js';
import type { BindingDecorator, ChoiceOf, MemberDecorator, One, OptionOf, ValueOrString } from './decorator-types.js';
import type {
  AttributeOptions,
  ElementArrayOptions,
  ElementListOptions,
  ElementMapOptions,
  ElementOptions,
  TextOptions,
  Type,
  UnionOptions,
  VersionOptions,
  WildcardOptions,
} from './options.js';
import type { UnionAdvice } from './type-advice.js';

/** A string is short for `{ name }`. */
export function named<Options>(options: Options | string | undefined): Options {
  return withoutEmptyNames(typeof options === 'string' ? { name: options } : (options ?? {})) as Options;
}

/** As in Simple XML, an empty name stands for the default one. */
function withoutEmptyNames(options: object): object {
  const isEmptyName = ([key, value]: [string, unknown]): boolean =>
    value === '' && /^(name|entry|key|value)$/.test(key);
  const entries = Object.entries(options);
  return entries.some(isEmptyName) ? Object.fromEntries(entries.filter((entry) => !isEmptyName(entry))) : options;
}

function union(alternatives: readonly object[], options: UnionOptions | undefined): object {
  return { ...options, alternatives: alternatives?.map(withoutEmptyNames) };
}

/**
 * Binds an attribute.
 *
 * @example
 * \@Attribute({ type: Number }) id!: number;
 */
export function Attribute<T extends Type | undefined = undefined>(
  options?: string | AttributeOptions<T>,
): BindingDecorator<One<T>> {
  return declare('Attribute', named(options));
}

/**
 * Binds one child element.
 *
 * @example
 * \@Element({ type: () => Author, required: false }) author?: Author;
 */
export function Element<T extends Type | undefined = undefined>(
  options?: string | ElementOptions<T>,
): BindingDecorator<One<T>> {
  return declare('Element', named(options));
}

/** Binds the element's own text. Beside `@ElementListUnion`, it makes mixed content. */
export function Text<T extends Type | undefined = undefined>(
  options?: TextOptions<T>,
): BindingDecorator<One<T, 'untyped text'>> {
  return declare('Text', named(options));
}

/**
 * Binds repeated elements to an array or a `Set`.
 *
 * @example
 * \@ElementList({ entry: 'book', type: () => Book, inline: true }) books: Book[] = [];
 */
export function ElementList<T extends Type | undefined = undefined>(
  options?: string | ElementListOptions<T>,
): BindingDecorator<{ entries: ValueOrString<T> }> {
  return declare('ElementList', named(options));
}

/** Binds a list whose wrapper has a `length` attribute, as Java's arrays do. Entries may be `null`. */
export function ElementArray<T extends Type | undefined = undefined>(
  options?: string | ElementArrayOptions<T>,
): BindingDecorator<{ entries: ValueOrString<T> }> {
  return declare('ElementArray', named(options));
}

/**
 * Binds keyed entries to a `Map` or a plain record.
 *
 * @example
 * \@ElementMap({ entry: 'property', key: 'name', attribute: true }) properties = new Map<string, string>();
 */
export function ElementMap<K extends Type | undefined = undefined, V extends Type | undefined = undefined>(
  options?: string | ElementMapOptions<K, V>,
): BindingDecorator<{ keys: ValueOrString<K>; values: ValueOrString<V> }> {
  return declare('ElementMap', named(options));
}

/**
 * Binds one of several elements. The element's name picks the type, and the value's type picks the name.
 *
 * @example
 * \@ElementUnion([{ name: 'circle', type: Circle }, { name: 'square', type: Square }]) shape!: Circle | Square;
 */
export function ElementUnion<const A extends readonly ElementOptions[], Tagged extends boolean = false>(
  alternatives: A,
  options?: UnionOptions<Tagged>,
): BindingDecorator<{ one: ChoiceOf<A[number], 'name', Tagged>; advice: UnionAdvice<'the field', Tagged> }> {
  return declare('ElementUnion', union(alternatives, options));
}

/** Binds elements of several names to one list, in document order. */
export function ElementListUnion<const A extends readonly ElementListOptions[], Tagged extends boolean = false>(
  alternatives: A,
  options?: UnionOptions<Tagged> & WildcardOptions,
): BindingDecorator<{
  entries: ChoiceOf<A[number], 'entry', Tagged>;
  advice: UnionAdvice<'the entries of the list', Tagged>;
}> {
  return declare('ElementListUnion', union(alternatives, options));
}

/** Binds entries of several names to one map. */
export function ElementMapUnion<const A extends readonly ElementMapOptions[]>(
  alternatives: A,
  options?: UnionOptions<false>,
): BindingDecorator<{
  keys: OptionOf<A[number], 'keyType'>;
  values: OptionOf<A[number], 'valueType'>;
  advice: UnionAdvice<'the map', false>;
}> {
  return declare('ElementMapUnion', union(alternatives, options));
}

/** Keeps the child elements that no other field claims, each with its namespaces and its place. */
export function AnyElement(
  options: WildcardOptions = {},
): BindingDecorator<{ entries: XmlElement; advice: 'Declare this field as XmlElement[]' }> {
  return declare('AnyElement', options);
}

/** Keeps the attributes that no other field claims. */
export function AnyAttribute(): BindingDecorator<{
  entries: XmlAttribute;
  advice: 'Declare this field as XmlAttribute[]';
}> {
  return declare('AnyAttribute', {});
}

/** Binds a version attribute. An element of another revision is read leniently: nothing in it is unknown or required. */
export function Version(
  options?: string | VersionOptions,
): BindingDecorator<{ one: number; advice: 'Declare this field as a number' }> {
  return declare('Version', named(options));
}

/**
 * Puts a field's node inside elements that have no class. A step may have a prefix, and an index from 1.
 *
 * @example
 * \@Path('contact/address[2]') \@Element() city!: string;
 */
export function Path(path: string): MemberDecorator {
  return declare('Path', path);
}
