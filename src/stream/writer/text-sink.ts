import { GREATER, LINE_FEED, QUOTE, findForbidden, isCharacter, isSurrogatePair } from '../characters.js';
import { printShort } from './digits.js';
import { BLOCK, escapesOf, refuse, type Escapes } from './escapes.js';
import { escapeAscii, escapeUnits } from './long-text.js';
import { pack, store, type Packed } from './packed.js';
import type { XmlName, XmlSink } from './xml-sink.js';

/** Text, or a number that is to be written as JavaScript prints it. */
export type PlainValue = string | number;

/** A name that keeps its markup once it has been written. */
export class Name implements XmlName {
  start: Packed | undefined = undefined;
  end: Packed | undefined = undefined;

  constructor(
    readonly name: string,
    readonly namespace: string,
    /** Packing is worth its cost only for a name that will be written again. */
    readonly isReused = false,
  ) {}
}

/** From this length on, a text is not copied into the buffer, once the document has left ASCII. */
const LONG = 160;
/** From this length on, a call of the platform's encoder costs less than a loop over the characters. */
const WORTH_ENCODING = 40;

/** Once this many bytes are held, they become a string. */
const FULL = 32_768;
/** Room past that for a line break and a block of text, in which a character may take six bytes. */
const SPARE_ROOM = 8 * BLOCK;
const EIGHT_SPACES = new Float64Array(new Uint8Array(8).fill(0x20).buffer)[0];

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
let escapes: Record<'text' | 'attribute' | 'none', Escapes> | undefined;
/** The buffer of the last finished document, which saves a small document from allocating one. */
let spare: DataView | undefined;

/** The built-in sink. It gathers UTF-8 in a buffer, which is quicker than joining strings and then flattening them. */
export class TextSink implements XmlSink {
  private readonly view = spare ?? new DataView(new ArrayBuffer(FULL + SPARE_ROOM));
  private readonly bytes = new Uint8Array(this.view.buffer);
  private readonly escapes = (escapes ??= {
    text: escapesOf('&<>\r'),
    attribute: escapesOf('&<>"\t\n\r'),
    none: escapesOf(''),
  });
  private length = 0;
  private readonly done: string[] = [];
  private doneLength = 0;
  private isAscii = true;
  private isInStartTag = false;

  constructor(private readonly selfClosing: boolean) {
    spare = undefined;
  }

  /** Whether a stream should take what has been written. */
  get isFull(): boolean {
    return this.doneLength > FULL;
  }

  open(name: Name): void {
    this.endStartTag();
    if (name.isReused) this.put((name.start ??= pack(`<${name.name}`)));
    else this.raw(`<${name.name}`);
    this.isInStartTag = true;
  }

  attribute(name: Name, value: PlainValue): void {
    if (name.isReused) this.put((name.start ??= pack(` ${name.name}="`)));
    else this.raw(` ${name.name}="`);
    this.value(value, this.escapes.attribute);
    this.bytes[this.length++] = QUOTE;
  }

  text(value: PlainValue): void {
    if (value === '') return;
    this.endStartTag();
    this.value(value, this.escapes.text);
  }

  /** An element that has text and nothing else. */
  leaf(name: Name, value: PlainValue): void {
    this.open(name);
    this.endStartTag();
    this.value(value, this.escapes.text);
    this.endTag(name);
  }

  cdata(value: string): void {
    this.endStartTag();
    this.raw('<![CDATA[');
    this.value(value, this.escapes.none);
    this.raw(']]>');
  }

  comment(value: string): void {
    this.endStartTag();
    this.raw(`<!--${value}-->`);
  }

  lineBreak(spaces: number): void {
    this.endStartTag();
    if (spaces > BLOCK) return this.raw('\n'.padEnd(spaces + 1));
    this.bytes[this.length++] = LINE_FEED;
    for (let at = 0; at < spaces; at += 8) this.view.setFloat64(this.length + at, EIGHT_SPACES, true);
    this.length += spaces;
  }

  close(name: Name): void {
    if (this.isInStartTag && this.selfClosing) {
      this.bytes[this.length++] = 0x2f;
      return this.endStartTag();
    }
    this.endStartTag();
    this.endTag(name);
  }

  take(): string {
    this.flush();
    this.doneLength = 0;
    // Joining gives a flat string, which whoever sends or saves it need not copy first.
    return this.done.splice(0).join('');
  }

  /** Hands the buffer on. Nothing may be written afterwards. */
  release(): void {
    spare = this.view;
  }

  private endStartTag(): void {
    if (!this.isInStartTag) return;
    this.isInStartTag = false;
    this.bytes[this.length++] = GREATER;
  }

  private endTag(name: Name): void {
    if (name.isReused) this.put((name.end ??= pack(`</${name.name}>`)));
    else this.raw(`</${name.name}>`);
  }

  private value(value: PlainValue, escapes: Escapes): void {
    if (typeof value === 'string')
      return value.length < LONG || this.isAscii ? this.copy(value, escapes) : this.pass(value, escapes);
    const end = printShort(value, this.bytes, this.length);
    if (end > 0) this.length = end;
    else this.copy(String(value), escapes);
  }

  /** Outside ASCII, a long text is quicker left a string than encoded and decoded again. */
  private pass(text: string, escapes: Escapes): void {
    this.flush();
    this.doneLength += text.length;
    if (escapes === this.escapes.none && findForbidden(text) < 0) {
      this.done.push(text);
      return;
    }
    for (let from = 0, end; from < text.length; from = end) {
      end = Math.min(text.length, from + BLOCK);
      if (end < text.length && isSurrogatePair(text.charCodeAt(end - 1), text.charCodeAt(end))) end++;
      this.done.push(escapeUnits(text.slice(from, end), escapes));
    }
  }

  private flush(): void {
    this.done.push(decoder.decode(this.bytes.subarray(0, this.length)));
    this.doneLength += this.length;
    this.length = 0;
  }

  private put(markup: Packed): void {
    if (this.length > FULL) this.flush();
    this.length = store(markup, this.view, this.length);
  }

  private raw(markup: string): void {
    this.copy(markup, this.escapes.none);
  }

  /** Checks, escapes and encodes in one pass. */
  private copy(text: string, escapes: Escapes): void {
    const { bytes } = this;
    for (let i = 0; i < text.length;) {
      if (this.length > FULL) this.flush();
      const end = Math.min(text.length, i + BLOCK);
      let at = this.length;
      if (end - i >= WORTH_ENCODING && this.isAscii) {
        const after = escapeAscii(text.slice(i, end), escapes, this.view, at);
        if (after >= 0) [i, at] = [end, after];
      }
      for (; i < end; i++) {
        let code = text.charCodeAt(i);
        if (code < 0x80) {
          const escape = escapes[code];
          if (escape === undefined) bytes[at++] = code;
          else at = store((escape ?? refuse(code)).packed, this.view, at);
          continue;
        }
        this.isAscii = false;
        if (code < 0x800) {
          bytes[at++] = 0xc0 | (code >> 6);
          bytes[at++] = 0x80 | (code & 0x3f);
        } else {
          code = text.codePointAt(i)!;
          if (!isCharacter(code)) refuse(code);
          if (code > 0xffff) {
            i++;
            bytes[at++] = 0xf0 | (code >> 18);
          }
          bytes[at++] = code > 0xffff ? 0x80 | ((code >> 12) & 0x3f) : 0xe0 | (code >> 12);
          bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
          bytes[at++] = 0x80 | (code & 0x3f);
        }
      }
      this.length = at;
    }
  }
}
