import { forgetLastMatch } from '../../errors/retention.js';
import { GREATER, LINE_FEED, QUOTE, SLASH, findForbidden, isCharacter, isSurrogatePair } from '../characters.js';
import { tryPrintNumber } from './digits.js';
import { BLOCK_LENGTH, escapeTables, failForbidden, type EscapeTable } from './escapes.js';
import { escapeAscii, escapeUnicode } from './long-text.js';
import type { OutputName } from './output-name.js';
import { pack, writePacked, type PackedMarkup } from './packed.js';
import type { XmlSink } from './xml-sink.js';

/** Text, or a number that is to be written as JavaScript prints it. */
export type PlainValue = string | number;

/** Once the document has a character outside ASCII, a text of this length or more bypasses the buffer. */
const MIN_BYPASS_LENGTH = 160;
/** From this length on, a call of the platform's encoder costs less than a loop over the characters. */
const MIN_BULK_LENGTH = 40;
/** When the buffer holds more bytes than this, they are decoded to a string. */
const FLUSH_SIZE = 32_768;

/** The double whose eight bytes are each 0x20. */
const EIGHT_SPACES = 6.013470016999068e-154;

/** A written document, up to the end of the namespace declarations that follow the root's name. */
const ROOT_TAG_START = /^(?:<!--[^]*?-->\n?)?<[^ />]+(?: xmlns(?::[^=]+)?="[^"]*")*/;

const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });

/** The buffer of the last finished document, which saves a small document from allocating one. */
let spareBuffer: DataView | undefined;

function acquireBuffer(): DataView {
  // Past `FLUSH_SIZE` there is room for a line break and a block of text, in which a character may take six bytes.
  const buffer = spareBuffer ?? new DataView(new ArrayBuffer(FLUSH_SIZE + 8 * BLOCK_LENGTH));
  spareBuffer = undefined;
  return buffer;
}

/** The built-in sink. It gathers UTF-8 in a buffer, which is quicker than joining strings and then flattening them. */
export class TextSink implements XmlSink {
  private readonly view = acquireBuffer();
  private readonly bytes = new Uint8Array(this.view.buffer);
  private readonly escapes = escapeTables();
  /** How many bytes of the buffer are in use. */
  private length = 0;
  /** The text that comes before the buffer's, and its approximate length. */
  private readonly flushed: string[] = [];
  private flushedLength = 0;
  /** Whether all that has gone through the buffer is ASCII. */
  private isAscii = true;
  /** Whether the last start tag still lacks its `>`. */
  private isInStartTag = false;
  /** Where the shared declaration stands: as which of the `flushed` pieces, or on the root. */
  private sharedAt: number | 'root' | undefined = undefined;
  private hasTaken = false;

  constructor(private readonly selfClosing: boolean) {}

  /** Whether a stream should take what has been written. */
  get isFull(): boolean {
    return this.flushedLength > FLUSH_SIZE;
  }

  open(name: OutputName): void {
    this.finishStartTag();
    if (name.isReused) {
      name.startMarkup ??= pack(`<${name.name}`);
      this.appendPacked(name.startMarkup);
    } else {
      this.appendMarkup(`<${name.name}`);
    }
    this.isInStartTag = true;
  }

  attribute(name: OutputName, value: PlainValue): void {
    if (name.isReused) {
      name.startMarkup ??= pack(` ${name.name}="`);
      this.appendPacked(name.startMarkup);
    } else {
      this.appendMarkup(` ${name.name}="`);
    }
    this.appendValue(value, this.escapes.attribute);
    this.bytes[this.length++] = QUOTE;
  }

  /**
   * Writes a namespace declaration that is the same at each call. At the second it is moved to the root, and then serves
   * all elements. That cannot be done once a stream has taken the root's start tag.
   */
  sharedDeclaration(markup: string): void {
    if (this.sharedAt === 'root') return;
    if (this.hasTaken) return this.appendMarkup(markup);
    this.flush();
    if (this.sharedAt === undefined) {
      this.sharedAt = this.flushed.push(markup) - 1;
      return;
    }
    const before = this.flushed.splice(0, this.sharedAt).join('');
    this.flushed[0] = before.replace(ROOT_TAG_START, (start) => start + markup);
    this.sharedAt = 'root';
  }

  text(value: PlainValue): void {
    if (value === '') return;
    this.finishStartTag();
    this.appendValue(value, this.escapes.text);
  }

  /** Writes an element that has text and nothing else. */
  leaf(name: OutputName, value: PlainValue): void {
    this.open(name);
    this.finishStartTag();
    this.appendValue(value, this.escapes.text);
    this.appendEndTag(name);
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
    this.finishStartTag();
    if (spaces > BLOCK_LENGTH) {
      this.appendMarkup('\n'.padEnd(spaces + 1));
      return;
    }
    this.bytes[this.length++] = LINE_FEED;
    for (let i = 0; i < spaces; i += 8) this.view.setFloat64(this.length + i, EIGHT_SPACES, true);
    this.length += spaces;
  }

  close(name: OutputName): void {
    if (this.isInStartTag && this.selfClosing) {
      this.bytes[this.length++] = SLASH;
      this.finishStartTag();
    } else {
      this.finishStartTag();
      this.appendEndTag(name);
    }
  }

  take(): string {
    this.flush();
    this.flushedLength = 0;
    this.hasTaken = true;
    // Joining gives a flat string, which whoever sends or saves it need not copy first.
    return this.flushed.splice(0).join('');
  }

  /** Leaves the buffer for the next sink to use. Nothing may be written afterwards. */
  release(): void {
    spareBuffer = this.view;
    forgetLastMatch();
  }

  private finishStartTag(): void {
    if (!this.isInStartTag) return;
    this.isInStartTag = false;
    this.bytes[this.length++] = GREATER;
  }

  private appendEndTag(name: OutputName): void {
    if (name.isReused) {
      name.endMarkup ??= pack(`</${name.name}>`);
      this.appendPacked(name.endMarkup);
    } else {
      this.appendMarkup(`</${name.name}>`);
    }
  }

  private appendValue(value: PlainValue, escapes: EscapeTable): void {
    if (typeof value !== 'string') {
      const end = tryPrintNumber(value, this.bytes, this.length);
      if (end > 0) this.length = end;
      else this.appendText(String(value), escapes);
    } else if (value.length < MIN_BYPASS_LENGTH || this.isAscii) {
      this.appendText(value, escapes);
    } else {
      this.appendUnbuffered(value, escapes);
    }
  }

  /** Outside ASCII, it is quicker to leave a long text a string than to encode it and decode it again. */
  private appendUnbuffered(text: string, escapes: EscapeTable): void {
    this.flush();
    this.flushedLength += text.length;
    if (escapes === this.escapes.none && findForbidden(text) < 0) {
      this.flushed.push(text);
      return;
    }
    let start = 0;
    while (start < text.length) {
      let end = Math.min(text.length, start + BLOCK_LENGTH);
      if (end < text.length && isSurrogatePair(text.charCodeAt(end - 1), text.charCodeAt(end))) end++;
      this.flushed.push(escapeUnicode(text.slice(start, end), escapes));
      start = end;
    }
  }

  private flush(): void {
    this.flushed.push(decoder.decode(this.bytes.subarray(0, this.length)));
    this.flushedLength += this.length;
    this.length = 0;
  }

  private appendPacked(markup: PackedMarkup): void {
    if (this.length > FLUSH_SIZE) this.flush();
    this.length = writePacked(markup, this.view, this.length);
  }

  private appendMarkup(markup: string): void {
    this.appendText(markup, this.escapes.none);
  }

  /** Checks, escapes and encodes in one pass, a block at a time. */
  private appendText(text: string, escapes: EscapeTable): void {
    const { bytes } = this;
    let i = 0;
    while (i < text.length) {
      if (this.length > FLUSH_SIZE) this.flush();
      const blockEnd = Math.min(text.length, i + BLOCK_LENGTH);
      let length = this.length;
      if (blockEnd - i >= MIN_BULK_LENGTH && this.isAscii) {
        const end = escapeAscii(text.slice(i, blockEnd), escapes, this.view, length);
        if (end >= 0) {
          i = blockEnd;
          length = end;
        }
      }
      for (; i < blockEnd; i++) {
        const code = text.charCodeAt(i);
        if (code < 0x80) {
          const escape = escapes[code];
          if (escape === undefined) bytes[length++] = code;
          else if (escape === null) failForbidden(code);
          else length = writePacked(escape.packed, this.view, length);
          continue;
        }
        this.isAscii = false;
        if (code < 0x800) {
          bytes[length++] = 0xc0 | (code >> 6);
          bytes[length++] = 0x80 | (code & 0x3f);
          continue;
        }
        const codePoint = text.codePointAt(i)!;
        if (!isCharacter(codePoint)) failForbidden(codePoint);
        if (codePoint > 0xffff) {
          i++;
          bytes[length++] = 0xf0 | (codePoint >> 18);
          bytes[length++] = 0x80 | ((codePoint >> 12) & 0x3f);
        } else {
          bytes[length++] = 0xe0 | (codePoint >> 12);
        }
        bytes[length++] = 0x80 | ((codePoint >> 6) & 0x3f);
        bytes[length++] = 0x80 | (codePoint & 0x3f);
      }
      this.length = length;
    }
  }
}
