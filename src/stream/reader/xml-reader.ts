import type { Position } from '../../errors/position.js';
import { Namespaces, ROOT_SCOPE, type NamespaceScope } from '../namespaces.js';
import type { ParseContext } from '../provider.js';
import type { XmlAttribute } from '../tree/xml-element.js';

export const DONE = 0;
export const START = 1;
export const END = 2;
export const TEXT = 3;
export type Token = typeof DONE | typeof START | typeof END | typeof TEXT;

export const NO_ATTRIBUTES: readonly XmlAttribute[] = [];

/**
 * A pull reader. It stands on one token at a time, and its fields describe that token. Comments, processing
 * instructions and namespace declarations are not tokens, and one text node may arrive as several.
 */
export abstract class XmlReader {
  /** Of the last start tag, as written. */
  name = '';
  localName = '';
  namespace = '';
  attributes = NO_ATTRIBUTES;
  /** The scope outside the last start tag. */
  outerScope: NamespaceScope = ROOT_SCOPE;
  text = '';
  /** A number for the token that grows through the document. {@link locate} turns it into a position. */
  offset = 0;
  /** How many elements are open. */
  depth = 0;
  /** Whether strings that are kept must be copied, so that they do not keep a stream's chunks alive. */
  copiesStrings = false;
  readonly namespaces = new Namespaces();

  constructor(readonly options: ParseContext) {}

  abstract next(): Token;

  /** The position of a token, or of an attribute of a start tag. Slow: it is meant for errors. */
  abstract locate(mark: number, attribute?: string): Position;

  /** As {@link next}, for a caller with no use for white space, which may be left out. */
  nextTag(): Token {
    return this.next();
  }

  /** Reads on, with every check, until only `depth` elements are open. */
  skipTo(depth: number): void {
    while (this.depth > depth) this.nextTag();
  }

  /** Checks the rest of the document. */
  finish(): void {
    this.skipTo(0);
    this.next();
  }
}
