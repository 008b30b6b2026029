import type { XMLBuilder } from 'xmlbuilder2';
import { PersistenceError, XmlSyntaxError } from '../../errors/errors.js';
import { Namespaces, declaredPrefix } from '../../stream/namespaces.js';
import { resolveName, type FailTag } from '../../stream/reader/attributes.js';
import { appendText } from '../../stream/tree/read-element.js';
import { XmlElement, createAttribute } from '../../stream/tree/xml-element.js';
import { unescapeAmpersands } from './ampersands.js';
import { declarationsOf, isElement, ancestorsOrSelf, type Element } from './dom.js';

const fail: FailTag = (reason) => {
  throw new XmlSyntaxError(reason);
};

/**
 * Makes a source for `read` of an xmlbuilder2 element, or of the first element in a document or fragment. It is a
 * copy, with the prefixes that are in scope, and means what the node would mean once written.
 *
 * @example
 * const reply = persister.read(Reply, fromBuilder(envelope.first().first()));
 */
export function fromBuilder({ node }: XMLBuilder): XmlElement {
  const rootNode = isElement(node) ? node : [...node.childNodes].find(isElement);
  if (!rootNode) throw new PersistenceError(`The node ${node.nodeName} is not an element, and holds none`);
  const namespaces = new Namespaces();
  for (const ancestor of ancestorsOrSelf(rootNode.parentNode)) bindPrefixes(ancestor, namespaces);

  const root = copyStartTag(rootNode, namespaces);
  const open = [{ element: root, children: rootNode.childNodes[Symbol.iterator]() }];
  while (open.length) {
    const { element, children } = open[open.length - 1];
    const { done, value: child } = children.next();
    if (done) {
      const [, outerScope] = element.scopes;
      namespaces.scope = outerScope!;
      open.pop();
    } else if (isElement(child)) {
      const copy = copyStartTag(child, namespaces);
      element.append(copy);
      open.push({ element: copy, children: child.childNodes[Symbol.iterator]() });
    } else if (child.nodeName === '#text') {
      appendText(element.children, unescapeAmpersands(child.nodeValue!));
    } else if (child.nodeName === '#cdata-section') {
      appendText(element.children, child.nodeValue!);
    }
  }
  return root;
}

/** Copies an element without its children, and binds its prefixes. */
function copyStartTag(node: Element, namespaces: Namespaces): XmlElement {
  const outer = namespaces.scope;
  bindPrefixes(node, namespaces);
  // `att('xsi:type', value)` gives a node a prefix but no namespace, and so may `ele`. The prefix then decides.
  const namespaceOf = (name: string, given: string | null): string =>
    given ?? (name.includes(':') ? resolveName(name, namespaces, fail) : '');

  const element = new XmlElement(node.nodeName, { namespace: namespaceOf(node.nodeName, node.namespaceURI) });
  for (const { name, namespaceURI, value } of node.attributes) {
    if (declaredPrefix(name) !== undefined) continue;
    element.attributes.push(createAttribute(name, unescapeAmpersands(value), namespaceOf(name, namespaceURI)));
  }
  element.setScopes(namespaces.scope, outer);
  return element;
}

/** Binds what an element declares, and what its names imply. */
function bindPrefixes(node: Element, namespaces: Namespaces): void {
  for (const { prefix, uri } of declarationsOf(node)) namespaces.bind(prefix, uri);
  for (const { prefix, namespaceURI } of [node, ...node.attributes]) {
    if (prefix && prefix !== 'xmlns' && namespaceURI) namespaces.bind(prefix, namespaceURI);
  }
  if (!node.nodeName.includes(':')) namespaces.bind('', node.namespaceURI ?? '');
}
