import { forgetLastMatch } from '../../errors/retention.js';
import { GREATER, LINE_FEED, QUOTE, SLASH, findForbidden, isCharacter, isSurrogatePair } from '../characters.js';
import { tryPrintNumber } from './digits.js';
import { BLOCK_LENGTH, escapeTables, failForbidden, type EscapeTable } from './escapes.js';
import { escapeAscii, escapeUnicode } from './long-text.js';
import { FLUSH_SIZE, OutputBuffer } from './output-buffer.js';
import { writePacked, type PackedMarkup } from './packed.js';
import type { XmlName, XmlSink } from './xml-sink.js';

/** Text, or a number that is to be written as JavaScript prints it. */
export type PlainValue = string | number;

/** Once the document has a character outside ASCII, a text of this length or more bypasses the buffer. */
const MIN_BYPASS_LENGTH = 160;
/** From this length on, a call of the platform's encoder costs less than a loop over the characters. */
const MIN_BULK_LENGTH = 40;

/** In place of a count of spaces: the markup goes on the same line. */
export const NO_BREAK = -1;

/** 1 for each character of ASCII that may be escaped or refused. Looking it up takes no branch. */
const IS_SPECIAL = /* @__PURE__ */ Uint8Array.from(
  { length: 0x80 },
  (_, code) => +/[^ -~]|["&<>]/.test(String.fromCharCode(code)),
);

/** The double whose eight bytes are each 0x20. */
const EIGHT_SPACES = 6.013470016999068e-154;

/** The built-in sink. It gathers text in a buffer, which is quicker than joining strings and then flattening them. */
export class TextSink implements XmlSink {
  private readonly buffer = OutputBuffer.acquire();
  private readonly view = this.buffer.view;
  private readonly bytes = this.buffer.bytes;
  private readonly escapes = escapeTables();
  /** How many bytes of the buffer are in use. */
  private length = 0;
  /** The text that comes before the buffer's, and its length. */
  private readonly flushed: string[] = [];
  private flushedLength = 0;
  /** Whether all that has gone through the buffer is ASCII. */
  private isAscii = true;
  /** Whether the last start tag still lacks its `>`. */
  private isInStartTag = false;
  /** Where the root's declarations end, and where the shared declaration starts, if it has been written. */
  private rootOffset = 0;
  private sharedOffset = -1;
  private hasTaken = false;

  constructor(private readonly selfClosing: boolean) {}

  /** Whether a stream should take what has been written. */
  get isFull(): boolean {
    return this.flushedLength > FLUSH_SIZE;
  }

  open({ name }: XmlName): void {
    this.finishStartTag();
    this.appendMarkup(`<${name}`);
    this.isInStartTag = true;
  }

  /** Does what `lineBreak` and `open` do. */
  openPacked(start: PackedMarkup, spaces: number): void {
    this.length = writePacked(start, this.view, this.beginTag(spaces));
    this.isInStartTag = true;
  }

  attribute({ name }: XmlName, value: string): void {
    this.appendMarkup(` ${name}="`);
    this.appendValue(value, this.escapes.attribute);
    this.bytes[this.length++] = QUOTE;
  }

  attributePacked(start: PackedMarkup, value: PlainValue): void {
    if (this.length > FLUSH_SIZE) this.flush();
    this.length = writePacked(start, this.view, this.length);
    this.appendValue(value, this.escapes.attribute);
    this.bytes[this.length++] = QUOTE;
  }

  /** Notes that the root's name and declarations have just been written. */
  markRoot(): void {
    this.rootOffset = this.flushedLength + this.length;
  }

  /**
   * Writes a namespace declaration that is the same at each call. At the second it is moved to the root, and then serves
   * all elements. That cannot be done once a stream has taken the root's start tag.
   */
  sharedDeclaration(markup: string): void {
    const { rootOffset, sharedOffset } = this;
    if (sharedOffset === rootOffset) return;
    if (this.hasTaken || sharedOffset < 0) {
      this.sharedOffset = this.hasTaken ? -1 : this.flushedLength + this.length;
      return this.appendText(markup, this.escapes.none);
    }
    this.flush();
    const text = this.flushed.splice(0).join('');
    const afterShared = text.slice(sharedOffset + markup.length);
    this.flushed.push(text.slice(0, rootOffset), markup, text.slice(rootOffset, sharedOffset), afterShared);
    this.sharedOffset = rootOffset;
  }

  text(value: PlainValue): void {
    if (value === '') return;
    this.finishStartTag();
    if (this.length > FLUSH_SIZE) this.flush();
    this.appendValue(value, this.escapes.text);
  }

  /** Writes an element that has text and nothing else. */
  leafPacked(start: PackedMarkup, spaces: number, value: PlainValue, end: PackedMarkup): void {
    const startEnd = writePacked(start, this.view, this.beginTag(spaces));
    this.bytes[startEnd] = GREATER;
    this.length = startEnd + 1;
    this.appendValue(value, this.escapes.text);
    this.length = writePacked(end, this.view, this.length);
  }

  cdata(value: string): void {
    this.finishStartTag();
    this.appendMarkup('<![CDATA[');
    this.appendValue(value, this.escapes.none);
    this.appendMarkup(']]>');
  }

  comment(value: string): void {
    this.finishStartTag();
    this.appendMarkup(`<!--${value}-->`);
  }

  lineBreak(spaces: number): void {
    this.length = this.beginTag(spaces);
  }

  close({ name }: XmlName): void {
    if (this.tryCloseEmpty()) return;
    this.finishStartTag();
    this.appendMarkup(`</${name}>`);
  }

  /** Does what `lineBreak` and `close` do. */
  closePacked(end: PackedMarkup, spaces: number): void {
    if (!this.tryCloseEmpty()) this.length = writePacked(end, this.view, this.beginTag(spaces));
  }

  take(): string {
    const last = this.buffer.drain(this.length);
    this.length = 0;
    this.flushedLength = 0;
    this.hasTaken = true;
    if (this.flushed.length === 0) return last;
    this.flushed.push(last);
    // Joining gives a flat string, which whoever sends or saves it need not copy first.
    return this.flushed.splice(0).join('');
  }

  /** Leaves the buffer for the next sink to use. Nothing may be written afterwards. */
  release(): void {
    this.buffer.release();
    forgetLastMatch();
  }

  private finishStartTag(): void {
    if (!this.isInStartTag) return;
    this.isInStartTag = false;
    this.bytes[this.length++] = GREATER;
  }

  private tryCloseEmpty(): boolean {
    if (!this.isInStartTag || !this.selfClosing) return false;
    this.bytes[this.length++] = SLASH;
    this.finishStartTag();
    return true;
  }

  /** Ends any start tag, breaks the line, and makes room for packed markup. Gives the index at which that goes. */
  private beginTag(spaces: number): number {
    this.finishStartTag();
    if (this.length > FLUSH_SIZE || spaces > BLOCK_LENGTH) return this.beginTagAfterFlush(spaces);
    const { length, view } = this;
    if (spaces === NO_BREAK) return length;
    this.bytes[length] = LINE_FEED;
    for (let i = 1; i <= spaces; i += 8) view.setFloat64(length + i, EIGHT_SPACES, true);
    return length + 1 + spaces;
  }

  private beginTagAfterFlush(spaces: number): number {
    this.flush();
    if (spaces !== NO_BREAK) this.pushFlushed('\n'.padEnd(spaces + 1));
    return 0;
  }

  private appendValue(value: PlainValue, escapes: EscapeTable): void {
    if (typeof value !== 'string') {
      const end = tryPrintNumber(value, this.bytes, this.length);
      if (end > 0) this.length = end;
      else this.appendText(String(value), escapes);
    } else if (value.length < MIN_BULK_LENGTH) {
      this.appendShort(value, escapes);
    } else if (value.length < MIN_BYPASS_LENGTH || this.isAscii) {
      this.appendText(value, escapes);
    } else {
      this.appendUnbuffered(value, escapes);
    }
  }

  /** Outside ASCII, it is quicker to leave a long text a string than to copy it unit by unit. */
  private appendUnbuffered(text: string, escapes: EscapeTable): void {
    this.flush();
    if (escapes === this.escapes.none && findForbidden(text) < 0) {
      this.pushFlushed(text);
      return;
    }
    for (let start = 0, end; start < text.length; start = end) {
      end = endOfBlock(text, start);
      this.pushFlushed(escapeUnicode(text.slice(start, end), escapes));
    }
  }

  private flush(): void {
    this.pushFlushed(this.buffer.drain(this.length));
    this.length = 0;
  }

  private pushFlushed(text: string): void {
    this.flushed.push(text);
    this.flushedLength += text.length;
  }

  private appendMarkup(markup: string): void {
    this.appendText(markup, this.escapes.none);
  }

  /** Checks and escapes text of any length, a block at a time. */
  private appendText(text: string, escapes: EscapeTable): void {
    for (let start = 0, end; start < text.length; start = end) {
      if (this.length > FLUSH_SIZE) this.flush();
      end = endOfBlock(text, start);
      const isBulk = end - start >= MIN_BULK_LENGTH && this.isAscii;
      const bulkEnd = isBulk ? escapeAscii(text.slice(start, end), escapes, this.view, this.length) : -1;
      if (bulkEnd >= 0) this.length = bulkEnd;
      else this.appendUnits(text, start, end, escapes);
    }
  }

  /** Most values are short, and need no escape. The loop that copies those is kept small enough to be inlined. */
  private appendShort(text: string, escapes: EscapeTable): void {
    const { bytes, length } = this;
    const end = text.length;
    let specials = 0;
    for (let i = 0; i < end; i++) {
      const code = text.charCodeAt(i);
      specials |= IS_SPECIAL[code & 0x7f] | (code >> 7);
      bytes[length + i] = code;
    }
    if (specials === 0) this.length = length + end;
    else this.appendUnits(text, 0, end, escapes);
  }

  private appendUnits(text: string, start: number, end: number, escapes: EscapeTable): void {
    if (this.length > FLUSH_SIZE) this.flush();
    const { bytes } = this;
    let { length } = this;
    for (let i = start; i < end; i++) {
      const code = text.charCodeAt(i);
      if (code < 0x80) {
        const escape = escapes[code];
        if (escape === undefined) bytes[length++] = code;
        else length = writePacked((escape ?? failForbidden(code)).packed, this.view, length);
        continue;
      }
      this.isAscii = false;
      this.buffer.setUnit(length++, code);
      if (isCharacter(code)) continue;
      if (!isSurrogatePair(code, text.charCodeAt(++i))) failForbidden(code);
      this.buffer.setUnit(length++, text.charCodeAt(i));
    }
    this.length = length;
  }
}

/** A block ends with a whole character. */
function endOfBlock(text: string, start: number): number {
  const end = start + BLOCK_LENGTH;
  if (end >= text.length) return text.length;
  return isSurrogatePair(text.charCodeAt(end - 1), text.charCodeAt(end)) ? end + 1 : end;
}
