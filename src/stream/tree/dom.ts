import { PersistenceError } from '../../errors/errors.js';
import { Namespaces, declaredPrefix } from '../namespaces.js';
import { createAttribute } from '../reader/attributes.js';
import { appendText } from './read-element.js';
import { XmlElement } from './xml-element.js';

/** What is used of a W3C DOM `Document` or `Element`, from a browser, xmldom or the like. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly nodeValue: string | null;
  readonly parentNode: DomNode | null;
  readonly firstChild: DomNode | null;
  readonly nextSibling: DomNode | null;
}

interface DomElement extends DomNode {
  readonly namespaceURI: string | null;
  readonly attributes: ArrayLike<{ name: string; namespaceURI: string | null; value: string }>;
}

const ELEMENT_NODE = 1;
const TEXT_NODE = 3;
const CDATA_SECTION_NODE = 4;

/** A browser's DOMParser does not throw: it puts an element of this name in the document. */
const PARSER_ERROR = /^http:\/\/www\.(w3\.org\/1999\/xhtml|mozilla\.org\/newlayout\/xml\/parsererror\.xml)$/;

export function isDomNode(value: unknown): value is DomNode {
  // Parsed JSON can have any property, but no method.
  return typeof (value as { hasChildNodes?: unknown } | undefined)?.hasChildNodes === 'function';
}

/** Copies a DOM element, or the root element of a document. It does not recurse, so any depth is safe. */
export function fromDom(node: DomNode, onParserError: (message: string) => never): XmlElement {
  let root: DomNode | null = node.nodeType === ELEMENT_NODE ? node : node.firstChild;
  while (root && root.nodeType !== ELEMENT_NODE) root = root.nextSibling;
  if (!root) throw new PersistenceError('The DOM node is not an element, and holds none');

  const namespaces = new Namespaces();
  const ancestors: DomNode[] = [];
  for (let up = root.parentNode; up?.nodeType === ELEMENT_NODE; up = up.parentNode) ancestors.push(up);
  for (const ancestor of ancestors.reverse()) copy(ancestor as DomElement, namespaces);

  const result = copy(root as DomElement, namespaces);
  const open = [{ element: result, next: root.firstChild }];
  for (let frame; (frame = open.at(-1));) {
    const { element, next } = frame;
    frame.next = next && next.nextSibling;
    if (!next) {
      open.pop();
      namespaces.restore(element.scopes[1]!);
      if (element.name === 'parsererror' && PARSER_ERROR.test(element.namespace)) {
        // Chromium and WebKit put the message in a div, between two headings meant for a reader of the page.
        onParserError((element.element('div') ?? element).text);
      }
    } else if (next.nodeType === ELEMENT_NODE) {
      const child = copy(next as DomElement, namespaces);
      element.children.push(child);
      open.push({ element: child, next: next.firstChild });
    } else if (next.nodeType === TEXT_NODE || next.nodeType === CDATA_SECTION_NODE) {
      appendText(element.children, next.nodeValue!);
    }
  }
  return result;
}

function copy(node: DomElement, namespaces: Namespaces): XmlElement {
  const element = new XmlElement(node.nodeName, { namespace: node.namespaceURI ?? '' });
  const outer = namespaces.scope;
  for (const { name, namespaceURI, value } of Array.from(node.attributes)) {
    const prefix = declaredPrefix(name);
    if (prefix !== undefined) namespaces.bind(prefix, value);
    else element.attributes.push({ ...createAttribute(name, value), namespace: namespaceURI ?? '' });
  }
  element.setScopes(namespaces.scope, outer);
  return element;
}
