// Describes the classes to generate, in terms of XML. Schemas and samples are both translated to this model.
// TypeScript identifiers are chosen later, by `Identifiers`.
import type { Facets, xs, xsBig } from '../../index.js';

export const XSD = 'http://www.w3.org/2001/XMLSchema';
export const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
export const XML = 'http://www.w3.org/XML/1998/namespace';

export interface Name {
  /** `''` for no namespace. */
  readonly namespace: string;
  readonly localName: string;
}

/** The name of an alternative that matches any element. Compare it by identity. */
export const WILDCARD: Name = { namespace: '', localName: '*' };

/** A name as `{namespace}localName`, for use as a key. */
export const expandedName = ({ namespace, localName }: Name): string => `{${namespace}}${localName}`;

/** Where a type is defined. */
export interface Origin {
  /** A type that was inferred from samples has none. */
  readonly file?: string;
  /** The names that lead to it: that of a global component, and then those of any local declarations. */
  readonly path: readonly string[];
}

interface ExportedTypeBase {
  readonly origin: Origin;
  /** The phrases that its identifier may be made from, best first. */
  nameCandidates: string[];
  readonly namespace: string;
  readonly documentation?: string;
}

/** A simple type that the module exports as a constant. */
export interface NamedType extends ExportedTypeBase {
  readonly kind: 'named';
  readonly type: SimpleModel;
  /** Present if it has just the values of another named type, from which `xsi:type` must still tell it apart. */
  readonly copiedBy?: 'restriction' | 'union';
}

/** A union of string literals. */
export interface Enumeration {
  readonly kind: 'enumeration';
  readonly values: readonly string[];
  /** The type that the values restrict, unless it is `xs:string`. */
  readonly base?: SimpleModel;
  /** Whether `''` is among the values only because an element may be empty. */
  readonly hasAddedEmpty?: boolean;
}

/** A transform of the user's, which the module imports. */
export interface ImportedTransform {
  readonly kind: 'imported';
  readonly from: string;
  readonly name: string;
}

/** Binds as `type`, and validates as `schemaType`. */
export interface ValidatedType {
  readonly kind: 'validated';
  readonly type: SimpleModel;
  readonly schemaType: SimpleModel;
  /** Whether `type` is there because the user asked for a transform. */
  readonly isCustom?: boolean;
}

/** Reads an empty element as the value of `text`. */
export interface DefaultedType {
  readonly kind: 'defaulted';
  readonly type: SimpleModel;
  readonly text: string;
  readonly prefixes?: ValueConstraint['prefixes'];
}

/** The type of a value that is written as text. */
export type SimpleModel =
  | { readonly kind: 'built-in'; readonly name: keyof typeof xs }
  | { readonly kind: 'big-integer'; readonly name: keyof typeof xsBig }
  | { readonly kind: 'native'; readonly name: 'String' | 'Number' | 'Boolean' | 'BigInt' | 'Date' }
  | ImportedTransform
  | Enumeration
  | ValidatedType
  | DefaultedType
  | { readonly kind: 'restriction'; readonly base: SimpleModel; readonly facets: Facets<string | number> }
  | { readonly kind: 'list'; readonly item: SimpleModel }
  | { readonly kind: 'union'; readonly members: readonly SimpleModel[] }
  | NamedType;

export const STRING: SimpleModel = { kind: 'native', name: 'String' };

/** The type of an element that is kept as an `XmlElement`. */
export const XML_ELEMENT = { kind: 'xml-element' } as const;

export interface ClassModel extends ExportedTypeBase {
  readonly kind: 'class';
  /** The name in `xsi:type`. An anonymous type has none. */
  readonly typeName?: string;
  readonly abstract?: boolean;
  base?: ClassModel;
  /** The nearest descendants that `xsi:type` may name. */
  readonly subtypes: ClassModel[];
  /** The element's name, if the class can be the root of a document. */
  root?: Name;
  /** Whether the root is left out of `roots`, because it only stands for the body of a SOAP message. */
  isUnlistedRoot?: boolean;
  /** Whether the root may be nil, and has no `xsi:nil` attribute to say so. */
  isNillableRoot?: boolean;
  /** Whether the class only gives a root name to the type of its base, whose `@XmlType` it repeats. */
  isAliasOfBase?: boolean;
  /** The fields that the class adds or overrides. */
  fields: Field[];
  /** The fields to write first, if a restriction has its elements in another order than its base. */
  order?: readonly ElementsField[];
  /** The argument of `@WildcardStates`. An empty one sets aside those of the base. */
  wildcardStates?: readonly WildcardState[];
}

export type WildcardState = Readonly<Record<string, number>>;

export type TypeModel = SimpleModel | ClassModel | typeof XML_ELEMENT;

/** A type that the module exports under an identifier. */
export type ExportedType = ClassModel | NamedType;

interface FieldBase {
  readonly documentation?: string;
  required: boolean;
  /** The inherited field that this one narrows. */
  readonly overrides?: Field;
}

/** The fixed or default value of an element or attribute, as it is written. */
export interface ValueConstraint {
  readonly fixed?: string;
  readonly default?: string;
  /** Those of a qualified name. */
  readonly prefixes?: Readonly<Record<string, string>>;
}

/** An attribute as a schema declares it. */
export interface AttributeUse extends ValueConstraint {
  readonly name: Name;
  readonly type: SimpleModel;
  readonly required: boolean;
}

export interface AttributeField extends FieldBase {
  readonly kind: 'attribute';
  readonly name: Name;
  type: SimpleModel;
  /** Gives the property its TypeScript type, in an override whose `type` only changes the transform. */
  declaredType?: SimpleModel;
  /** Whether this is an override that takes the inherited binding away. */
  readonly isUnbound?: boolean;
  /** The field's initial value, as it is written in XML. */
  initialText?: string;
  /** Present if a schema declares the attribute. */
  readonly use?: AttributeUse;
  /** Whether this is the `nilField` of a `@Root`, which has no decorator of its own. */
  readonly isNilFieldOfRoot?: boolean;
}

export interface TextField extends FieldBase {
  readonly kind: 'text';
  type: SimpleModel;
  /** As for an attribute. */
  declaredType?: SimpleModel;
}

/** One element that a field may hold. */
export interface Alternative {
  readonly name: Name;
  readonly type: TypeModel;
  /** As for an attribute. */
  readonly declaredType?: TypeModel;
  readonly nillable?: boolean;
  /** For an element of a simple type, what it stands for if it is empty. */
  readonly whenEmpty?: ValueConstraint;
  /** For an element of a simple type, the complex types that its `xsi:type` may name. */
  readonly simpleSubtypes?: readonly Name[];
}

/** A field for child elements: a single element, a list, a union, a wildcard or mixed content. */
export interface ElementsField extends FieldBase {
  readonly kind: 'elements';
  alternatives: readonly Alternative[];
  repeats: boolean;
  /** Whether the field also holds the text between the elements. */
  readonly mixed?: boolean;
  /** The name of the model group or substitution group that the alternatives come from. */
  readonly groupName?: string;
  /** For a branch of a choice, a sentence of documentation that lists the branches. */
  readonly choiceNote?: string;
  /** The element around the entries of a list. */
  wrapper?: Name;
  /** For a field with a wildcard, the options of those names: the elements of other fields that it may take too. */
  follows?: Set<string>;
  precedes?: Set<string>;
  /** For a wildcard's field that serves earlier wildcards too, the expanded names of the elements between them. */
  readonly spannedNames?: readonly string[];
}

export interface AnyAttributeField extends FieldBase {
  readonly kind: 'any-attribute';
}

export type Field = AttributeField | TextField | ElementsField | AnyAttributeField;

export interface Model {
  readonly roots: readonly ClassModel[];
  /** The types to export even if no root uses them. */
  readonly extraTypes: readonly ExportedType[];
  /** For each namespace, the prefix that the inputs use. */
  readonly prefixes: ReadonlyMap<string, string>;
}

/** The ancestors of a class, starting with the most distant, and then the class itself. */
export function inheritanceChainOf(type: ClassModel): ClassModel[] {
  return type.base ? [...inheritanceChainOf(type.base), type] : [type];
}

/** The inherited and own fields of a class. An override takes the place of the field that it overrides. */
export function allFieldsOf(type: ClassModel): Field[] {
  const inherited = type.base ? allFieldsOf(type.base) : [];
  const overrideOf = (field: Field): Field | undefined => type.fields.find(({ overrides }) => overrides === field);
  const added = type.fields.filter(({ overrides }) => !overrides);
  return [...inherited.map((field) => overrideOf(field) ?? field).filter((field) => !isUnbound(field)), ...added];
}

/** The fields of a class's elements, in the order of writing. */
export function writtenFieldsOf(type: ClassModel): ElementsField[] {
  const order =
    inheritanceChainOf(type)
      .findLast(({ order }) => order)
      ?.order?.map(originalOf) ?? [];
  const rankOf = (field: Field): number => {
    const index = order.indexOf(originalOf(field));
    return index < 0 ? order.length : index;
  };
  return allFieldsOf(type)
    .filter(isElementsField)
    .sort((a, b) => rankOf(a) - rankOf(b));
}

/** The field that a chain of overrides starts from. */
export function originalOf(field: Field): Field {
  return field.overrides ? originalOf(field.overrides) : field;
}

/** The class, or the ancestor of it, that declares a field. */
export function declaringClassOf(field: Field, type: ClassModel): ClassModel {
  return inheritanceChainOf(type).find(({ fields }) => fields.includes(field))!;
}

export const isUnbound = (field: Field): boolean => field.kind === 'attribute' && field.isUnbound === true;

/** Whether the field takes one of several elements, or text too. The names of its elements may be part of its type. */
export const isUnion = ({ alternatives, mixed }: ElementsField): boolean => alternatives.length > 1 || !!mixed;

export const isElementsField = (field: Field): field is ElementsField => field.kind === 'elements';

export const hasWildcard = ({ alternatives }: ElementsField): boolean =>
  alternatives.some(({ name }) => name === WILDCARD);

/** Whether the only alternative of a field is a wildcard. */
export function isWildcardField({ alternatives }: ElementsField): boolean {
  return alternatives.length === 1 && alternatives[0].name === WILDCARD;
}

export const isXsiType = ({ namespace, localName }: Name): boolean => namespace === XSI && localName === 'type';

/** The own or inherited field for `xsi:nil`. */
export function nilFieldOf(type: ClassModel): AttributeField | undefined {
  const attributes = allFieldsOf(type).filter((field) => field.kind === 'attribute');
  return attributes.find(({ name }) => name.namespace === XSI && name.localName === 'nil');
}

/** The types that `xsi:type` may name on the simple elements of some fields. */
export function simpleSubtypesOf(fields: readonly Field[]): Name[] {
  const alternatives = fields.filter(isElementsField).flatMap((field) => field.alternatives);
  return [...new Set(alternatives.flatMap(({ simpleSubtypes = [] }) => simpleSubtypes))];
}

/** The types of the values that a field may hold. */
export function typesOf(field: Field): TypeModel[] {
  if (field.kind === 'any-attribute') return [];
  return isElementsField(field) ? field.alternatives.map(({ type }) => type) : [field.type];
}
