import { PathStack } from './path-stack.js';
import { DONE, END, START, type Token, type XmlReader } from './xml-reader.js';

/**
 * Finds the path to an offset by reading the document a second time, so that the first reading need not count siblings.
 * Each search continues from the last one, so many errors cost one pass.
 */
export class PathFinder {
  private reader?: XmlReader;
  private stack = new PathStack();
  /** A token that has been read, but lies past the last offset that was asked for. */
  private pendingToken: Token | undefined;
  private lastOffset = 0;

  /** `reopen` makes a new reader at the start of the document. */
  constructor(private readonly reopen: () => XmlReader) {}

  pathTo(offset: number, attribute?: string): string {
    const isPassed = offset < this.lastOffset && !this.isOpen(offset);
    if (!this.reader || isPassed) {
      this.reader = this.reopen();
      this.stack = new PathStack();
      this.pendingToken = undefined;
    }
    if (!this.isOpen(offset)) this.advance(this.reader, offset);
    const path = this.stack.path(this.stack.depthOf(offset) || undefined);
    return attribute ? `${path}/@${attribute}` : path;
  }

  private isOpen(offset: number): boolean {
    return this.stack.depthOf(offset) > 0;
  }

  private advance(reader: XmlReader, offset: number): void {
    this.lastOffset = offset;
    for (;;) {
      this.pendingToken ??= nextTagOrDone(reader);
      const token = this.pendingToken;
      // An end tag at the offset belongs to the element that it closes.
      const isReached = reader.offset > offset || (token === END && reader.offset === offset);
      if (token === DONE || isReached) return;
      this.pendingToken = undefined;
      if (token === START) this.stack.push(reader.name, reader.offset);
      else if (token === END) this.stack.pop();
    }
  }
}

function nextTagOrDone(reader: XmlReader): Token {
  try {
    return reader.nextTag();
  } catch {
    // The second reader has met the syntax error whose path is wanted.
    return DONE;
  }
}
