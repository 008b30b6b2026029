import type { Position } from '../../errors/position.js';
import { BANG, GREATER, LESS, QUESTION, SLASH, normaliseLineEnds } from '../characters.js';
import type { NamespaceScope } from '../namespaces.js';
import type { ParseContext } from '../provider.js';
import type { XmlAttribute } from '../tree/xml-element.js';
import { applyAttributeList, readAttribute, resolveAttributes, resolveName, type Refuse } from './attributes.js';
import { readCharacterData } from './character-data.js';
import { Cursor } from './cursor.js';
import { Lines } from './lines.js';
import { Prolog } from './prolog.js';
import { parseReference } from './references.js';
import { skipPlain } from './skip-plain.js';
import { PathFinder } from './path-stack.js';
import { DONE, END, NO_ATTRIBUTES, START, TEXT, XmlReader, type Token } from './xml-reader.js';

/** The built-in reader: XML 1.0 and Namespaces, without validation. A mark is an offset in the text. */
export class TextReader extends XmlReader {
  readonly cursor: Cursor;
  /** Whether the last start tag ended in `/>`, so that the next token is its end. */
  isEmpty = false;
  protected readonly prolog = new Prolog();
  protected lines: Lines | undefined;
  protected paths: PathFinder | undefined;
  private readonly openNames: string[] = [];
  private readonly outerScopes: NamespaceScope[] = [];
  /** For each entity being read, how many elements were open at its start. */
  private readonly entityDepths: number[] = [];
  private tokensInEntity = 0;
  private readonly refuse: Refuse = (reason) => this.cursor.fail(reason, this.offset);

  constructor(text: string, options: ParseContext) {
    super(options);
    this.cursor = new Cursor(text, options.limits, (offset) => this.locate(offset));
  }

  /**
   * Whether the text at the cursor comes next and means just what it says: no empty tag waits for its end, no entity is
   * being read, and no DTD adds attributes.
   */
  get isLiteral(): boolean {
    return !this.isEmpty && this.entityDepths.length === 0 && this.prolog.dtd.attributeLists.size === 0;
  }

  /** The name of the innermost element. */
  get openName(): string {
    return this.openNames[this.depth - 1];
  }

  override next(): Token {
    if (this.isEmpty) {
      this.isEmpty = false;
      return this.close();
    }
    const { cursor } = this;
    if (this.depth === 0) return this.readOutsideRoot();
    for (;;) {
      const { text, pos } = cursor;
      this.offset = this.entityDepths.length ? this.markInEntity() : pos;
      if (pos >= text.length) {
        this.leaveEntity();
      } else if (text.charCodeAt(pos) !== LESS) {
        if ((this.text = readCharacterData(cursor, this.prolog.dtd.entities.size > 0))) return TEXT;
        this.enterEntity();
      } else {
        const code = text.charCodeAt(pos + 1);
        if (code === SLASH) return this.readEndTag();
        if (code !== BANG && code !== QUESTION) return this.readStartTag();
        if (cursor.consume('<![CDATA[')) return this.readCdata();
        if (!cursor.skipMisc()) cursor.fail('Expected a comment or a CDATA section');
      }
    }
  }

  override nextTag(): Token {
    if (!this.isEmpty) this.cursor.skipSpace();
    return this.next();
  }

  override skipTo(depth: number): void {
    while (this.depth > depth) {
      if (this.isLiteral) skipPlain(this, depth);
      if (this.depth > depth) this.next();
    }
  }

  override locate(mark: number, attribute?: string): Position {
    this.lines ??= new Lines(this.cursor.document);
    const path = this.pathTo(mark, attribute);
    return { source: this.options.source, ...this.lines.at(Math.floor(mark), attribute), path };
  }

  /** Records an element whose start tag has been consumed. */
  open(name: string): void {
    this.openNames[this.depth] = name;
    this.outerScopes[this.depth++] = this.namespaces.scope;
  }

  /** Forgets the innermost element, whose end tag has been consumed. */
  close(): Token {
    this.namespaces.restore(this.outerScopes[--this.depth]);
    return END;
  }

  protected pathTo(mark: number, attribute?: string): string {
    return (this.paths ??= new PathFinder(() => this.reopen())).pathTo(mark, attribute);
  }

  /** A second reader of the same text, whose errors are not located. */
  protected reopen(): TextReader {
    const reader = new TextReader(this.cursor.document, this.options);
    reader.locate = () => ({});
    return reader;
  }

  /** The same, starting at the element at `offset` as if it were the root. */
  protected reopenAt(offset: number): TextReader {
    const reader = this.reopen();
    reader.cursor.pos = offset;
    reader.prolog.dtd = this.prolog.dtd.again();
    // The prefixes from outside the element are still in this reader's scope.
    const own = reader.namespaces.get.bind(reader.namespaces);
    reader.namespaces.get = (prefix) => own(prefix) ?? this.namespaces.get(prefix);
    return reader;
  }

  private readOutsideRoot(): Token {
    const { cursor, prolog } = this;
    do {
      cursor.skipSpace();
      this.offset = cursor.pos;
      if (prolog.hasRoot && cursor.pos === cursor.text.length) return DONE;
    } while (prolog.read(cursor));
    this.readStartTag();
    prolog.hasRoot = true;
    return START;
  }

  /** https://www.w3.org/TR/xml/#sec-starttags. It binds and opens nothing until the whole tag has been seen. */
  private readStartTag(): Token {
    const { cursor, namespaces, refuse } = this;
    const { dtd } = this.prolog;
    const { text, limits, pos: start } = cursor;
    cursor.pos++;
    const name = cursor.readQualifiedName();
    const { colon } = cursor;
    let attributes: XmlAttribute[] | undefined;
    for (;;) {
      const isSpaced = cursor.skipSpace();
      const code = text.charCodeAt(cursor.pos);
      if (code === GREATER || code === SLASH) break;
      if (!isSpaced) cursor.expected('white space or ">"');
      if ((attributes ??= []).push(readAttribute(cursor, dtd)) > limits.attributes) cursor.exceed('attributes', start);
    }
    const isEmpty = text.charCodeAt(cursor.pos) === SLASH;
    if (isEmpty && text.charCodeAt(++cursor.pos) !== GREATER) cursor.expected('">"');
    cursor.pos++;

    const list = dtd.attributeLists.size > 0 && dtd.attributeLists.get(name);
    if (list) {
      dtd.charge(cursor, applyAttributeList((attributes ??= []), list, refuse), start);
      if (attributes.length > limits.attributes) cursor.exceed('attributes', start);
    }
    if (this.depth >= limits.depth) cursor.exceed('depth', start);
    this.open(name);
    this.outerScope = namespaces.scope;
    this.attributes = attributes ? resolveAttributes(attributes, namespaces, refuse) : NO_ATTRIBUTES;
    this.name = name;
    this.localName = colon < 0 ? name : name.slice(colon + 1);
    this.namespace = colon < 0 ? namespaces.default : resolveName(name, namespaces, refuse);
    this.isEmpty = isEmpty;
    return START;
  }

  private readEndTag(): Token {
    const { cursor } = this;
    const { text, pos } = cursor;
    const name = this.openName;
    const end = pos + 2 + name.length;
    if (this.entityDepths.length && this.entityDepths.at(-1) === this.depth) {
      cursor.fail(`An entity closes <${name}>, which it did not open`);
    }
    if (text.charCodeAt(end) === GREATER && text.slice(pos + 2, end) === name) {
      cursor.pos = end + 1;
    } else {
      cursor.pos += 2;
      const found = cursor.readNameToken();
      cursor.skipSpace();
      cursor.expect('>');
      if (found !== name) cursor.fail(`Expected </${name}>, found </${found}>`, pos);
    }
    return this.close();
  }

  private readCdata(): Token {
    const text = this.cursor.readUntil(']]>');
    this.text = this.entityDepths.length ? text : normaliseLineEnds(text);
    return TEXT;
  }

  /** Turns to the entity referred to at the cursor, if one is. */
  private enterEntity(): void {
    const { cursor } = this;
    const { text, pos } = cursor;
    if (text[pos] !== '&') return;
    const { name, length } = parseReference(cursor, text, pos, pos);
    const isOutermost = this.entityDepths.length === 0;
    if (isOutermost) this.tokensInEntity = 0;
    const replacement = this.prolog.dtd.replacement(cursor, name, pos, isOutermost);
    cursor.pos += length;
    cursor.enter(replacement, pos);
    this.entityDepths.push(this.depth);
  }

  private leaveEntity(): void {
    if (this.entityDepths.at(-1) !== this.depth) this.cursor.truncated('>', `</${this.openName}>`);
    this.entityDepths.pop();
    this.cursor.leave();
  }

  /** Tokens from an entity share the offset of its reference, and a growing fraction tells them apart. */
  private markInEntity(): number {
    return this.cursor.entities[0].start + 1 - 1 / ++this.tokensInEntity;
  }
}
