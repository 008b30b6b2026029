import { PersistenceError, XmlSyntaxError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isBlank, isQualifiedName } from '../../stream/characters.js';
import { Namespaces } from '../../stream/namespaces.js';
import { createAttribute, resolveAttributes, resolveName, type Refuse } from '../../stream/reader/attributes.js';
import { appendText } from '../../stream/tree/read-element.js';
import { XmlElement, type XmlAttribute } from '../../stream/tree/xml-element.js';
import { decodeReferences } from './loose-references.js';

/** The options of fast-xml-parser that shape its tree. Pass the object that the parser was given. */
export interface OrderedOptions {
  /** Default `'@_'`. */
  readonly attributeNamePrefix?: string;
  /** Default `'#text'`. */
  readonly textNodeName?: string;
  /** Default `'#cdata'`. */
  readonly cdataPropName?: string | false;
  /** Default `'#comment'`. */
  readonly commentPropName?: string | false;
  /** If it was off, references are replaced here, HTML's too. */
  readonly processEntities?: boolean | { readonly enabled?: boolean };
}

/**
 * Makes a source for `read` of a tree that fast-xml-parser has parsed with `preserveOrder: true`.
 *
 * @example
 * const options = { preserveOrder: true, ignoreAttributes: false, parseTagValue: false, trimValues: false };
 * const book = persister.read(Book, fromOrdered(new XMLParser(options).parse(xml), options));
 */
export function fromOrdered(tree: readonly unknown[], options: OrderedOptions = {}): XmlElement {
  return new OrderedTree(options).toElement(tree);
}

/** What the provider adds for a tree of its own making. */
interface Hooks {
  readonly nameOf?: (key: string) => string;
  /** Called in document order. */
  readonly onElement?: (element: XmlElement) => void;
}

const ATTRIBUTES = ':@';

const refuse: Refuse = (reason) => {
  throw new XmlSyntaxError(reason);
};

/** Turns a `preserveOrder` tree into elements, with the namespaces that fast-xml-parser knows nothing of. */
export class OrderedTree {
  private readonly namespaces = new Namespaces();
  private readonly isRaw: boolean;

  constructor(
    private readonly options: OrderedOptions,
    private readonly hooks: Hooks = {},
  ) {
    const { processEntities = true } = options;
    this.isRaw = (typeof processEntities === 'object' ? processEntities.enabled : processEntities) === false;
  }

  /** It does not recurse, so any depth is safe. */
  toElement(tree: unknown): XmlElement {
    const { textNodeName = '#text', cdataPropName, commentPropName } = this.options;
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
      if (key === textNodeName) {
        appendText(children, this.textOf(node[key]));
      } else if (key === (cdataPropName || '#cdata')) {
        for (const part of listOf(node[key])) appendText(children, String(recordOf(part)[textNodeName] ?? ''));
      } else if (key !== (commentPropName || '#comment') && key[0] !== '?') {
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
    const element = new XmlElement(this.nameOf(key));
    if (settings) element.attributes = resolveAttributes(this.attributesOf(settings), namespaces, refuse);
    element.namespace = resolveName(element.name, namespaces, refuse);
    element.setScopes(namespaces.scope, outer);
    this.hooks.onElement?.(element);
    return element;
  }

  private attributesOf(settings: unknown): XmlAttribute[] {
    const { attributeNamePrefix: prefix = '@_' } = this.options;
    return Object.entries(recordOf(settings)).map(([key, value]) =>
      createAttribute(this.nameOf(key.startsWith(prefix) ? key.slice(prefix.length) : key), this.textOf(value)),
    );
  }

  private nameOf(key: string): string {
    if (this.hooks.nameOf) return this.hooks.nameOf(key);
    if (isQualifiedName(key)) return key;
    throw new XmlSyntaxError(`${show(key)} is not a legal name`, {
      hint: 'If the options of the parser gave it this name, pass them to fromOrdered too.',
    });
  }

  /** The parser makes numbers and booleans of text, unless it is told not to. */
  private textOf(value: unknown): string {
    if (typeof value === 'object' && value) notOrdered(value);
    const text = String(value ?? '');
    return this.isRaw ? decodeReferences(text) : text;
  }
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
