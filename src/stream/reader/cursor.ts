import { XmlSyntaxError } from '../../errors/errors.js';
import { show, type Position } from '../../errors/position.js';
import {
  COLON,
  NAME_CHARACTERS,
  findForbidden,
  forbiddenReason,
  isLocalName,
  isQualifiedName,
  isSpace,
} from '../characters.js';
import { limitError, type Limits } from '../limits.js';
import { HTML_HINT, looksLikeHtml } from './not-xml.js';

/** Thrown, in place of an error, when the text of a stream ends too soon and more may come. */
export class Incomplete {
  /** `awaited` must arrive before it is worth trying again. */
  constructor(readonly awaited: string) {}
}

const NAME_TOKEN = new RegExp(NAME_CHARACTERS, 'y');

/** For each ASCII code: 2 if it can start a local name (a letter or `_`), 1 if it can only continue one (a digit, `-` or `.`). */
const ASCII_NAME = new Uint8Array(128).fill(1, 0x2d, 0x2f).fill(1, 0x30, 0x3a);
ASCII_NAME.fill(2, 0x41, 0x5b).fill(2, 0x5f, 0x60).fill(2, 0x61, 0x7b);

let textCount = 0;

/** A place in a document or in an entity's replacement text, with the productions that both share. */
export class Cursor {
  pos = 0;
  /** Whether more of the document may follow `text`. */
  partial = false;
  /** Where the colon stands in the last qualified name, or -1. */
  colon = -1;
  /** Tells this document, or this part of a stream, from every other. */
  textId = textCount++;
  /** For each entity being read, where to go on after it. */
  readonly entities: { text: string; pos: number; start: number }[] = [];

  constructor(
    public text: string,
    readonly limits: Limits,
    private readonly locate: (offset: number) => Position,
  ) {}

  /** The document's own text, also from inside an entity. */
  get document(): string {
    return this.entities[0]?.text ?? this.text;
  }

  /** Turns to another part of a stream. */
  replaceText(text: string): void {
    this.text = text;
    this.textId = textCount++;
  }

  /** Turns to the replacement text of the reference that began at `start`. */
  enter(replacement: string, start: number): void {
    if (this.entities.push({ text: this.text, pos: this.pos, start }) > this.limits.depth) this.exceed('depth');
    this.text = replacement;
    this.pos = 0;
  }

  leave(): void {
    ({ text: this.text, pos: this.pos } = this.entities.pop()!);
  }

  fail(reason: string, at = this.pos, hint?: string, awaited = '>'): never {
    if (this.partial && at >= this.text.length && !this.entities.length) throw new Incomplete(awaited);
    if (looksLikeHtml(this.document)) hint = HTML_HINT;
    throw new XmlSyntaxError(reason, { hint, position: this.locate(this.entities[0]?.start ?? at) });
  }

  exceed(limit: keyof Limits, at = this.pos): never {
    throw limitError(this.limits, limit, this.locate(this.entities[0]?.start ?? at));
  }

  /** Fails at the end of the text, which came before `awaited`. */
  truncated(awaited: string, what = show(awaited)): never {
    const whole = this.entities.length ? 'An entity' : 'The document';
    this.fail(`${whole} ends too soon: expected ${what}`, this.text.length, undefined, awaited);
  }

  expected(what: string): never {
    if (this.pos >= this.text.length) this.truncated('>', what);
    this.fail(`Expected ${what}, found ${show(String.fromCodePoint(this.text.codePointAt(this.pos)!))}`);
  }

  consume(literal: string): boolean {
    const found = this.text.startsWith(literal, this.pos);
    if (found) this.pos += literal.length;
    return found;
  }

  expect(literal: string): void {
    if (!this.consume(literal)) this.expected(show(literal));
  }

  /** Consumes what a sticky pattern matches. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.pos;
    const match = pattern.exec(this.text);
    if (match) this.pos = pattern.lastIndex;
    return match;
  }

  /** The same, for a pattern that always matches, with no strings made. */
  skip(pattern: RegExp): void {
    pattern.lastIndex = this.pos;
    pattern.test(this.text);
    this.pos = pattern.lastIndex;
  }

  skipSpace(): boolean {
    const { text, pos: start } = this;
    let pos = start;
    while (pos < text.length && isSpace(text.charCodeAt(pos))) pos++;
    this.pos = pos;
    return pos > start;
  }

  requireSpace(): void {
    if (!this.skipSpace()) this.expected('white space');
  }

  /** https://www.w3.org/TR/xml/#NT-Nmtoken */
  readNameToken(): string {
    const start = this.pos;
    return this.checked(this.match(NAME_TOKEN)?.[0] ?? this.expected('a name'), start);
  }

  readName(isLegal = isLocalName): string {
    const name = this.readNameToken();
    if (!isLegal(name)) this.fail(`${show(name)} is not a legal name here`, this.pos - name.length);
    return name;
  }

  /** Reads the name of an element or attribute. One that is all ASCII takes no pattern. */
  readQualifiedName(): string {
    const { text, pos: start } = this;
    let colon = -1;
    let least = 2;
    for (let pos = start, code; pos < text.length && (code = text.charCodeAt(pos)) < 128; pos++) {
      if (ASCII_NAME[code] >= least) {
        least = 1;
      } else if (least === 2 || (code === COLON && colon >= 0)) {
        break;
      } else if (code === COLON) {
        colon = pos - start;
        least = 2;
      } else {
        this.pos = pos;
        this.colon = colon;
        return text.slice(start, pos);
      }
    }
    const name = this.readName(isQualifiedName);
    this.colon = name.indexOf(':');
    return name;
  }

  /** Reads up to a terminator, and past it. */
  readUntil(terminator: string): string {
    const start = this.pos;
    const end = this.text.indexOf(terminator, start);
    if (end < 0) this.truncated(terminator);
    this.pos = end + terminator.length;
    return this.checked(this.text.slice(start, end), start);
  }

  readQuoted(): string {
    const quote = this.text[this.pos];
    if (quote !== '"' && quote !== "'") this.expected('a value in quotes');
    this.pos++;
    return this.readUntil(quote);
  }

  /** Skips a comment or processing instruction, if one stands here. https://www.w3.org/TR/xml/#NT-Misc */
  skipMisc(): boolean {
    const start = this.pos;
    if (this.consume('<!--')) {
      const dashes = `${this.readUntil('-->')}-`.indexOf('--');
      if (dashes >= 0) this.fail('A comment may not contain "--"', start + 4 + dashes);
    } else if (this.consume('<?')) {
      if (/^xml$/i.test(this.readName())) this.fail('An XML declaration may stand only at the start', start);
      if (!this.text.startsWith('?>', this.pos)) this.requireSpace();
      this.readUntil('?>');
    }
    return this.pos > start;
  }

  /** Returns the text that begins at `start`, if XML allows each of its characters. */
  checked(text: string, start: number): string {
    const index = findForbidden(text);
    if (index >= 0) this.fail(forbiddenReason(text.charCodeAt(index)), start + index);
    return text;
  }
}
