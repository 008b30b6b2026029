import type { Type } from './options.js';

/** How a type is made from its base. */
export type Derivation = 'extension' | 'restriction';

/** The options of `@Occurs`. */
export interface OccursOptions {
  /** Default: 1 for an inline list that is required, and otherwise 0. */
  readonly min?: number;
  /** Default: no limit. */
  readonly max?: number;
}

/** The options of `@Choice`. */
export interface ChoiceOptions {
  /** `false` allows none of the fields. Default `true`. */
  readonly required?: boolean;
}

/** The options of `@Wildcard`: XML Schema's `any` and `anyAttribute`. The namespace `''` is no namespace. */
export interface WildcardConstraints {
  /** The only namespaces that are allowed. Default: all. */
  readonly namespaces?: readonly string[];
  /** The namespaces that are not allowed. */
  readonly except?: readonly string[];
  /** Whether a node must have a declaration in `@Schema`, is checked if it has one, or is not checked. Default `'lax'`. */
  readonly process?: 'strict' | 'lax' | 'skip';
}

/** The options of `@Key` and `@Unique`. The paths are in XML Schema's subset of XPath. */
export interface KeyOptions {
  /** The elements that are compared, as in `'book'`, `'shelf/book | box/book'` or `'.//book'`. */
  readonly selector: string;
  /** The values that they are compared by, as in `'@isbn'` or `'title'`. */
  readonly fields: readonly string[];
  /**
   * The prefixes of the paths, beside those that the class declares. An element's name with no prefix is in the
   * namespace of `''`, which by default is that of the element that has the constraint.
   */
  readonly prefixes?: Readonly<Record<string, string>>;
}

/** The options of `@KeyRef`. */
export interface KeyRefOptions extends KeyOptions {
  /** The name of a `@Key` or `@Unique` on this element, or on one inside it. */
  readonly refer: string;
}

/** A `key`, `unique` or `keyref`. */
export type IdentityConstraint =
  | (KeyOptions & { readonly kind: 'key' | 'unique'; readonly name: string })
  | (KeyRefOptions & { readonly kind: 'keyref'; readonly name: string });

/** What holds for the value of an element or attribute. */
export interface ValueConstraints {
  /** The type in the schema, where the field's is wider. `XmlElement` stands for `xs:anyType`. */
  readonly type?: Type;
  /** The text of the only value that is allowed. */
  readonly fixed?: string;
  /** The text that an empty element or an absent attribute stands for. */
  readonly default?: string;
  /** The prefixes in `fixed` or `default`, if that is a qualified name. */
  readonly prefixes?: Readonly<Record<string, string>>;
}

/** The options of `@Constraints`. */
export interface ElementConstraints extends ValueConstraints {
  /** Which element of a union is meant, or the entries of a wrapped list. Default: the field's own elements. */
  readonly name?: string;
  /** Default: as the field says. */
  readonly nillable?: boolean;
  /** The derivations that `xsi:type` may not follow. */
  readonly block?: readonly Derivation[];
  /** Default: the `@Key`, `@Unique` and `@KeyRef` of the element's class. */
  readonly keys?: readonly IdentityConstraint[];
}

/** An element that is declared apart from any field. Its type is `xs:anyType` by default. */
export interface ElementDeclaration extends ElementConstraints {
  readonly name: string;
  readonly namespace?: string;
  /** The element may not stand in a document. */
  readonly abstract?: boolean;
}

/** An attribute that is declared apart from any field. Its type is `String` by default. */
export interface AttributeDeclaration extends ValueConstraints {
  readonly name: string;
  readonly namespace?: string;
  /** Default `'optional'`. */
  readonly use?: 'optional' | 'required' | 'prohibited';
}

/** The options of `@ComplexType`: what the schema says of a type, where the class's fields say something else. */
export interface ComplexTypeOptions {
  /** Default: the superclass, or else the type of the class's text. `XmlElement` stands for `xs:anyType`. */
  readonly base?: Type;
  /** Default `'extension'`. */
  readonly derivedBy?: Derivation;
  /** The derivations that `xsi:type` may not follow, on an element of this type. */
  readonly block?: readonly Derivation[];
  /** Whether text may stand among the child elements. */
  readonly mixed?: boolean;
  /** The type of simple content. */
  readonly text?: Type;
  /** Each takes the place of what a field or a superclass says of that attribute. */
  readonly attributes?: readonly AttributeDeclaration[];
  /** `false` allows no other attributes. */
  readonly anyAttribute?: WildcardConstraints | false;
}

/** A simple type that `xsi:type` may name. */
export interface SimpleTypeDeclaration {
  readonly name: string;
  readonly namespace?: string;
  readonly type: Type;
  /** The type that it restricts, if `type` is not made from that with `restrict`. */
  readonly base?: Type;
}

/** What the function in `@Schema` gives: the global declarations, which wildcards and `xsi:type` look up by name. */
export interface SchemaDeclarations {
  readonly elements?: readonly ElementDeclaration[];
  readonly attributes?: readonly AttributeDeclaration[];
  /** Simple types, and classes that have an `@XmlType`. */
  readonly types?: readonly (SimpleTypeDeclaration | Type)[];
  /** What the schema has that is not checked. While this lists anything, full validation calls no document valid. */
  readonly unchecked?: readonly string[];
}
