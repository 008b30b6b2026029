// `xsi:type` and `xsi:nil`. Each is removed from the reader's attributes, unless the class binds it itself.
// https://www.w3.org/TR/xmlschema-1/#Instance_Document_Constructions
import { XSI } from '../../stream/namespaces.js';
import type { XmlReader } from '../../stream/reader/xml-reader.js';
import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import { hasSimpleSubtypes, layoutOf } from '../binding/content.js';
import { findAttribute } from '../binding/lookup.js';
import type { Content, ElementBinding, UNSET } from '../binding/model.js';
import { findNamedSubtype, refuseType } from './named-subtype.js';
import type { Source } from './source.js';

export function hasInstanceAttributes({ attributes }: XmlReader): boolean {
  for (let i = 0; i < attributes.length; i++) if (attributes[i].namespace === XSI) return true;
  return false;
}

/** The value of `xsi:nil`, or `undefined` if its text is no boolean. */
export function parseNil(text: string): boolean | undefined {
  if (/^\s*(true|1)\s*$/i.test(text)) return true;
  return /^\s*(false|0)\s*$/i.test(text) ? false : undefined;
}

export function findInstanceAttribute({ attributes }: XmlReader, name: string): XmlAttribute | undefined {
  return attributes.find(({ namespace, localName }) => namespace === XSI && localName === name);
}

function isBoundBy(content: Content, { localName, namespace }: XmlAttribute): boolean {
  const body = layoutOf(content)?.body;
  return body !== undefined && findAttribute(body, localName, namespace) !== undefined;
}

function removeUnlessBound(reader: XmlReader, attribute: XmlAttribute, content: Content): void {
  if (!isBoundBy(content, attribute)) reader.attributes = reader.attributes.filter((other) => other !== attribute);
}

/** Whether the element is nil. */
export function consumeNil(reader: XmlReader, content: Content): boolean {
  const attribute = findInstanceAttribute(reader, 'nil');
  if (!attribute || isBoundBy(content, attribute)) return false;
  const isNil = parseNil(attribute.value);
  if (isNil !== undefined) removeUnlessBound(reader, attribute, content);
  if (!isNil) return false;
  // A nil element may have the attributes of its type. They are not unknown, though `null` cannot hold them.
  reader.attributes = reader.attributes.filter((other) => !isBoundBy(content, other));
  return true;
}

/** Gives the content of the class that the element names. If it names none that is listed, the element is refused. */
export function consumeType(
  source: Source,
  element: ElementBinding,
  content: Content,
  strict: boolean,
): Content | typeof UNSET {
  const attribute = findInstanceAttribute(source.reader, 'type');
  if (!attribute) return content;
  const named = contentNamedBy(source, element, attribute);
  if (named) {
    removeUnlessBound(source.reader, attribute, named);
    return named;
  }
  const count = element.hierarchy?.named.size ?? 0;
  const isRefused = count > 1 || (count === 1 && strict && !keepsAttributes(content));
  return isRefused ? refuseType(source, element, attribute) : content;
}

/**
 * The content of the element that the reader stands on, if each of its `xsi` attributes says no more than which that
 * is, or where a schema lies. The fast path, which binds none of them, reads only such elements.
 */
export function contentOfTypedTag(source: Source, element: ElementBinding): Content | undefined {
  const { reader } = source;
  const type = findInstanceAttribute(reader, 'type');
  const content = type ? contentNamedBy(source, element, type) : element.content;
  if (content === undefined || (type && hasSimpleSubtypes(content))) return undefined;
  const isIgnored = (attribute: XmlAttribute): boolean =>
    !isBoundBy(content, attribute) &&
    (attribute === type || (isSchemaLocation(attribute) && !keepsAttributes(content)));
  return reader.attributes.every((attribute) => attribute.namespace !== XSI || isIgnored(attribute))
    ? content
    : undefined;
}

export function isSchemaLocation({ namespace, localName }: XmlAttribute): boolean {
  return namespace === XSI && (localName === 'schemaLocation' || localName === 'noNamespaceSchemaLocation');
}

function keepsAttributes(content: Content): boolean {
  return layoutOf(content)?.body.anyAttribute !== undefined;
}

/** The content that an `xsi:type` stands for, if the element understands it. */
function contentNamedBy(source: Source, element: ElementBinding, { value }: XmlAttribute): Content | undefined {
  const { hierarchy, field, content } = element;
  // SOAP names the type of every simple value and list. The declared type decides all the same.
  if (!hierarchy) return field.label.converter ? undefined : content;
  if (hierarchy.named.size > 0) return findNamedSubtype(source, hierarchy, value);
  return (content.kind === 'converter' && field.label) || holdsOnlyText(content) ? content : undefined;
}

/** Whether a class stands for a simple value, as that of a simple root does. */
function holdsOnlyText(content: Content): boolean {
  const layout = layoutOf(content);
  return layout?.body.text !== undefined && layout.fields.length === 1;
}
