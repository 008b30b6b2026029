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

/** An incomplete token of more than this length is not read again until the text has doubled. */
const LONG_TOKEN_LENGTH = 16_384;

type State =
  /** The reader is looking for the start tag of a record. */
  | 'searching'
  /** The reader is on a record's start tag, and its end has not arrived. */
  | 'framing'
  /** The whole record is in the reader's window. */
  | 'complete'
  /** The record has been handed to the caller. */
  | 'delivered';

/** A document that is read one record at a time. */
export interface Records {
  readonly reader: XmlReader;
  /** Puts the reader on the start tag of the next record, if the whole of that record has arrived. */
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
  private readonly framer: RecordFramer;
  /** Text that the reader has not been given yet, in pieces that end in `>`. */
  private readonly pieces = new TextQueue();
  /** The text that has come since the last `>`. */
  private readonly tail = new TextQueue();
  private state: State = 'searching';
  /** While searching: the text that must arrive before the current token is worth reading again. */
  private awaited = '>';
  /** The first characters of the stream, after any white space. */
  private head = '';

  constructor(
    private readonly chunks: Chunks,
    private readonly finder: RecordFinder,
    options: ParseContext,
  ) {
    this.reader = new StreamReader(options);
    this.framer = new RecordFramer(options.limits.depth);
  }

  advance(): boolean {
    const { reader } = this;
    if (this.state === 'delivered') {
      reader.endRecord();
      reader.pathStack.pop();
      this.state = 'searching';
    }
    if (this.state === 'searching' && !this.findRecord()) return false;
    if (this.state === 'framing') return false;
    this.state = 'delivered';
    reader.beginRecord();
    return true;
  }

  /** Whether the reader is just past a record. */
  get isAfterRecord(): boolean {
    return this.state === 'delivered';
  }

  /**
   * Accepts the element at the cursor as the next record without reading its start tag, if the whole of it has arrived.
   * The element must follow a record, and have the name of one.
   */
  claim(name: string): boolean {
    const { reader, framer } = this;
    const { text, pos: start } = reader.cursor;
    const tagEnd = endOfStartTag(text, start);
    if (tagEnd === 0) return false;
    const isEmpty = text.charCodeAt(tagEnd - 2) === SLASH;
    if (!isEmpty && !this.endsInWindow(name, tagEnd)) return false;
    const end = isEmpty ? tagEnd : framer.end;
    if (end - start > reader.context.limits.recordSize) return false;
    reader.offset = start;
    reader.pathStack.pop();
    reader.pathStack.push(name, start);
    reader.beginRecord();
    return true;
  }

  /** Reads the start tag of a claimed record. A syntax error in it gets the parent's path, as in any other start tag. */
  readClaimedTag(): void {
    const { reader } = this;
    reader.endRecord();
    reader.pathStack.withoutInnermost(() => reader.next());
    reader.beginRecord();
  }

  async fill(): Promise<boolean> {
    const { reader, pieces, chunks } = this;
    if (!reader.cursor.isPartial) return false;
    const heldLength = reader.unconsumedText.length;
    const isFraming = this.state === 'framing';
    // A long tag or DOCTYPE is read again from its start, so waiting for twice the text keeps the total time linear.
    const minNewLength = !isFraming && heldLength > LONG_TOKEN_LENGTH ? heldLength : 0;
    let hasArrived = false;
    while (!hasArrived || pieces.length < minNewLength) {
      const text = await chunks.next();
      if (text === undefined) return this.endInput();
      const piece = this.enqueue(text);
      if (this.isNotXml(text)) return this.endInput();
      hasArrived ||= isFraming ? this.framer.scan(piece, 0) : piece.includes(this.awaited);
      if (!hasArrived || minNewLength > 0) {
        this.checkSize(heldLength + pieces.length + this.tail.length);
      } else if (isFraming) {
        const lengthAfterRecord = piece.length - this.framer.end;
        this.checkSize(heldLength + pieces.length - lengthAfterRecord);
      }
    }
    this.slideWindow([]);
    return true;
  }

  /** JSON or plain text may have no `>` for gigabytes, so the reader is given its start without waiting for one. */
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
      if (!this.finder.next(reader, reader.pathStack)) return false;
    } catch (error) {
      if (!(error instanceof Incomplete)) throw error;
      this.awaited = error.awaited;
      cursor.pos = reader.offset;
      return false;
    }
    if (reader.isEmpty || this.endsInWindow(reader.name, cursor.pos)) {
      this.state = 'complete';
      const end = reader.isEmpty ? cursor.pos : this.framer.end;
      this.checkSize(end - reader.offset);
    } else {
      this.state = 'framing';
    }
    return true;
  }

  private checkSize(size: number): void {
    const { reader } = this;
    const { limits } = reader.context;
    if (size > limits.recordSize) throw limitError(limits, 'recordSize', reader.locate(reader.offset));
  }

  /** Whether the reader needs no more text for the element whose content begins at `contentStart`. */
  private endsInWindow(name: string, contentStart: number): boolean {
    const { isPartial, entities, text } = this.reader.cursor;
    this.framer.start(name);
    return !isPartial || entities.length > 0 || this.framer.scan(text, contentStart);
  }

  /** Queues the text up to its last `>` as a piece, and the rest as the tail. Returns the piece, or `''` if there is none. */
  private enqueue(text: string): string {
    let piece = '';
    let pieceEnd = 0;
    // Where there is nothing to find, searching forwards is many times quicker than searching backwards.
    if (text.includes('>')) {
      pieceEnd = text.lastIndexOf('>') + 1;
      piece = this.tail.drain().join('') + text.slice(0, pieceEnd);
      this.pieces.push(piece);
    }
    if (pieceEnd < text.length) this.tail.push(text.slice(pieceEnd));
    return piece;
  }

  /** Gives the reader the queued pieces, and then `finalParts`. */
  private slideWindow(finalParts: string[]): void {
    this.reader.slideWindow([...this.pieces.drain(), ...finalParts]);
    if (this.state === 'framing') this.state = 'complete';
  }

  /** Gives the reader all the text that is left. The reader finds out whether that completes the document. */
  private endInput(): true {
    const { reader, chunks } = this;
    this.slideWindow(this.tail.drain());
    if (chunks.decoder.isFaulty) throw chunks.decoder.error(reader.locateEnd());
    reader.cursor.isPartial = false;
    return true;
  }
}
