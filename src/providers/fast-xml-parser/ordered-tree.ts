import { PersistenceError, XmlSyntaxError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isBlank } from '../../stream/characters.js';
import { Namespaces } from '../../stream/namespaces.js';
import { resolveAttributes, resolveName, type FailTag } from '../../stream/reader/attributes.js';
import { MISPLACED_DECLARATION } from '../../stream/reader/cursor.js';
import { appendText } from '../../stream/tree/read-element.js';
import { XmlElement, createAttribute, type XmlAttribute } from '../../stream/tree/xml-element.js';

/** The keys that a tree uses for each kind of node, and how its names and text are encoded. */
export interface TreeFormat {
  readonly attributePrefix: string;
  readonly textKey: string;
  readonly cdataKey?: string;
  readonly commentKey?: string;
  readonly decodeName: (key: string) => string;
  /** Applied to text outside CDATA, and to attribute values. */
  readonly decodeText: (text: string) => string;
}

const ATTRIBUTES_KEY = ':@';
const DECLARATION_KEY = '?xml';

const fail: FailTag = (reason) => {
  throw new XmlSyntaxError(reason);
};

/** Turns a `preserveOrder` tree into elements, with the namespaces that fast-xml-parser knows nothing of. */
export class OrderedTree {
  private readonly namespaces = new Namespaces();

  constructor(
    private readonly format: TreeFormat,
    /** Called in document order. */
    private readonly onElement?: (element: XmlElement) => void,
  ) {}

  /** It does not recurse, so any depth is safe. */
  toElement(tree: unknown): XmlElement {
    const { textKey, cdataKey, commentKey, decodeText } = this.format;
    const document = new XmlElement('document');
    const open = [{ element: document, nodes: asList(tree).values(), outerScope: this.namespaces.scope }];
    let isAtStart = true;
    while (open.length) {
      const parent = open[open.length - 1];
      const { done, value } = parent.nodes.next();
      if (done) {
        this.namespaces.scope = parent.outerScope;
        open.pop();
        continue;
      }
      const { children } = parent.element;
      const node = asRecord(value);
      const key = Object.keys(node).find((key) => key !== ATTRIBUTES_KEY) ?? failNotOrdered(node);
      if (key === DECLARATION_KEY && !isAtStart) fail(MISPLACED_DECLARATION);
      // Text before the root is white space, or else is refused with the finished tree.
      if (key !== textKey) isAtStart = false;
      if (key === textKey) {
        appendText(children, decodeText(asString(node[key])));
      } else if (key === cdataKey) {
        for (const part of asList(node[key])) appendText(children, asString(asRecord(part)[textKey]));
      } else if (key !== commentKey && key[0] !== '?') {
        const outerScope = this.namespaces.scope;
        const element = this.createElement(key, node[ATTRIBUTES_KEY]);
        children.push(element);
        open.push({ element, nodes: asList(node[key]).values(), outerScope });
      }
    }
    return rootOf(document);
  }

  private createElement(key: string, attributeGroup: unknown): XmlElement {
    const { namespaces } = this;
    const outerScope = namespaces.scope;
    const element = new XmlElement(this.format.decodeName(key));
    if (attributeGroup) element.attributes = resolveAttributes(this.attributesOf(attributeGroup), namespaces, fail);
    element.namespace = resolveName(element.name, namespaces, fail);
    element.setScopes(namespaces.scope, outerScope);
    this.onElement?.(element);
    return element;
  }

  private attributesOf(attributeGroup: unknown): XmlAttribute[] {
    const { attributePrefix: prefix, decodeName, decodeText } = this.format;
    return Object.entries(asRecord(attributeGroup)).map(([key, value]) => {
      const name = key.startsWith(prefix) ? key.slice(prefix.length) : key;
      return createAttribute(decodeName(name), decodeText(asString(value)));
    });
  }
}

/** The parser makes numbers and booleans of text, unless it is told not to. */
function asString(value: unknown): string {
  return typeof value === 'object' && value ? failNotOrdered(value) : String(value ?? '');
}

function rootOf({ children }: XmlElement): XmlElement {
  const [root, ...rest] = children.filter((child) => typeof child !== 'string' || !isBlank(child));
  if (typeof root === 'object' && !rest.length) return root;
  return fail(root ? 'The tree must hold one root element, and nothing beside it' : 'The tree holds no element');
}

function asList(value: unknown): unknown[] {
  return Array.isArray(value) ? value : failNotOrdered(value);
}

function asRecord(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value ? (value as Record<string, unknown>) : failNotOrdered(value);
}

function failNotOrdered(value: unknown): never {
  throw new PersistenceError(`Expected an ordered tree of fast-xml-parser, but found ${show(value)}`, {
    hint: 'Parse with { preserveOrder: true }.',
  });
}
