// The attributes of a start tag: their syntax, their DTD defaults and their namespaces.
import { show } from '../../errors/position.js';
import { EQUALS, QUOTE, isQualifiedName, prefixOf } from '../characters.js';
import { collapseSpaces, type AttributeList, type Dtd } from '../dtd/dtd.js';
import { declaredPrefix, isLegalBinding, type Namespaces } from '../namespaces.js';
import { runWithout, sticky } from '../patterns.js';
import { createAttribute, type XmlAttribute } from '../tree/xml-element.js';
import type { Cursor } from './cursor.js';
import { findDuplicate } from './duplicate-attributes.js';
import { expandReferences } from './references.js';

/** Throws a syntax error at the start tag being read. */
export type FailTag = (reason: string) => never;

const DOUBLE_QUOTED = /* @__PURE__ */ sticky('"', /* @__PURE__ */ runWithout('"<', ''), '"');
const SINGLE_QUOTED = /* @__PURE__ */ sticky("'", /* @__PURE__ */ runWithout("'<", ''), "'");

/** The start of a value that has a `<` before its closing quote. */
const VALUE_BEFORE_LESS = /"[^"<]*(?=<)|'[^'<]*(?=<)/y;

/** https://www.w3.org/TR/xml/#NT-Attribute */
export function readAttribute(cursor: Cursor, dtd: Dtd): XmlAttribute {
  const { text } = cursor;
  const name = cursor.readQualifiedName();
  const localName = cursor.colonIndex < 0 ? name : name.slice(cursor.colonIndex + 1);
  cursor.skipSpace();
  if (text.charCodeAt(cursor.pos) !== EQUALS) cursor.failExpecting('"="');
  cursor.pos++;
  cursor.skipSpace();
  const value = readSimpleValue(cursor) ?? readGeneralValue(cursor, dtd);
  return { name, localName, namespace: '', value };
}

function readGeneralValue(cursor: Cursor, dtd: Dtd): string {
  const start = cursor.pos + 1;
  // A value with no closing quote is reported at the next tag, not wherever another quote happens to be.
  if (cursor.match(VALUE_BEFORE_LESS)) cursor.fail('A "<" in an attribute value must be written &lt;');
  return dtd.normaliseAttributeValue(cursor, cursor.readQuoted(), start);
}

/** Reads a value in quotes, if it has no fault, no entity of a DTD and no white space to normalise. */
export function readSimpleValue(cursor: Cursor): string | undefined {
  const { text, pos } = cursor;
  const pattern = text.charCodeAt(pos) === QUOTE ? DOUBLE_QUOTED : SINGLE_QUOTED;
  pattern.lastIndex = pos;
  if (!pattern.test(text)) return undefined;
  const end = pattern.lastIndex;
  const value = expandReferences(text.slice(pos + 1, end - 1));
  if (value !== undefined) cursor.pos = end;
  return value;
}

/** Adds defaults and collapses tokenised values. Returns how many characters were added. */
export function applyAttributeList(attributes: XmlAttribute[], list: AttributeList, fail: FailTag): number {
  const writtenNames = new Set<string>();
  for (const attribute of attributes) {
    writtenNames.add(attribute.name);
    if (list.isTokenised.get(attribute.name)) attribute.value = collapseSpaces(attribute.value);
  }
  let addedLength = 0;
  for (const [name, value] of list.defaults) {
    if (writtenNames.has(name)) continue;
    if (!isQualifiedName(name)) fail(`${show(name)} is not a legal name here`);
    attributes.push(createAttribute(name, value));
    addedLength += name.length + value.length;
  }
  return addedLength;
}

/** Binds the namespace declarations among the attributes, and returns the other attributes, each in its namespace. */
export function resolveAttributes(all: XmlAttribute[], namespaces: Namespaces, fail: FailTag): XmlAttribute[] {
  checkUnique(all, fail);
  if (!usesNamespaces(all)) return all;

  const attributes: XmlAttribute[] = [];
  for (const attribute of all) {
    const { name, value } = attribute;
    const prefix = declaredPrefix(name);
    if (prefix === undefined) attributes.push(attribute);
    else if (isLegalBinding(prefix, value)) namespaces.bind(prefix, value);
    else fail(`${name}=${show(value)} is not a legal namespace declaration`);
  }
  for (const attribute of attributes) {
    if (attribute.name !== attribute.localName) attribute.namespace = resolveName(attribute.name, namespaces, fail);
  }
  // Two prefixes may have turned out to mean the same namespace.
  checkUnique(attributes, fail);
  return attributes;
}

/** The namespace that the name's prefix is bound to. */
export function resolveName(name: string, namespaces: Namespaces, fail: FailTag): string {
  return namespaces.get(prefixOf(name)) ?? fail(`The prefix of ${name} is not declared`);
}

/** Whether any attribute has a prefix or declares the default namespace. */
function usesNamespaces(attributes: readonly XmlAttribute[]): boolean {
  for (const { name, localName } of attributes) {
    if (name.length !== localName.length || name === 'xmlns') return true;
  }
  return false;
}

function checkUnique(attributes: readonly XmlAttribute[], fail: FailTag): void {
  const duplicate = findDuplicate(attributes);
  if (duplicate) fail(`The attribute ${duplicate.name} is given twice`);
}
