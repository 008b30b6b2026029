import { XmlElement, schemaOf } from '../../index.js';
import type { Alternative, Class, Label, SimpleType, Style, Transform } from '../../index.js';
import { XML, XSI } from '../model/model.js';
import { pascalCase } from '../model/words.js';
import { xsd, type SchemaDocument, type SchemaDocuments } from './schema-document.js';
import type { Placement, Scope } from './scope.js';
import { definitionOf, orText, referToSimple } from './simple-types.js';

/** What the whole of one translation shares. */
export interface Translation {
  readonly documents: SchemaDocuments;
  readonly style: Style | undefined;
  /** The name, in the schema `from`, of the complex type of a class. */
  referToClass(type: Class, scope: Scope, from: SchemaDocument): string;
  warn(message: string): void;
}

/** Where declarations are being made: in which schema, inside which element, and for which class. */
export interface Place {
  readonly translation: Translation;
  readonly document: SchemaDocument;
  readonly scope: Scope;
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

/** Declares an element: in place, or else in the schema of its own namespace, to which this one then refers. */
export function element(
  place: Place,
  name: string,
  placement: Placement,
  typing: (inner: Place) => Typing,
): XmlElement {
  const { document, translation } = place;
  const [localName, scope] = place.scope.enter(name, placement);
  const { namespace } = scope;
  const home = namespace ? translation.documents.of(namespace, scope.prefixOf(namespace)) : document;
  const declaration = declareElement(translation, localName, typing({ ...place, document: home, scope }));
  if (home !== document) return referTo(declaration, home, document);
  return namespace === home.namespace ? declaration : declaration.setAttribute('form', 'unqualified');
}

export function declareElement({ style }: Translation, name: string, typing: Typing): XmlElement {
  const { type, definition, nillable } = typing;
  return xsd('element', { name: style?.element(name) ?? name, type, nillable: nillable && 'true' }, definition);
}

/** The element for one value of a field. An entry in a wrapper is not in the field's own namespace. */
export function valueElement(place: Place, label: Label, value: Alternative, isInner: boolean): XmlElement {
  const { type } = value;
  const isClass = typeof type === 'function' && type !== XmlElement && type !== Object && !definitionOf(type);
  const schema = isClass && !label.converter ? schemaOf(type) : undefined;
  const placement = { ...label, namespace: isInner ? undefined : label.namespace, fallback: schema?.namespace };
  const scope = place.scope.with(schema?.namespaces ?? []);
  return element({ ...place, scope }, value.name, placement, (inner) => typingOf(inner, label, value));
}

function typingOf(place: Place, label: Label, { type, nillable }: Alternative): Typing {
  const simple = definitionOf(type);
  if (type === XmlElement) return { type: 'xs:anyType', nillable: true };
  if (label.converter || type === Object) return converted(place, `${place.owner.name}.${label.field}`);
  if (!simple) return { ...classTyping(place, type as Class), ...(nillable && { nillable }) };
  // As in Simple XML, an empty element is the `null` of an array or a map.
  const isBlankNull = nillable && (label.kind === 'array' || label.kind === 'map');
  return { type: simpleName(place, label, orText(simple, isBlankNull && '')), nillable };
}

export function classTyping(place: Place, type: Class): Typing {
  const { converter, attributes } = schemaOf(type);
  if (converter) return converted(place, type.name);
  const nillable = attributes.some(({ name }) => name === 'xsi:nil');
  return { type: place.translation.referToClass(type, place.scope, place.document), nillable };
}

export function converted({ translation }: Place, title: string): Typing {
  translation.warn(`${title} is left to a converter, so the schema lets its element hold anything`);
  return { type: 'xs:anyType' };
}

export function simpleName({ document, owner }: Place, { field }: Label, type: SimpleType): string {
  return referToSimple(type, document, pascalCase(`${owner.name} ${field}`));
}

/** What is written as text has a transform, from a matcher if from nowhere else. */
export const textTypeOf = (type: Class | Transform): SimpleType => definitionOf(type) ?? { builtIn: 'string' };

/** Declares an attribute. Those of `xsi` need no declaration, and may have none. */
export function attribute(place: Place, label: Label): XmlElement | undefined {
  const { document, translation } = place;
  const scope = place.scope.with(label.namespaces);
  const { namespace, localName } = scope.attribute(label.name, label.namespace);
  if (namespace === XSI) return undefined;
  const home = namespace ? translation.documents.of(namespace, scope.prefixOf(namespace)) : document;
  const name = (namespace !== XML && translation.style?.attribute(localName)) || localName;
  const type = simpleName({ ...place, document: home }, label, orText(textTypeOf(label.type), label.empty));
  let use = xsd('attribute', { name, type });
  if (home !== document) use = referTo(use, home, document);
  else if (namespace) use.setAttribute('form', 'qualified');
  return label.required && use.localName === 'attribute' ? use.setAttribute('use', 'required') : use;
}

function referTo(declaration: XmlElement, home: SchemaDocument, from: SchemaDocument): XmlElement {
  const [kind, name] = home.declare(declaration);
  return xsd(kind, { ref: from.refer(home, name) });
}
