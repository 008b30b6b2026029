import type { Position } from '../../errors/position.js';
import type { ParseContext } from '../provider.js';
import { Lines } from '../reader/lines.js';
import { TextReader } from '../reader/text-reader.js';
import { PathFinder, PathStack } from '../reader/path-stack.js';

/** The built-in reader on a window of a stream. Positions count from the start of the stream. */
export class StreamReader extends TextReader {
  /** The open elements down to the record. Whoever pulls the tokens keeps it, as the text before is gone. */
  readonly trail = new PathStack();
  private recordMark = -1;

  constructor(options: ParseContext) {
    super('', options);
    this.lines = new Lines('');
    this.copiesStrings = true;
    this.cursor.partial = true;
  }

  /** The text from the current token on. */
  get rest(): string {
    return this.cursor.text.slice(this.offset);
  }

  /** Drops the text before the current token, and adds more. */
  slide(more: string[]): void {
    const { cursor, offset: mark } = this;
    const { line, column } = this.lines!.at(mark);
    cursor.replaceText([this.rest, ...more].join(''));
    cursor.pos -= mark;
    this.offset = 0;
    this.lines = new Lines(cursor.text, line, column);
  }

  /** The position just past the text. */
  locateEnd(): Position {
    return { ...this.lines!.at(this.cursor.text.length), path: this.trail.path() };
  }

  /** Notes that the reader stands on the start tag of a record, the whole of which is in the window. */
  beginRecord(): void {
    this.recordMark = this.cursor.entities.length ? -1 : this.offset;
    this.paths = undefined;
  }

  endRecord(): void {
    this.recordMark = -1;
  }

  protected override pathTo(mark: number, attribute?: string): string {
    if (this.recordMark < 0) return this.trail.path();
    this.paths ??= new PathFinder(() => this.reopenAt(this.recordMark));
    return this.trail.path() + this.paths.pathTo(mark, attribute).replace(/^\/[^/]*/, '');
  }
}
