// The grammar that a document is checked against: XML Schema's components, as the bound model and the constraints on
// its classes give them. https://www.w3.org/TR/xmlschema-1/#components
import type { Derivation } from '../../annotations/constraint-options.js';
import type { Class, ReadScope, Transform } from '../../transform/transform.js';
import type { AttributeBinding, Body, ElementBinding, Field } from '../binding/model.js';

export interface Name {
  /** `''` for none. */
  readonly namespace: string;
  readonly localName: string;
}

/** A type as declarations refer to it. The class `XmlElement` is `xs:anyType`. */
export type TypeReference = Class | Transform;

/** A simple type. */
export interface ValueRule {
  /** It takes XML Schema's lexical forms and no others. */
  readonly transform: Transform;
  /** What the binder converts such a value with, which checks it too. */
  readonly boundForm: Transform;
  /** Whether a value may be, or hold, an `ID` or an `IDREF`. */
  readonly hasIdentifiers: boolean;
  /** A text that a field declares to stand for no value. */
  readonly emptyText: string | undefined;
}

/** A default or fixed value. */
export interface ValueConstraint {
  readonly text: string;
  readonly isFixed: boolean;
  readonly scope: ReadScope;
}

export interface AttributeRule extends Name {
  readonly value: ValueRule;
  readonly required: boolean;
  readonly constraint: ValueConstraint | undefined;
  readonly binding: AttributeBinding | undefined;
}

export interface ElementRule extends Name {
  readonly kind: 'element';
  /** Made on first use, since types may refer to each other. */
  type(): TypeRule;
  /** The type that an `xsi:type` names. */
  findType(name: Name): TypeRule | undefined;
  readonly globals: Globals;
  readonly nillable: boolean;
  readonly isAbstract: boolean;
  /** Whether an element with nothing in it stands for `null`, as in Simple XML's arrays and maps. */
  readonly emptyIsNull: boolean;
  readonly constraint: ValueConstraint | undefined;
  readonly block: readonly Derivation[];
  readonly keys: readonly KeyRule[];
  readonly binding: ElementBinding | undefined;
}

export interface WildcardRule {
  readonly kind: 'wildcard';
  readonly namespaces: readonly string[] | undefined;
  readonly except: readonly string[];
  readonly process: 'strict' | 'lax' | 'skip';
  readonly globals: Globals;
  readonly field: Field | undefined;
}

/** What one child element is matched by. */
export type Term = ElementRule | WildcardRule;

/** All that a content model needs to know of its terms, which for `toXsd` are not rules. */
export interface AnyTerm {
  readonly kind: 'element' | 'wildcard';
}

export interface Group<T extends AnyTerm = Term> {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly particles: readonly Particle<T>[];
}

export interface Particle<T extends AnyTerm = Term> {
  readonly term: T | Group<T>;
  readonly min: number;
  readonly max: number;
}

export interface TypeRule {
  /** Names the class or field in errors. */
  readonly displayName: string;
  readonly reference: TypeReference;
  /** Nothing in an element of this type is checked. */
  readonly isSkipped: boolean;
  readonly isAbstract: boolean;
  readonly block: readonly Derivation[];
  /** By local name. */
  readonly attributes: ReadonlyMap<string, readonly AttributeRule[]>;
  /** Those that have a binding, by the index of its field. */
  readonly attributesByField: readonly (AttributeRule | undefined)[];
  readonly requiredAttributes: readonly AttributeRule[];
  /** The optional ones that have a default or a fixed value. */
  readonly defaultedAttributes: readonly AttributeRule[];
  /** Whether one of those may be an `IDREF`. */
  readonly hasDefaultReferences: boolean;
  readonly anyAttribute: WildcardRule | undefined;
  /** Present for a simple type, and for simple content. */
  readonly text: ValueRule | undefined;
  readonly mixed: boolean;
  /** Absent if no child elements are allowed. */
  readonly particle: Particle | undefined;
  /** What the binder reads such an element into. */
  readonly body: Body | undefined;
  /** Where the checker caches what it has made of the particle. */
  automaton: unknown;
}

/** The declarations that are found by name. */
export interface Globals {
  findElement(name: Name): ElementRule | undefined;
  findAttribute(name: Name): AttributeRule | undefined;
  /** For an element that has no declaration. */
  readonly undeclared: ElementRule;
  /** The steps from a type up to an ancestor, or `undefined` if it has no such ancestor. */
  derivationsBetween(type: TypeReference, ancestor: TypeReference): Derivation[] | undefined;
  readonly unchecked: readonly string[];
}

/** A step of a path. A part that is absent matches anything. */
export type NameTest = Partial<Name>;

/** One alternative of a selector or a field. */
export interface KeyPath {
  /** Whether it starts with `.//`. */
  readonly isDeep: boolean;
  readonly steps: readonly NameTest[];
  readonly attribute: NameTest | undefined;
}

/** A `key`, `unique` or `keyref`. */
export interface KeyRule {
  readonly kind: 'key' | 'unique' | 'keyref';
  readonly name: string;
  readonly refer: string | undefined;
  readonly selector: readonly KeyPath[];
  readonly fields: readonly { readonly text: string; readonly paths: readonly KeyPath[] }[];
  /** How far below a selected element a field can lie. */
  readonly fieldDepth: number;
  /** The local names of the attributes that its fields can end at. `undefined` stands for any. */
  readonly fieldAttributes: readonly (string | undefined)[];
}

export function keyOfName({ namespace, localName }: Name): string {
  return `${localName} ${namespace}`;
}

export function isGroup<T extends AnyTerm>(term: T | Group<T>): term is Group<T> {
  return term.kind !== 'element' && term.kind !== 'wildcard';
}

/** https://www.w3.org/TR/xmlschema-1/#cvc-wildcard-namespace */
export function allowsNamespace(term: Term, namespace: string): boolean {
  if (term.kind === 'element') return term.namespace === namespace;
  return (term.namespaces?.includes(namespace) ?? true) && !term.except.includes(namespace);
}
