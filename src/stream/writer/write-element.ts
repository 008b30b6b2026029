import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { prefixOf } from '../characters.js';
import { NO_DECLARATIONS, declaredPrefix } from '../namespaces.js';
import { isXmlElement, type XmlAttribute, type XmlElement } from '../tree/xml-element.js';
import { checkDeclaration, type NamespaceDeclaration, type Tag } from './tag.js';
import { declarationsInValues, declareForValues, withOverrides } from './value-names.js';
import type { XmlWriter } from './xml-writer.js';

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
  const needed = declarationsInValues({ scope: innerScope, attributes, text: element.children[0] }, writer);
  writer.open(tag ?? writer.tagOf(element.name, namespace), withOverrides(writer, declarations, needed));
  writer.keepVerbatim();

  declareForValues(writer, needed);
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
