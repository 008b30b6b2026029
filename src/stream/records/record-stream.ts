import { SLASH } from '../characters.js';
import { limitError } from '../limits.js';
import { HEAD_LENGTH } from '../reader/not-xml.js';
import type { ParseContext } from '../provider.js';
import { Incomplete } from '../reader/cursor.js';
import type { XmlReader } from '../reader/xml-reader.js';
import { TextQueue } from './text-queue.js';
import type { Chunks } from './chunks.js';
import { RecordFramer, endOfStartTag } from './record-framer.js';
import type { RecordFinder } from './record-finder.js';
import { StreamReader } from './stream-reader.js';

const LONG_TOKEN = 16_384;

/** A document that is read one record at a time. */
export interface Records {
  readonly reader: XmlReader;
  /** Puts the reader on the start tag of the next record, if the whole of one is at hand. */
  advance(): boolean;
  /** Waits for more text. Returns false if there is none. */
  fill(): Promise<boolean>;
}

/**
 * The records of a stream. The reader is given only text that ends just after a `>`, so it never meets half a name,
 * reference, line end or character. Between records, a token that is cut short is read again once the rest has come.
 */
export class RecordStream implements Records {
  readonly reader: StreamReader;
  private readonly cutter: RecordFramer;
  /** Pieces that end in `>`, and the text that has come since the last of them. */
  private readonly pieces = new TextQueue();
  private readonly tail = new TextQueue();
  private state: 'between' | 'cutting' | 'whole' | 'delivered' = 'between';
  /** Between records: what must come before the current token is worth reading again. */
  private awaited = '>';
  private head = '';

  constructor(
    private readonly chunks: Chunks,
    private readonly finder: RecordFinder,
    options: ParseContext,
  ) {
    this.reader = new StreamReader(options);
    this.cutter = new RecordFramer(options.limits.depth);
  }

  advance(): boolean {
    const { reader } = this;
    if (this.state === 'delivered') {
      reader.endRecord();
      reader.trail.pop();
      this.state = 'between';
    }
    if (this.state === 'between' && !this.findRecord()) return false;
    if (this.state === 'cutting') return false;
    this.state = 'delivered';
    reader.beginRecord();
    return true;
  }

  /** Whether the reader stands just after a record. */
  get isAfterRecord(): boolean {
    return this.state === 'delivered';
  }

  /**
   * Takes the element at the cursor for the next record, if the whole of it is at hand. It must follow a record, and have
   * the name of one.
   */
  claim(name: string): boolean {
    const { reader, cutter } = this;
    const { text, pos: start } = reader.cursor;
    const tagEnd = endOfStartTag(text, start);
    if (tagEnd === 0) return false;
    const isEmpty = text.charCodeAt(tagEnd - 2) === SLASH;
    if (!isEmpty && !this.endsInWindow(name, tagEnd)) return false;
    if ((isEmpty ? tagEnd : cutter.end) - start > reader.options.limits.recordSize) return false;
    reader.trail.pop();
    reader.trail.push(name, (reader.offset = start));
    reader.beginRecord();
    return true;
  }

  /** Reads the start tag of a record that was claimed. A syntax error in it lies in the parent, as it would unclaimed. */
  readClaimedTag(): void {
    const { reader } = this;
    reader.endRecord();
    reader.trail.withoutLast(() => reader.next());
    reader.beginRecord();
  }

  async fill(): Promise<boolean> {
    const { reader, pieces, chunks } = this;
    if (!reader.cursor.partial) return false;
    const held = reader.rest.length;
    // A long tag or DOCTYPE is read again from its start, so waiting for twice the text keeps the total linear.
    const least = this.state !== 'cutting' && held > LONG_TOKEN ? held : 0;
    for (let isAwaited = false; !isAwaited || pieces.length < least;) {
      const text = await chunks.next();
      if (text === undefined) return this.end();
      const piece = this.cut(text);
      if (this.isNotXml(text)) return this.end();
      isAwaited ||= this.state === 'cutting' ? this.cutter.scan(piece, 0) : piece.includes(this.awaited);
      if (!isAwaited || least) this.checkSize(held + pieces.length + this.tail.length);
      else if (this.state === 'cutting') this.checkSize(held + pieces.length - piece.length + this.cutter.end);
    }
    this.slide([]);
    return true;
  }

  /** JSON or plain text may have no `>` for gigabytes, so the reader is shown its start without waiting for one. */
  private isNotXml(text: string): boolean {
    if (this.head.length >= HEAD_LENGTH) return false;
    this.head = (this.head + text).trimStart().slice(0, HEAD_LENGTH);
    return this.head.length === HEAD_LENGTH && this.head[0] !== '<';
  }

  private findRecord(): boolean {
    const { reader } = this;
    const { cursor } = reader;
    try {
      this.awaited = '>';
      if (!this.finder.next(reader, reader.trail)) return false;
    } catch (error) {
      if (!(error instanceof Incomplete)) throw error;
      this.awaited = error.awaited;
      cursor.pos = reader.offset;
      return false;
    }
    this.state = reader.isEmpty || this.endsInWindow(reader.name, cursor.pos) ? 'whole' : 'cutting';
    if (this.state === 'whole') this.checkSize((reader.isEmpty ? cursor.pos : this.cutter.end) - reader.offset);
    return true;
  }

  private checkSize(size: number): void {
    const { reader } = this;
    const { limits } = reader.options;
    if (size > limits.recordSize) throw limitError(limits, 'recordSize', reader.locate(reader.offset));
  }

  private endsInWindow(name: string, from: number): boolean {
    const { partial, entities, text } = this.reader.cursor;
    this.cutter.start(name);
    return !partial || entities.length > 0 || this.cutter.scan(text, from);
  }

  /** Files the text up to its last `>` as a piece, and returns that piece. */
  private cut(text: string): string {
    // Searching forwards is many times quicker, where there is nothing to find.
    const end = text.includes('>') ? text.lastIndexOf('>') + 1 : 0;
    const piece = end ? this.tail.drain().join('') + text.slice(0, end) : '';
    if (end) this.pieces.push(piece);
    if (end < text.length) this.tail.push(text.slice(end));
    return piece;
  }

  private slide(last: string[]): void {
    this.reader.slide([...this.pieces.drain(), ...last]);
    if (this.state === 'cutting') this.state = 'whole';
  }

  /** Gives the reader all that is left. It finds for itself whether that is a whole document. */
  private end(): true {
    const { reader, chunks } = this;
    this.slide(this.tail.drain());
    if (chunks.decoder.isFaulty) throw chunks.decoder.error(reader.locateEnd());
    reader.cursor.partial = false;
    return true;
  }
}
