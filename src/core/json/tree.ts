// An `XmlElement` as JSON, and back.
import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { prefixOf } from '../../stream/characters.js';
import { ROOT_SCOPE, XSI } from '../../stream/namespaces.js';
import { XmlElement, createAttribute, isXmlElement } from '../../stream/tree/xml-element.js';
import { isPlainObject } from '../binding/collections.js';
import type { ObjectPath } from '../objects/object-path.js';
import { PREFIXES_TAG } from '../objects/tags.js';
import { expectArray, expectObject, expectText, expectTexts } from './expect-json.js';
import { prefixesInValues, scopeOfPrefixes } from './prefixes.js';
import { plainDataOfElement } from './plain-json.js';

const KEYS = ['name', 'namespace', 'attributes', 'children', PREFIXES_TAG];

/** What plain JSON has, and the namespaces of the prefixes in attributes and values. */
export function dataOfTree(element: XmlElement, path: ObjectPath): object {
  path.enter(element);
  const children = element.children.map((child) => (typeof child === 'string' ? child : dataOfTree(child, path)));
  path.leave(element);
  const inNames = element.attributes
    .map(({ name, namespace }) => [prefixOf(name), namespace])
    .filter(([prefix, namespace]) => prefix && namespace && namespace !== impliedNamespaceOf(prefix, element));
  const inValues = prefixesInValues({
    scope: element.scopes[0],
    attributes: element.attributes,
    text: element.children[0],
  });
  const prefixes = inNames.length > 0 ? { ...inValues, ...Object.fromEntries(inNames) } : inValues;
  return { ...plainDataOfElement(element), children, [PREFIXES_TAG]: prefixes };
}

/** The namespace of an attribute's prefix, where JSON gives none. */
function impliedNamespaceOf(prefix: string, { name, namespace }: XmlElement): string | undefined {
  if (prefix === prefixOf(name)) return namespace;
  return prefix === 'xsi' ? XSI : ROOT_SCOPE.namespaceOf(prefix);
}

export function isTreeData(data: unknown): boolean {
  if (!isPlainObject(data)) return isXmlElement(data);
  return typeof data.name === 'string' && Array.isArray(data.children) && findUnknownKey(data) === undefined;
}

function findUnknownKey(data: object): string | undefined {
  return Object.keys(data).find((key) => !KEYS.includes(key));
}

export function treeOfData(given: unknown, path: ObjectPath): XmlElement {
  if (isXmlElement(given)) return given;
  const data = expectObject(given, 'text or an element');
  const unknownKey = findUnknownKey(data);
  if (unknownKey !== undefined) throw new PersistenceError(`An XmlElement has no field ${show(unknownKey)}`);

  const namespace = expectText(data.namespace ?? '', 'the namespace of an element');
  const element = new XmlElement(expectText(data.name, 'the name of an element'), { namespace });
  const prefixes = new Map(expectTexts(data[PREFIXES_TAG] ?? {}, 'the namespaces of prefixes'));
  // With its own prefix declared, the element is written under that, and not under another for the same namespace.
  if (namespace) prefixes.set(prefixOf(element.name), namespace);
  if (prefixes.size > 0) element.setScopes(scopeOfPrefixes(Object.fromEntries(prefixes)), ROOT_SCOPE);
  element.attributes = expectTexts(data.attributes ?? {}, 'attributes by their names').map(([name, value]) => {
    const prefix = prefixOf(name);
    return createAttribute(name, value, prefix && (prefixes.get(prefix) ?? impliedNamespaceOf(prefix, element)));
  });

  path.enter(data);
  const children = expectArray(data.children ?? [], 'the children of an element');
  element.children = children.map((child) => (typeof child === 'string' ? child : treeOfData(child, path)));
  path.leave(data);
  return element;
}
