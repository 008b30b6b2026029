import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { prefixOf } from '../characters.js';
import { NO_DECLARATIONS, declaredPrefix, type NamespaceScope } from '../namespaces.js';
import { isXmlElement, type XmlAttribute, type XmlElement } from '../tree/xml-element.js';
import { checkDeclaration, type NamespaceDeclaration, type Tag } from './tag.js';
import type { XmlWriter } from './xml-writer.js';

/** A value that is one prefixed name, such as `soap:Server`. */
const PREFIXED_NAME = /^\s*([^\s:]+):[^\s:/]+\s*$/;
/** A value of this length or more is not taken for a name. */
const MAX_NAME_LENGTH = 200;

/** Writes an element as it is, with no white space added inside it. `tag` writes it under another name. */
export function writeTree(writer: XmlWriter, element: XmlElement, tag?: Tag): void {
  if (!isXmlElement(element)) throw new PersistenceError(`Expected an XmlElement or text, but got ${show(element)}`);
  const [innerScope, outerScope] = element.scopes;
  let declarations: readonly NamespaceDeclaration[] = innerScope?.declarationsSince(outerScope) ?? NO_DECLARATIONS;
  let { attributes } = element;
  if (attributes.some(isDeclaration)) {
    const written = attributes
      .filter(isDeclaration)
      .map(({ name, value }) => ({ prefix: declaredPrefix(name)!, uri: value }));
    declarations = [...written.reverse(), ...declarations];
    attributes = attributes.filter((attribute) => !isDeclaration(attribute));
  }
  declarations.forEach(checkDeclaration);
  // An element that was built in code may get its namespace from an `xmlns` attribute.
  const namespace = element.namespace || (innerScope ? '' : findDeclaredNamespace(element.name, declarations));
  writer.open(tag ?? writer.tagOf(element.name, namespace), declarations);
  writer.keepVerbatim();

  declarePrefixInValue(writer, element.children[0], innerScope);
  for (const { value } of attributes) declarePrefixInValue(writer, value, innerScope);
  writeAttributes(writer, attributes);
  for (const child of element.children) {
    if (typeof child === 'string') writer.text(child);
    else writeTree(writer, child);
  }
  writer.close();
}

const isDeclaration = ({ name }: XmlAttribute): boolean => declaredPrefix(name) !== undefined;

function findDeclaredNamespace(name: string, declarations: readonly NamespaceDeclaration[]): string {
  return declarations.find(({ prefix }) => prefix === prefixOf(name))?.uri ?? '';
}

export function writeAttributes(writer: XmlWriter, attributes: Iterable<XmlAttribute>): void {
  for (const { name, value, namespace } of attributes) {
    if (typeof value !== 'string') throw new PersistenceError(`The attribute ${name} holds ${show(value)}, not text`);
    writer.extraAttribute(name, value, namespace);
  }
}

/**
 * If the value is a prefixed name, declares that prefix as `scope` has it. The document may have declared it on an
 * ancestor that is not being written.
 */
export function declarePrefixInValue(writer: XmlWriter, value: unknown, scope: NamespaceScope | undefined): void {
  const prefix = prefixInValue(value);
  if (!prefix || (writer.chosenPrefixes === undefined && writer.namespaces.get(prefix) !== undefined)) return;
  const uri = scope?.namespaceOf(prefix);
  if (!uri) return;
  writer.declare(prefix, uri);
  if (writer.namespaces.get(prefix) !== uri) {
    throw new PersistenceError(`${show(value)} needs its prefix for ${show(uri)}`, { hint: 'Choose other prefixes.' });
  }
}

/** The prefix of a value that is one prefixed name. */
export function prefixInValue(value: unknown): string | undefined {
  const mayBeName = typeof value === 'string' && value.length < MAX_NAME_LENGTH && value.includes(':');
  return mayBeName ? PREFIXED_NAME.exec(value)?.[1] : undefined;
}
