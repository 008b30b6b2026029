import type { Position } from '../../errors/position.js';
import { prefixOf } from '../characters.js';
import { limitError, type Limits } from '../limits.js';
import { declaredPrefix, type NamespaceScope } from '../namespaces.js';
import type { ParseContext } from '../provider.js';
import { PathFinder } from '../reader/path-finder.js';
import { DONE, END, START, TEXT, XmlReader, type Token } from '../reader/xml-reader.js';
import type { XmlAttribute, XmlElement } from './xml-element.js';

/** Says where an element of a tree, or one of its attributes, was in the text that the tree was made from. */
export type ElementLocator = (element: XmlElement, attribute?: string) => Position;

interface OpenElement {
  readonly element: XmlElement;
  readonly outerScope: NamespaceScope;
  nextChildIndex: number;
}

/** Reads an `XmlElement` as if it were text. A token's offset is the number of tokens before it. */
export class TreeReader extends XmlReader {
  private readonly openElements: OpenElement[] = [];
  /** For each token so far, the element that it starts, ends or lies in. */
  private readonly elementsByOffset: XmlElement[] = [];
  private readonly pathFinder = new PathFinder(() => new TreeReader(this.root, this.context));

  constructor(
    private readonly root: XmlElement,
    options: ParseContext,
    private readonly origin?: ElementLocator,
  ) {
    super(options);
  }

  override next(): Token {
    this.offset = this.elementsByOffset.length;
    if (this.offset === 0) return this.enter(this.root);
    if (this.depth === 0) return DONE;
    const parent = this.openElements[this.depth - 1];
    const child = parent.element.children[parent.nextChildIndex++];
    if (typeof child === 'object') return this.enter(child);
    this.elementsByOffset.push(parent.element);
    if (child !== undefined) {
      this.text = child;
      return TEXT;
    }
    this.namespaces.scope = parent.outerScope;
    this.depth--;
    return END;
  }

  override locate(offset: number, attribute?: string): Position {
    const path = this.pathFinder.pathTo(offset, attribute);
    return { source: this.context.source, path, ...this.origin?.(this.elementsByOffset[offset], attribute) };
  }

  private enter(element: XmlElement): Token {
    const { namespaces } = this;
    const { limits } = this.context;
    const [parsedInnerScope, parsedOuterScope] = element.scopes;
    this.elementsByOffset.push(element);
    if (this.depth >= limits.depth) this.failLimit('depth', element);
    if (element.attributes.length > limits.attributes) this.failLimit('attributes', element);

    // The root may come from inside a larger document, whose declarations still apply.
    if (this.depth === 0) this.bindAll(parsedOuterScope?.declarationsSince());
    this.outerScope = namespaces.scope;
    this.openElements[this.depth] = { element, outerScope: namespaces.scope, nextChildIndex: 0 };
    this.depth++;
    this.bindAll(parsedInnerScope?.declarationsSince(parsedOuterScope));
    this.attributes = this.bindDeclarationsAmong(element.attributes);
    this.name = element.name;
    this.localName = element.localName;
    this.namespace = element.namespace;
    namespaces.bind(prefixOf(this.name), this.namespace);
    return START;
  }

  private bindAll(declarations: readonly NamespaceScope[] = []): void {
    for (const { prefix, uri } of declarations) this.namespaces.bind(prefix, uri);
  }

  /** An element that was built in code may have `xmlns` attributes. Binds those, and returns the others. */
  private bindDeclarationsAmong(attributes: readonly XmlAttribute[]): XmlAttribute[] {
    const others: XmlAttribute[] = [];
    for (const attribute of attributes) {
      const prefix = declaredPrefix(attribute.name);
      if (prefix === undefined) others.push(attribute);
      else this.namespaces.bind(prefix, attribute.value);
    }
    return others;
  }

  private failLimit(limit: keyof Limits, element: XmlElement): never {
    const { limits, source } = this.context;
    throw limitError(limits, limit, { source, ...this.origin?.(element) });
  }
}
