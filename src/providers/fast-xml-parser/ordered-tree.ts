import { PersistenceError, XmlSyntaxError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isBlank } from '../../stream/characters.js';
import { Namespaces } from '../../stream/namespaces.js';
import { createAttribute, resolveAttributes, resolveName, type Refuse } from '../../stream/reader/attributes.js';
import { appendText } from '../../stream/tree/read-element.js';
import { XmlElement, type XmlAttribute } from '../../stream/tree/xml-element.js';

/** How a tree spells its nodes. */
export interface Spelling {
  readonly attributePrefix: string;
  readonly textKey: string;
  readonly cdataKey?: string;
  readonly commentKey?: string;
  readonly nameOf: (key: string) => string;
  /** Of text outside CDATA, and of attribute values. */
  readonly textOf: (held: string) => string;
}

const ATTRIBUTES = ':@';

const refuse: Refuse = (reason) => {
  throw new XmlSyntaxError(reason);
};

/** Turns a `preserveOrder` tree into elements, with the namespaces that fast-xml-parser knows nothing of. */
export class OrderedTree {
  private readonly namespaces = new Namespaces();

  constructor(
    private readonly spelling: Spelling,
    /** Called in document order. */
    private readonly onElement?: (element: XmlElement) => void,
  ) {}

  /** It does not recurse, so any depth is safe. */
  toElement(tree: unknown): XmlElement {
    const { textKey, cdataKey, commentKey, textOf } = this.spelling;
    const document = new XmlElement('document');
    const open = [{ element: document, nodes: listOf(tree).values(), outer: this.namespaces.scope }];
    for (let frame; (frame = open.at(-1));) {
      const { done, value } = frame.nodes.next();
      if (done) {
        this.namespaces.restore(open.pop()!.outer);
        continue;
      }
      const { children } = frame.element;
      const node = recordOf(value);
      const key = Object.keys(node).find((key) => key !== ATTRIBUTES) ?? notOrdered(node);
      if (key === textKey) {
        appendText(children, textOf(stringOf(node[key])));
      } else if (key === cdataKey) {
        for (const part of listOf(node[key])) appendText(children, stringOf(recordOf(part)[textKey]));
      } else if (key !== commentKey && key[0] !== '?') {
        const outer = this.namespaces.scope;
        const element = this.createElement(key, node[ATTRIBUTES]);
        children.push(element);
        open.push({ element, nodes: listOf(node[key]).values(), outer });
      }
    }
    return rootOf(document);
  }

  private createElement(key: string, settings: unknown): XmlElement {
    const { namespaces } = this;
    const outer = namespaces.scope;
    const element = new XmlElement(this.spelling.nameOf(key));
    if (settings) element.attributes = resolveAttributes(this.attributesOf(settings), namespaces, refuse);
    element.namespace = resolveName(element.name, namespaces, refuse);
    element.setScopes(namespaces.scope, outer);
    this.onElement?.(element);
    return element;
  }

  private attributesOf(settings: unknown): XmlAttribute[] {
    const { attributePrefix: prefix, nameOf, textOf } = this.spelling;
    return Object.entries(recordOf(settings)).map(([key, value]) =>
      createAttribute(nameOf(key.startsWith(prefix) ? key.slice(prefix.length) : key), textOf(stringOf(value))),
    );
  }
}

/** The parser makes numbers and booleans of text, unless it is told not to. */
function stringOf(value: unknown): string {
  return typeof value === 'object' && value ? notOrdered(value) : String(value ?? '');
}

function rootOf({ children }: XmlElement): XmlElement {
  const [root, ...rest] = children.filter((child) => typeof child !== 'string' || !isBlank(child));
  if (typeof root === 'object' && !rest.length) return root;
  return refuse(root ? 'The tree must hold one root element, and nothing beside it' : 'The tree holds no element');
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : notOrdered(value);
}

function recordOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value ? (value as Record<string, unknown>) : notOrdered(value);
}

function notOrdered(value: unknown): never {
  throw new PersistenceError(`Expected an ordered tree of fast-xml-parser, but found ${show(value)}`, {
    hint: 'Parse with { preserveOrder: true }.',
  });
}
