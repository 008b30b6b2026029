// The declarations of elements, each in the schema of its own namespace, and what those of attributes share with them.
import type { Binder } from '../../core/binding/binder.js';
import { findAttribute } from '../../core/binding/lookup.js';
import type { Body, ObjectContent, TypeHierarchy } from '../../core/binding/model.js';
import type { Class, SimpleType, ValueConstraints, XmlElement } from '../../index.js';
import { XSI } from '../../stream/namespaces.js';
import type { Tag } from '../../stream/writer/tag.js';
import { pascalCase } from '../model/words.js';
import { xsd, type SchemaDocument, type SchemaDocuments } from './schema-document.js';
import type { WrittenScope } from './scope.js';
import { referToSimple } from './simple-types.js';

/** What the whole of one translation shares. */
export interface Translation {
  readonly documents: SchemaDocuments;
  readonly binder: Binder;
  /** Whether a `@Schema` has been met. */
  readonly hasGlobals: boolean;
  /** The name, in the schema `from`, of the complex type of a class. */
  referToClass(content: ObjectContent, hierarchy: TypeHierarchy, scope: WrittenScope, from: SchemaDocument): string;
  warn(message: string): void;
}

/** Where declarations are being made: in which schema, inside which element, and for which class. */
export interface Place {
  readonly translation: Translation;
  readonly document: SchemaDocument;
  readonly scope: WrittenScope;
  readonly owner: Class;
}

export interface Occurs {
  readonly minOccurs?: number;
  readonly maxOccurs?: number | 'unbounded';
}

/** The type of an element: its name, or else its anonymous definition. */
export interface Typing {
  readonly type?: string;
  readonly definition?: XmlElement;
  readonly nillable?: boolean;
  readonly isAbstract?: boolean;
  /** Further attributes of the declaration. */
  readonly attributes?: Readonly<Record<string, string | undefined>>;
  readonly keys?: readonly XmlElement[];
}

export function setOccurs(particle: XmlElement, { minOccurs = 1, maxOccurs = 1 }: Occurs): XmlElement {
  if (minOccurs !== 1) particle.setAttribute('minOccurs', String(minOccurs));
  return maxOccurs === 1 ? particle : particle.setAttribute('maxOccurs', String(maxOccurs));
}

export function declareElement({ localName: name }: Tag, typing: Typing): XmlElement {
  const { type, definition, nillable, isAbstract, attributes, keys = [] } = typing;
  const flags = { nillable: nillable && 'true', abstract: isAbstract && 'true' };
  return xsd('element', { name, type, ...flags, ...attributes }, definition, ...keys);
}

/** Declares a child element: in place, or else in the schema of its own namespace, to which this one then refers. */
export function declareChild(place: Place, tag: Tag, typingIn: (inner: Place) => Typing): XmlElement {
  const { document, translation } = place;
  const scope = place.scope.enter(tag);
  const home = scope.namespace ? translation.documents.of(scope.namespace, scope.prefix) : document;
  const declaration = declareElement(tag, typingIn({ ...place, document: home, scope }));
  // Only a global element can be abstract.
  if (declaration.getAttribute('abstract'))
    return referTo(declaration, translation.documents.of(scope.namespace), document);
  if (home !== document) return referTo(declaration, home, document);
  return scope.namespace === home.namespace ? declaration : declaration.setAttribute('form', 'unqualified');
}

/** The `fixed` or the `default` of a declaration, which may not have both. */
export function valueAttributes({ document }: Place, constraints: ValueConstraints): Record<string, string> {
  const { fixed, prefixes } = constraints;
  const text = fixed ?? constraints.default;
  if (text === undefined) return {};
  return { [fixed === undefined ? 'default' : 'fixed']: document.requalify(text, prefixes) };
}

export function simpleTypeName({ document, owner }: Place, fieldName: string, type: SimpleType): string {
  return referToSimple(type, document, pascalCase(`${owner.name} ${fieldName}`));
}

export function bindsNil(body: Body): boolean {
  return findAttribute(body, 'nil', XSI) !== undefined;
}

export function referTo(declaration: XmlElement, home: SchemaDocument, from: SchemaDocument): XmlElement {
  const { kind, name } = home.declare(declaration);
  return xsd(kind, { ref: from.refer(home, name) });
}
