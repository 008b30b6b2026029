import type { Class, ScalarType } from '../transform/transform.js';

/**
 * What a value is read as: a built-in type, a `Transform`, a class, or a thunk for a class that is declared later.
 * `XmlElement` keeps an element as it is, and `Object` leaves the value to a converter.
 */
export type Type = ScalarType | Class | (() => ScalarType | Class);

/** The options of `@Root`. */
export interface RootOptions {
  /** Default: the class name, decapitalised. Give it if your build is minified. */
  readonly name?: string;
  /** `false` skips unknown nodes in this class's own element. */
  readonly strict?: boolean;
  /** The name of an undecorated field that is `true` if the root has `xsi:nil`. The other fields are then unset. */
  readonly nilField?: string;
}

/** The options of `@Attribute`. */
export interface AttributeOptions<T = Type> {
  /** Default: the field's name. It may have a declared prefix. */
  readonly name?: string;
  readonly type?: T;
  /** Default `true`. */
  readonly required?: boolean;
  /** The text that stands for `undefined`, in both directions. */
  readonly empty?: string;
  /** The text of the value that an absent optional attribute has. `format.defaults: 'omit'` leaves that value out. */
  readonly default?: string;
}

/** The options of `@Text`. */
export interface TextOptions<T = Type> extends Omit<AttributeOptions<T>, 'name' | 'default'> {
  /** Writes the text as CDATA. */
  readonly data?: boolean;
}

/** The options of `@Element`. */
export interface ElementOptions<T = Type> extends Omit<AttributeOptions<T>, 'empty' | 'default'> {
  /** Writes the text as CDATA. */
  readonly data?: boolean;
  /** Writes `null` as `xsi:nil`. */
  readonly nillable?: boolean;
}

/** The options of `@ElementArray`. `name` is the wrapper's, and `type` the entries'. */
export interface ElementArrayOptions<T = Type> extends Omit<ElementOptions<T>, 'nillable'> {
  /** Default: the root name of the type. In a union, `'*'` takes any other element as an `XmlElement`. */
  readonly entry?: string;
  /** `false` gives an empty collection where the document has none. */
  readonly empty?: boolean;
}

/** The options of `@ElementList`. */
export interface ElementListOptions<T = Type> extends ElementArrayOptions<T> {
  /** The entries have no wrapper. */
  readonly inline?: boolean;
  /** Entries, and a wrapped list as a whole, may be `null`, which is written as `xsi:nil`. */
  readonly nillable?: boolean;
  /** `Set`, for a set field that has no initial value. */
  readonly collection?: ArrayConstructor | SetConstructor;
}

/** The options of `@ElementMap`. */
export interface ElementMapOptions<K = Type, V = Type> extends Omit<ElementArrayOptions, 'type'> {
  /** The name of the key's element or attribute. Default: the root name of its type. */
  readonly key?: string;
  /** The name of the value's element or attribute. With none and `attribute`, a simple value is the entry's text. */
  readonly value?: string;
  readonly keyType?: K;
  readonly valueType?: V;
  /** The key is an attribute. So is the value, if it is simple and has a name. */
  readonly attribute?: boolean;
  /** The entries have no wrapper. */
  readonly inline?: boolean;
  /** `Object`, for a record field that has no initial value. */
  readonly collection?: MapConstructor | ObjectConstructor;
}

/** The options of a union as a whole. */
export interface UnionOptions<Tagged extends boolean = boolean> {
  /** Default `true`. */
  readonly required?: boolean;
  /** Holds each value as `{ name, value }`, so that alternatives of one type stay apart. */
  readonly tagged?: Tagged;
}

/** The elements of other fields, by local name, that a wildcard may take too. */
export interface WildcardOptions {
  /** It takes one of these if its field is full, or if a field that is declared after that one has been read. */
  readonly follows?: readonly string[];
  /** It takes one of these if it has no element yet, or if its field is full. */
  readonly precedes?: readonly string[];
}

/** A namespace, and the prefix that it is declared with. */
export interface NamespaceOptions {
  /** The URI. `''` is no namespace. */
  readonly reference: string;
  /** With none, it is declared as the default namespace. */
  readonly prefix?: string;
}

/** The options of `@Order`. A name may have a path, as in `'address/city'`. */
export interface OrderOptions {
  readonly elements?: readonly string[];
  readonly attributes?: readonly string[];
}

/** The options of `@Version`. */
export interface VersionOptions {
  /** The attribute's name. Default: the field's. */
  readonly name?: string;
  /** The revision that the class describes. Default 1. */
  readonly revision?: number;
  /** `true` writes the attribute even for revision 1. A document that lacks it is revision 1 either way. */
  readonly required?: boolean;
}

/** The options of `@Default`. */
export interface DefaultOptions {
  /** Whether fields (the default) or getter and setter pairs are bound. */
  readonly type?: 'field' | 'property';
  /** Default `true`. */
  readonly required?: boolean;
}

/** The options of `@XmlType`. */
export interface XmlTypeOptions {
  /** The name in `xsi:type`. Default: the class name. */
  readonly name?: string;
  readonly namespace?: string;
  /**
   * The element fields that this class declares are in `namespace`, wherever it is used or inherited. With `false`,
   * they are in no namespace. A prefix on a name overrules either.
   */
  readonly qualified?: boolean;
  /** A document must name a subtype. */
  readonly abstract?: boolean;
}
