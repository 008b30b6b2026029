import { PersistenceError } from '../../errors/errors.js';
import { Namespaces, declaredPrefix, type NamespaceScope } from '../namespaces.js';
import { appendText } from './read-element.js';
import { XmlElement, createAttribute } from './xml-element.js';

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

/** An element whose children are being copied. */
interface OpenElement {
  readonly element: XmlElement;
  readonly outerScope: NamespaceScope;
  nextChild: DomNode | null;
}

const ELEMENT_NODE = 1;
const TEXT_NODE = 3;
const CDATA_SECTION_NODE = 4;

/** A browser's DOMParser does not throw: it puts a `parsererror` element in the document, in one of these namespaces. */
const PARSER_ERROR_NAMESPACE = /^http:\/\/www\.(w3\.org\/1999\/xhtml|mozilla\.org\/newlayout\/xml\/parsererror\.xml)$/;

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
  for (const ancestor of ancestorsOf(root)) copyStartTag(ancestor, namespaces);

  const open: OpenElement[] = [];
  const enter = (domElement: DomNode): XmlElement => {
    const outerScope = namespaces.scope;
    const element = copyStartTag(domElement as DomElement, namespaces);
    open.push({ element, outerScope, nextChild: domElement.firstChild });
    return element;
  };
  const result = enter(root);
  while (open.length) {
    const parent = open[open.length - 1];
    const { element, nextChild: child } = parent;
    if (!child) {
      open.pop();
      namespaces.scope = parent.outerScope;
      if (element.name === 'parsererror' && PARSER_ERROR_NAMESPACE.test(element.namespace)) {
        // Chromium and WebKit put the message in a div, between two headings meant for a reader of the page.
        onParserError((element.element('div') ?? element).text);
      }
      continue;
    }
    parent.nextChild = child.nextSibling;
    if (child.nodeType === ELEMENT_NODE) {
      element.children.push(enter(child));
    } else if (child.nodeType === TEXT_NODE || child.nodeType === CDATA_SECTION_NODE) {
      appendText(element.children, child.nodeValue!);
    }
  }
  return result;
}

/** The elements around a node, outermost first. */
function ancestorsOf(node: DomNode): DomElement[] {
  const ancestors: DomElement[] = [];
  for (let parent = node.parentNode; parent?.nodeType === ELEMENT_NODE; parent = parent.parentNode) {
    ancestors.push(parent as DomElement);
  }
  return ancestors.reverse();
}

/** Copies an element without its children, and binds the prefixes that it declares. */
function copyStartTag(node: DomElement, namespaces: Namespaces): XmlElement {
  const element = new XmlElement(node.nodeName, { namespace: node.namespaceURI ?? '' });
  const outerScope = namespaces.scope;
  for (const { name, namespaceURI, value } of Array.from(node.attributes)) {
    const prefix = declaredPrefix(name);
    if (prefix !== undefined) namespaces.bind(prefix, value);
    else element.attributes.push(createAttribute(name, value, namespaceURI ?? ''));
  }
  element.setScopes(namespaces.scope, outerScope);
  return element;
}
