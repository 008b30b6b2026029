import type { Position } from '../../errors/position.js';
import { forgetLastMatch } from '../../errors/retention.js';
import { Namespaces, ROOT_SCOPE, type NamespaceScope } from '../namespaces.js';
import type { ParseContext } from '../provider.js';
import type { XmlAttribute } from '../tree/xml-element.js';

/** The end of the document. */
export const DONE = 0;
/** A start tag. An empty-element tag gives `START` and then `END`. */
export const START = 1;
/** An end tag. */
export const END = 2;
/** Character data or a CDATA section. */
export const TEXT = 3;
export type Token = typeof DONE | typeof START | typeof END | typeof TEXT;

export const NO_ATTRIBUTES: readonly XmlAttribute[] = [];

/**
 * A pull reader. `next` moves it to the next token, which its fields then describe. Comments, processing
 * instructions and namespace declarations are not tokens, and one text node may arrive as several.
 */
export abstract class XmlReader {
  /** The name in the last start tag, with its prefix. */
  name = '';
  localName = '';
  namespace = '';
  attributes = NO_ATTRIBUTES;
  /** The scope outside the last start tag. */
  outerScope: NamespaceScope = ROOT_SCOPE;
  /** The content of the last `TEXT` token. */
  text = '';
  /** Where the current token is. It grows through the document, and {@link locate} turns it into a position. */
  offset = 0;
  /** How many elements are open. */
  depth = 0;
  /** Whether strings that are kept must be copied, so that they do not keep a stream's chunks alive. */
  copiesStrings = false;
  readonly namespaces = new Namespaces();

  constructor(readonly context: ParseContext) {}

  abstract next(): Token;

  /** The position of a token, or of an attribute of a start tag. Slow: it is meant for errors. */
  abstract locate(offset: number, attribute?: string): Position;

  /** Like {@link next}, but it may skip white space before the token. */
  nextTag(): Token {
    return this.next();
  }

  /** Skips tokens, with every check, until only `depth` elements are open. */
  skipTo(depth: number): void {
    while (this.depth > depth) this.nextTag();
  }

  /** Checks the rest of the document. */
  finish(): void {
    this.skipTo(0);
    this.next();
    forgetLastMatch();
  }
}
