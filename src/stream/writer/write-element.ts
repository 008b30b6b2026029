import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { prefixOf } from '../characters.js';
import { declaredPrefix, type NamespaceScope } from '../namespaces.js';
import { isXmlElement, type XmlAttribute, type XmlElement } from '../tree/xml-element.js';
import { checkDeclaration, type NamespaceDeclaration, type Tag } from './tag.js';
import type { XmlWriter } from './xml-writer.js';

/** A value that is one prefixed name, such as `soap:Server`. */
const PREFIXED = /^\s*([^\s:]+):[^\s:/]+\s*$/;

/** Writes an element as it is, with no white space added inside it. `tag` writes it under another name. */
export function writeElement(writer: XmlWriter, element: XmlElement, tag?: Tag): void {
  if (!isXmlElement(element)) throw new PersistenceError(`Expected an XmlElement or text, but got ${show(element)}`);
  const [inner, outer] = element.scopes;
  const exact: NamespaceDeclaration[] = inner?.since(outer) ?? [];
  const attributes: XmlAttribute[] = [];
  for (const attribute of element.attributes) {
    const prefix = declaredPrefix(attribute.name);
    if (prefix === undefined) attributes.push(attribute);
    else exact.unshift({ prefix, uri: attribute.value });
  }
  exact.forEach(checkDeclaration);
  const own = element.namespace || exact.find(({ prefix }) => !inner && prefix === prefixOf(element.name))?.uri;
  writer.open(tag ?? writer.tagOf(element.name, own ?? ''), exact);
  writer.keepVerbatim();

  for (const value of [element.children[0], ...attributes.map(({ value }) => value)]) declareUsed(writer, value, inner);
  writeAttributes(writer, attributes);
  for (const child of element.children) {
    if (typeof child === 'string') writer.text(child);
    else writeElement(writer, child);
  }
  writer.close();
}

export function writeAttributes(writer: XmlWriter, attributes: Iterable<XmlAttribute>): void {
  for (const { name, value, namespace } of attributes) {
    if (typeof value !== 'string') throw new PersistenceError(`The attribute ${name} holds ${show(value)}, not text`);
    writer.extraAttribute(name, value, namespace);
  }
}

/** Declares the prefix in a value, which may have been declared on an ancestor that is not being written. */
export function declareUsed(writer: XmlWriter, value: unknown, scope: NamespaceScope | undefined): void {
  const prefix = typeof value === 'string' && value.length < 200 && PREFIXED.exec(value)?.[1];
  const uri = prefix && writer.namespaces.get(prefix) === undefined && scope?.namespaceOf(prefix);
  if (uri) writer.declare(prefix, uri);
}
