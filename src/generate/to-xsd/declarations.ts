// The declarations of elements and attributes, each in the schema of its own namespace.
import { findAttribute } from '../../core/binding/lookup.js';
import type { AttributeBinding, Body, Field, ObjectContent, TypeHierarchy } from '../../core/binding/model.js';
import type { Class, SimpleType, XmlElement } from '../../index.js';
import { XSI } from '../../stream/namespaces.js';
import type { Tag } from '../../stream/writer/tag.js';
import { pascalCase } from '../model/words.js';
import { xsd, type SchemaDocument, type SchemaDocuments } from './schema-document.js';
import type { WrittenScope } from './scope.js';
import { definitionOf, orText, referToSimple } from './simple-types.js';

/** What the whole of one translation shares. */
export interface Translation {
  readonly documents: SchemaDocuments;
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
}

export function setOccurs(particle: XmlElement, { minOccurs = 1, maxOccurs = 1 }: Occurs): XmlElement {
  if (minOccurs !== 1) particle.setAttribute('minOccurs', String(minOccurs));
  return maxOccurs === 1 ? particle : particle.setAttribute('maxOccurs', String(maxOccurs));
}

export function declareElement({ localName }: Tag, { type, definition, nillable }: Typing): XmlElement {
  return xsd('element', { name: localName, type, nillable: nillable && 'true' }, definition);
}

/** Declares a child element: in place, or else in the schema of its own namespace, to which this one then refers. */
export function declareChild(place: Place, tag: Tag, typingIn: (inner: Place) => Typing): XmlElement {
  const { document, translation } = place;
  const scope = place.scope.enter(tag);
  const home = scope.namespace ? translation.documents.of(scope.namespace, scope.prefix) : document;
  const declaration = declareElement(tag, typingIn({ ...place, document: home, scope }));
  if (home !== document) return referTo(declaration, home, document);
  return scope.namespace === home.namespace ? declaration : declaration.setAttribute('form', 'unqualified');
}

/** Those of `xsi` need no declaration, and may have none. */
export function declareAttribute(place: Place, binding: AttributeBinding, required: boolean): XmlElement | undefined {
  const { document, translation } = place;
  const { field, value, tag } = binding;
  if (tag.namespace === XSI) return undefined;
  const home = tag.namespace ? translation.documents.of(tag.namespace, tag.prefix) : document;
  const type = simpleTypeName({ ...place, document: home }, field, orText(definitionOf(value), value.emptyText));
  let use = xsd('attribute', { name: tag.localName, type });
  if (home !== document) use = referTo(use, home, document);
  else if (tag.namespace) use.setAttribute('form', 'qualified');
  return required && use.localName === 'attribute' ? use.setAttribute('use', 'required') : use;
}

export function simpleTypeName({ document, owner }: Place, { label }: Field, type: SimpleType): string {
  return referToSimple(type, document, pascalCase(`${owner.name} ${label.field}`));
}

export function bindsNil(body: Body): boolean {
  return findAttribute(body, 'nil', XSI) !== undefined;
}

function referTo(declaration: XmlElement, home: SchemaDocument, from: SchemaDocument): XmlElement {
  const { kind, name } = home.declare(declaration);
  return xsd(kind, { ref: from.refer(home, name) });
}
