// The classes to be made, in terms of XML. Schemas and samples are both turned into this, and identifiers come later.
import type { Facets, xs } from '../../index.js';
import type { Warning } from '../options.js';

export const XSD = 'http://www.w3.org/2001/XMLSchema';
export const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
export const XML = 'http://www.w3.org/XML/1998/namespace';

export interface Name {
  /** `''` for none. */
  readonly namespace: string;
  readonly localName: string;
}

export const WILDCARD: Name = { namespace: '', localName: '*' };

export const keyOf = ({ namespace, localName }: Name): string => `{${namespace}}${localName}`;

/** What a class and an exported simple type have in common. */
interface Named {
  /** The words to make its identifier from: the first choice, and then those for when that is taken. */
  names: string[];
  readonly namespace: string;
  readonly documentation?: string;
}

export interface NamedType extends Named {
  readonly kind: 'named';
  readonly type: SimpleModel;
}

/** The type of a value that is written as text. */
export type SimpleModel =
  | { readonly kind: 'built-in'; readonly name: keyof typeof xs }
  | { readonly kind: 'native'; readonly name: 'String' | 'Number' | 'Boolean' | 'BigInt' | 'Date' }
  | { readonly kind: 'enumeration'; readonly values: readonly string[] }
  | { readonly kind: 'restriction'; readonly base: SimpleModel; readonly facets: Facets<string | number> }
  | { readonly kind: 'list'; readonly item: SimpleModel }
  | { readonly kind: 'union'; readonly members: readonly SimpleModel[] }
  | NamedType;

export const STRING: SimpleModel = { kind: 'native', name: 'String' };

/** An element that is kept as an `XmlElement`. */
export const TREE = { kind: 'tree' } as const;

export interface ClassModel extends Named {
  readonly kind: 'class';
  /** The name in `xsi:type`, unless the type is anonymous. */
  readonly typeName?: string;
  readonly abstract?: boolean;
  base?: ClassModel;
  /** The nearest descendants that `xsi:type` may name. */
  readonly subtypes: ClassModel[];
  root?: Name;
  /** Without those that it inherits unchanged. */
  fields: Field[];
}

export type TypeModel = SimpleModel | ClassModel | typeof TREE;

export type Definition = ClassModel | NamedType;

interface FieldBase {
  readonly documentation?: string;
  required: boolean;
  /** The inherited field that this one narrows. */
  readonly overrides?: Field;
}

export interface AttributeField extends FieldBase {
  readonly kind: 'attribute';
  readonly name: Name;
  readonly type: SimpleModel;
  /** The text of the value that the field starts with. */
  initial?: string;
}

export interface TextField extends FieldBase {
  readonly kind: 'text';
  type: SimpleModel;
}

/** One element that a field may hold. */
export interface Alternative {
  readonly name: Name;
  readonly type: TypeModel;
  readonly nillable?: boolean;
}

export interface ElementsField extends FieldBase {
  readonly kind: 'elements';
  alternatives: readonly Alternative[];
  repeats: boolean;
  /** Whether text stands between the elements. */
  readonly mixed?: boolean;
  /** The name of the group that the alternatives come from. */
  readonly group?: string;
  /** Says what the field excludes, if it is a branch of a choice. */
  readonly choice?: string;
  /** The element around the entries of a list. */
  wrapper?: Name;
}

export interface AnyAttributeField extends FieldBase {
  readonly kind: 'any-attribute';
}

export type Field = AttributeField | TextField | ElementsField | AnyAttributeField;

export interface Model {
  readonly roots: readonly ClassModel[];
  /** What is wanted although no root may need it. */
  readonly extras: readonly Definition[];
  /** The prefix that the inputs use for a namespace. */
  readonly prefixes: ReadonlyMap<string, string>;
  readonly warnings: Warning[];
}

/** The oldest ancestor first, and the class itself last. */
export function lineageOf(type: ClassModel): ClassModel[] {
  return type.base ? [...lineageOf(type.base), type] : [type];
}

/** The fields of a class with those that it inherits, each as the nearest class declares it. */
export function allFieldsOf(type: ClassModel): Field[] {
  const inherited = type.base ? allFieldsOf(type.base) : [];
  return [
    ...inherited.map((field) => type.fields.find(({ overrides }) => overrides === field) ?? field),
    ...type.fields.filter(({ overrides }) => !overrides),
  ];
}

export const isElements = (field: Field): field is ElementsField => field.kind === 'elements';

/** Whether a field holds only what a wildcard takes. */
export function isWildcard({ alternatives }: ElementsField): boolean {
  return alternatives.length === 1 && alternatives[0].name === WILDCARD;
}

export function typesOf(field: Field): TypeModel[] {
  if (field.kind === 'any-attribute') return [];
  return isElements(field) ? field.alternatives.map(({ type }) => type) : [field.type];
}
