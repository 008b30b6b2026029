// The attributes of a start tag: their syntax, their DTD defaults and their namespaces.
import { show } from '../../errors/position.js';
import { EQUALS, QUOTE, isQualifiedName, localNameOf, prefixOf, runWithout } from '../characters.js';
import { collapseSpaces, type AttributeList, type Dtd } from '../dtd/dtd.js';
import { declaredPrefix, isLegalBinding, type Namespaces } from '../namespaces.js';
import type { XmlAttribute } from '../tree/xml-element.js';
import type { Cursor } from './cursor.js';
import { expandReferences } from './references.js';
import { findRepeated } from './repeated.js';

/** Refuses the start tag being read. */
export type Refuse = (reason: string) => never;

const IN_QUOTES = new RegExp(`"${runWithout('"<', '')}"`, 'y');
const IN_APOSTROPHES = new RegExp(`'${runWithout("'<", '')}'`, 'y');

export function createAttribute(name: string, value: string): XmlAttribute {
  return { name, localName: localNameOf(name), namespace: '', value };
}

/** https://www.w3.org/TR/xml/#NT-Attribute */
export function readAttribute(cursor: Cursor, dtd: Dtd): XmlAttribute {
  const { text } = cursor;
  const name = cursor.readQualifiedName();
  const localName = cursor.colon < 0 ? name : name.slice(cursor.colon + 1);
  cursor.skipSpace();
  if (text.charCodeAt(cursor.pos) !== EQUALS) cursor.expected('"="');
  cursor.pos++;
  cursor.skipSpace();
  const start = cursor.pos + 1;
  const value = readSimpleValue(cursor);
  if (value !== undefined) return { name, localName, namespace: '', value };
  // A value with no closing quote ends at the next tag, not wherever another quote happens to stand.
  const isOpen = cursor.match(/"[^"<]*(?=<)|'[^'<]*(?=<)/y);
  if (isOpen) cursor.fail('A "<" in an attribute value must be written &lt;');
  return { name, localName, namespace: '', value: dtd.attributeValue(cursor, cursor.readQuoted(), start) };
}

/** Reads a value in quotes, if it has no fault, no entity of a DTD and no white space to normalise. */
export function readSimpleValue(cursor: Cursor): string | undefined {
  const { text, pos } = cursor;
  const pattern = text.charCodeAt(pos) === QUOTE ? IN_QUOTES : IN_APOSTROPHES;
  pattern.lastIndex = pos;
  if (!pattern.test(text)) return undefined;
  const end = pattern.lastIndex;
  const value = expandReferences(text.slice(pos + 1, end - 1));
  if (value !== undefined) cursor.pos = end;
  return value;
}

/** Adds defaults and collapses tokenised values. Returns how many characters were added. */
export function applyAttributeList(attributes: XmlAttribute[], list: AttributeList, refuse: Refuse): number {
  const given = new Set<string>();
  for (const attribute of attributes) {
    given.add(attribute.name);
    if (list.tokenised.get(attribute.name)) attribute.value = collapseSpaces(attribute.value);
  }
  let added = 0;
  for (const [name, value] of list.defaults) {
    if (given.has(name)) continue;
    if (!isQualifiedName(name)) refuse(`${show(name)} is not a legal name here`);
    attributes.push(createAttribute(name, value));
    added += name.length + value.length;
  }
  return added;
}

/** Binds the declarations among the attributes, and returns the others, each in its namespace. */
export function resolveAttributes(all: XmlAttribute[], namespaces: Namespaces, refuse: Refuse): XmlAttribute[] {
  let isPlain = true;
  for (const { name, localName } of all) if (name.length !== localName.length || name === 'xmlns') isPlain = false;
  if (isPlain) return unique(all, refuse);
  const attributes = unique(all, refuse).filter(({ name, value }) => {
    const prefix = declaredPrefix(name);
    if (prefix === undefined) return true;
    if (!isLegalBinding(prefix, value)) refuse(`${name}=${show(value)} is not a legal namespace declaration`);
    namespaces.bind(prefix, value);
    return false;
  });
  for (const attribute of attributes) {
    if (attribute.name !== attribute.localName) attribute.namespace = resolveName(attribute.name, namespaces, refuse);
  }
  return unique(attributes, refuse);
}

export function resolveName(name: string, namespaces: Namespaces, refuse: Refuse): string {
  return namespaces.get(prefixOf(name)) ?? refuse(`The prefix of ${name} is not declared`);
}

function unique(attributes: XmlAttribute[], refuse: Refuse): XmlAttribute[] {
  const repeated = findRepeated(attributes);
  return repeated ? refuse(`The attribute ${repeated.name} is given twice`) : attributes;
}
