import type { Position } from '../../errors/position.js';
import type { ParseContext } from '../provider.js';
import { Lines } from '../reader/lines.js';
import { PathFinder } from '../reader/path-finder.js';
import { PathStack } from '../reader/path-stack.js';
import { TextReader } from '../reader/text-reader.js';

/** The built-in reader on a window of a stream. Positions count from the start of the stream. */
export class StreamReader extends TextReader {
  /** The open elements down to the record. The caller of `next` maintains it, because earlier text cannot be read again. */
  readonly pathStack = new PathStack();
  /** Where the current record starts in the window. It is -1 between records, and for a record in an entity. */
  private recordOffset = -1;

  constructor(options: ParseContext) {
    super('', options);
    this.lines = new Lines('');
    this.copiesStrings = true;
    this.cursor.isPartial = true;
  }

  /** The text from the current token on. */
  get unconsumedText(): string {
    return this.cursor.text.slice(this.offset);
  }

  /** Drops the text before the current token, and adds more. */
  slideWindow(more: string[]): void {
    const { cursor, offset } = this;
    const { line, column } = this.lines!.at(offset);
    cursor.replaceText([this.unconsumedText, ...more].join(''));
    cursor.pos -= offset;
    this.offset = 0;
    this.lines = new Lines(cursor.text, line, column);
  }

  /** The position just past the text. */
  locateEnd(): Position {
    return { ...this.lines!.at(this.cursor.text.length), path: this.pathStack.path() };
  }

  /** Notes that the reader is on the start tag of a record, the whole of which is in the window. */
  beginRecord(): void {
    this.recordOffset = this.cursor.entities.length ? -1 : this.offset;
    this.pathFinder = undefined;
  }

  endRecord(): void {
    this.recordOffset = -1;
  }

  protected override pathTo(offset: number, attribute?: string): string {
    if (this.recordOffset < 0) return this.pathStack.path();
    this.pathFinder ??= new PathFinder(() => this.reopenAt(this.recordOffset));
    // The stack already ends in the record, which is the first step of the path inside it.
    const pathInRecord = this.pathFinder.pathTo(offset, attribute).replace(/^\/[^/]*/, '');
    return this.pathStack.path() + pathInRecord;
  }
}
