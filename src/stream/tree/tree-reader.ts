import type { Position } from '../../errors/position.js';
import { prefixOf } from '../characters.js';
import { limitError } from '../limits.js';
import { declaredPrefix, type NamespaceScope } from '../namespaces.js';
import type { ParseContext } from '../provider.js';
import { PathFinder } from '../reader/path-stack.js';
import { DONE, END, START, TEXT, XmlReader, type Token } from '../reader/xml-reader.js';
import type { XmlElement } from './xml-element.js';

/** Says where an element of a tree, or one of its attributes, stood in the text that the tree was made from. */
export type Origin = (element: XmlElement, attribute?: string) => Position;

/** Reads an `XmlElement` as if it were text. A mark counts tokens. */
export class TreeReader extends XmlReader {
  private readonly open: { element: XmlElement; index: number; outer: NamespaceScope }[] = [];
  /** The element that each mark starts, or lies in. */
  private readonly elements: XmlElement[] = [];
  private readonly paths = new PathFinder(() => new TreeReader(this.root, this.options));

  constructor(
    private readonly root: XmlElement,
    options: ParseContext,
    private readonly origin?: Origin,
  ) {
    super(options);
  }

  override next(): Token {
    this.offset = this.elements.length;
    if (this.offset === 0) return this.enter(this.root);
    if (this.depth === 0) return DONE;
    const frame = this.open[this.depth - 1];
    const child = frame.element.children[frame.index++];
    if (typeof child === 'object') return this.enter(child);
    this.elements.push(frame.element);
    if (child !== undefined) {
      this.text = child;
      return TEXT;
    }
    this.namespaces.restore(frame.outer);
    this.depth--;
    return END;
  }

  override locate(mark: number, attribute?: string): Position {
    const path = this.paths.pathTo(mark, attribute);
    return { source: this.options.source, path, ...this.origin?.(this.elements[mark], attribute) };
  }

  private enter(element: XmlElement): Token {
    const { namespaces } = this;
    const { limits, source } = this.options;
    const [inner, outer] = element.scopes;
    this.elements.push(element);
    const past = this.depth >= limits.depth ? 'depth' : element.attributes.length > limits.attributes && 'attributes';
    if (past) throw limitError(limits, past, { source, ...this.origin?.(element) });

    if (this.depth === 0) for (const { prefix, uri } of outer?.since() ?? []) namespaces.bind(prefix, uri);
    this.outerScope = namespaces.scope;
    this.open[this.depth++] = { element, index: 0, outer: namespaces.scope };
    for (const { prefix, uri } of inner?.since(outer) ?? []) namespaces.bind(prefix, uri);
    this.attributes = element.attributes.filter(({ name, value }) => {
      const prefix = declaredPrefix(name);
      if (prefix !== undefined) namespaces.bind(prefix, value);
      return prefix === undefined;
    });
    ({ name: this.name, localName: this.localName, namespace: this.namespace } = element);
    namespaces.bind(prefixOf(this.name), this.namespace);
    return START;
  }
}
