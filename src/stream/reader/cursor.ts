import { XmlSyntaxError } from '../../errors/errors.js';
import { show, type Position } from '../../errors/position.js';
import {
  COLON,
  NAME_TOKEN,
  findForbidden,
  forbiddenReason,
  isLocalName,
  isQualifiedName,
  isSpace,
} from '../characters.js';
import { limitError, type Limits } from '../limits.js';
import { sticky } from '../patterns.js';
import { HTML_HINT, looksLikeHtml } from './not-xml.js';

/** Thrown, in place of an error, when the text of a stream ends too soon and more may come. */
export class Incomplete {
  /** `awaited` is the text that must arrive before it is worth reading the token again. */
  constructor(readonly awaited: string) {}
}

export const MISPLACED_DECLARATION = 'An XML declaration may stand only at the start';

const NAME_TOKEN_PATTERN = /* @__PURE__ */ sticky(NAME_TOKEN);

// Where an ASCII character may appear in a local name. A character of a higher rank may appear wherever a lower one may.
const NAME_PART = 1;
const NAME_START = 2;
const ASCII_NAME_RANKS = /* @__PURE__ */ buildAsciiNameRanks();

function buildAsciiNameRanks(): Uint8Array {
  const ranks = new Uint8Array(128);
  ranks.fill(NAME_PART, 0x2d, 0x2f); // - and .
  ranks.fill(NAME_PART, 0x30, 0x3a); // 0-9
  ranks.fill(NAME_START, 0x41, 0x5b); // A-Z
  ranks.fill(NAME_START, 0x5f, 0x60); // _
  ranks.fill(NAME_START, 0x61, 0x7b); // a-z
  return ranks;
}

/** An entity that is being read, described by the text that refers to it. */
interface OpenEntity {
  readonly outerText: string;
  /** Where the reference starts in `outerText`. */
  readonly referenceOffset: number;
  /** Where reading continues in `outerText` after the entity. */
  readonly resumeOffset: number;
}

let nextTextId = 0;

/** A place in a document or in an entity's replacement text, with the grammar productions that both share. */
export class Cursor {
  pos = 0;
  /** Whether more of the document may follow `text`. */
  isPartial = false;
  /** The index of the colon in the last qualified name, or -1. */
  colonIndex = -1;
  /** Identifies this document, or this window of a stream, to the scan buffer. */
  textId = nextTextId++;
  /** The entities being read, outermost first. */
  readonly entities: OpenEntity[] = [];

  constructor(
    public text: string,
    readonly limits: Limits,
    private readonly locate: (offset: number) => Position,
  ) {}

  /** The document's own text, also from inside an entity. */
  get document(): string {
    return this.entities[0]?.outerText ?? this.text;
  }

  /** The offset in the document. For a place inside an entity, that is the offset of the outermost reference. */
  documentOffset(offset: number): number {
    return this.entities[0]?.referenceOffset ?? offset;
  }

  /** Switches to another window of a stream. */
  replaceText(text: string): void {
    this.text = text;
    this.textId = nextTextId++;
  }

  /** Switches to an entity's replacement text. The cursor must be just past the reference. */
  enterEntity(replacementText: string, referenceOffset: number): void {
    this.entities.push({ outerText: this.text, referenceOffset, resumeOffset: this.pos });
    if (this.entities.length > this.limits.depth) this.failLimit('depth');
    this.text = replacementText;
    this.pos = 0;
  }

  leaveEntity(): void {
    const { outerText, resumeOffset } = this.entities.pop()!;
    this.text = outerText;
    this.pos = resumeOffset;
  }

  /** Throws a syntax error, or {@link Incomplete} if the fault is only that a stream has not delivered `awaited` yet. */
  fail(reason: string, offset = this.pos, hint?: string, awaited = '>'): never {
    const mayContinue = this.isPartial && offset >= this.text.length && !this.entities.length;
    if (mayContinue) throw new Incomplete(awaited);
    if (looksLikeHtml(this.document)) hint = HTML_HINT;
    throw new XmlSyntaxError(reason, { hint, position: this.locate(this.documentOffset(offset)) });
  }

  failLimit(limit: keyof Limits, offset = this.pos): never {
    throw limitError(this.limits, limit, this.locate(this.documentOffset(offset)));
  }

  /** Fails because the text ends before `awaited`. */
  failTruncated(awaited: string, description = show(awaited)): never {
    const subject = this.entities.length ? 'An entity' : 'The document';
    this.fail(`${subject} ends too soon: expected ${description}`, this.text.length, undefined, awaited);
  }

  failExpecting(description: string): never {
    if (this.pos >= this.text.length) this.failTruncated('>', description);
    const found = String.fromCodePoint(this.text.codePointAt(this.pos)!);
    this.fail(`Expected ${description}, found ${show(found)}`);
  }

  /** Moves past the literal if it comes next, and says whether it did. */
  consume(literal: string): boolean {
    const found = this.text.startsWith(literal, this.pos);
    if (found) this.pos += literal.length;
    return found;
  }

  expect(literal: string): void {
    if (!this.consume(literal)) this.failExpecting(show(literal));
  }

  /** Consumes what a sticky pattern matches. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.pos;
    const match = pattern.exec(this.text);
    if (match) this.pos = pattern.lastIndex;
    return match;
  }

  /** Like {@link match}, for a pattern that always matches. It allocates nothing. */
  skip(pattern: RegExp): void {
    pattern.lastIndex = this.pos;
    pattern.test(this.text);
    this.pos = pattern.lastIndex;
  }

  /** Returns whether there was any white space. */
  skipSpace(): boolean {
    const { text, pos: start } = this;
    let pos = start;
    while (pos < text.length && isSpace(text.charCodeAt(pos))) pos++;
    this.pos = pos;
    return pos > start;
  }

  requireSpace(): void {
    if (!this.skipSpace()) this.failExpecting('white space');
  }

  /** https://www.w3.org/TR/xml/#NT-Nmtoken */
  readNameToken(): string {
    const start = this.pos;
    const match = this.match(NAME_TOKEN_PATTERN) ?? this.failExpecting('a name');
    return this.checkCharacters(match[0], start);
  }

  readName(isLegal = isLocalName): string {
    const name = this.readNameToken();
    if (!isLegal(name)) this.fail(`${show(name)} is not a legal name here`, this.pos - name.length);
    return name;
  }

  /** Reads the name of an element or attribute, and sets {@link colonIndex}. A legal ASCII name needs no pattern. */
  readQualifiedName(): string {
    const { text, pos: start } = this;
    let colonIndex = -1;
    let requiredRank = NAME_START;
    for (let pos = start; pos < text.length; pos++) {
      const code = text.charCodeAt(pos);
      if (code >= 128) break;
      if (ASCII_NAME_RANKS[code] >= requiredRank) {
        requiredRank = NAME_PART;
      } else if (requiredRank === NAME_START || (code === COLON && colonIndex >= 0)) {
        break;
      } else if (code === COLON) {
        colonIndex = pos - start;
        requiredRank = NAME_START;
      } else {
        this.pos = pos;
        this.colonIndex = colonIndex;
        return text.slice(start, pos);
      }
    }
    const name = this.readName(isQualifiedName);
    this.colonIndex = name.indexOf(':');
    return name;
  }

  /** Returns the text before the terminator, and moves past both. */
  readUntil(terminator: string): string {
    const start = this.pos;
    const end = this.text.indexOf(terminator, start);
    if (end < 0) this.failTruncated(terminator);
    this.pos = end + terminator.length;
    return this.checkCharacters(this.text.slice(start, end), start);
  }

  readQuoted(): string {
    const quote = this.text[this.pos];
    if (quote !== '"' && quote !== "'") this.failExpecting('a value in quotes');
    this.pos++;
    return this.readUntil(quote);
  }

  /** Skips a comment or processing instruction, if one comes next. https://www.w3.org/TR/xml/#NT-Misc */
  skipCommentOrInstruction(): boolean {
    const start = this.pos;
    if (this.consume('<!--')) {
      const contentStart = this.pos;
      // The added dash finds a comment that ends in `--->`.
      const dashes = `${this.readUntil('-->')}-`.indexOf('--');
      if (dashes >= 0) this.fail('A comment may not contain "--"', contentStart + dashes);
    } else if (this.consume('<?')) {
      const target = this.readName();
      if (/^xml$/i.test(target)) this.fail(MISPLACED_DECLARATION, start);
      if (!this.text.startsWith('?>', this.pos)) this.requireSpace();
      this.readUntil('?>');
    }
    return this.pos > start;
  }

  /** Returns `text` if XML allows each of its characters. `start` is its offset, for the error. */
  checkCharacters(text: string, start: number): string {
    const index = findForbidden(text);
    if (index >= 0) this.fail(forbiddenReason(text.charCodeAt(index)), start + index);
    return text;
  }
}
