import type { Position } from '../../errors/position.js';
import { BANG, GREATER, LESS, QUESTION, SLASH, normaliseLineEnds } from '../characters.js';
import type { NamespaceScope } from '../namespaces.js';
import type { ParseContext } from '../provider.js';
import type { XmlAttribute } from '../tree/xml-element.js';
import { applyAttributeList, readAttribute, resolveAttributes, resolveName, type FailTag } from './attributes.js';
import { readCharacterData } from './character-data.js';
import { Cursor } from './cursor.js';
import { Lines } from './lines.js';
import { PathFinder } from './path-finder.js';
import { Prolog } from './prolog.js';
import { parseReference } from './references.js';
import { skipPlain } from './skip-plain.js';
import { DONE, END, NO_ATTRIBUTES, START, TEXT, XmlReader, type Token } from './xml-reader.js';

/** The built-in reader: XML 1.0 and Namespaces, without validation. A token's offset is its offset in the text. */
export class TextReader extends XmlReader {
  readonly cursor: Cursor;
  /** Whether the last start tag ended in `/>`, so that the next token is its end. */
  isEmpty = false;
  protected readonly prolog = new Prolog();
  protected lines: Lines | undefined;
  protected pathFinder: PathFinder | undefined;
  private readonly openNames: string[] = [];
  private readonly outerScopes: NamespaceScope[] = [];
  /** For each entity being read, how many elements were open at its start. */
  private readonly entityDepths: number[] = [];
  private tokensInEntity = 0;
  private readonly failTag: FailTag = (reason) => this.cursor.fail(reason, this.offset);

  constructor(text: string, options: ParseContext) {
    super(options);
    this.cursor = new Cursor(text, options.limits, (offset) => this.locate(offset));
  }

  /**
   * Whether the next token can be read straight from the text at the cursor: no empty-element tag is waiting for its
   * `END`, no entity is being read, and no DTD adds attributes.
   */
  get canScanDirectly(): boolean {
    return !this.isEmpty && this.isTagLiteral;
  }

  /** Whether the last start tag stands in the document's own text, and has no attributes but those written there. */
  get isTagLiteral(): boolean {
    return this.entityDepths.length === 0 && this.prolog.dtd.attributeLists.size === 0;
  }

  /** The name of the innermost element. */
  get openName(): string {
    return this.openNames[this.depth - 1];
  }

  override next(): Token {
    if (this.isEmpty) {
      this.isEmpty = false;
      return this.popElement();
    }
    const { cursor } = this;
    if (this.depth === 0) return this.skipToRoot() ? this.readStartTag() : DONE;
    for (;;) {
      const { text, pos } = cursor;
      this.offset = this.entityDepths.length ? this.nextOffsetInEntity() : pos;
      if (pos >= text.length) {
        this.leaveEntity();
      } else if (text.charCodeAt(pos) !== LESS) {
        this.text = readCharacterData(cursor, this.prolog.dtd.entities.size > 0);
        if (this.text !== '') return TEXT;
        this.enterEntity();
      } else {
        const code = text.charCodeAt(pos + 1);
        if (code === SLASH) return this.readEndTag();
        if (code !== BANG && code !== QUESTION) return this.readStartTag();
        if (cursor.consume('<![CDATA[')) return this.readCdata();
        if (!cursor.skipCommentOrInstruction()) cursor.fail('Expected a comment or a CDATA section');
      }
    }
  }

  override nextTag(): Token {
    if (!this.isEmpty) this.cursor.skipSpace();
    return this.next();
  }

  override skipTo(depth: number): void {
    while (this.depth > depth) {
      if (this.canScanDirectly && skipPlain(this, depth)) return;
      this.next();
    }
  }

  override locate(offset: number, attribute?: string): Position {
    this.lines ??= new Lines(this.cursor.document);
    const path = this.pathTo(offset, attribute);
    return { source: this.context.source, ...this.lines.at(Math.floor(offset), attribute), path };
  }

  /** Records an element whose start tag has been consumed. */
  pushElement(name: string): void {
    if (this.depth === 0) this.prolog.hasRoot = true;
    this.openNames[this.depth] = name;
    this.outerScopes[this.depth] = this.namespaces.scope;
    this.depth++;
  }

  /** Forgets the innermost element, whose end tag has been consumed. */
  popElement(): Token {
    this.depth--;
    this.namespaces.scope = this.outerScopes[this.depth];
    return END;
  }

  /** Reads the markup outside the root element, up to its start tag. Returns false at the end of the document. */
  skipToRoot(): boolean {
    const { cursor, prolog } = this;
    do {
      cursor.skipSpace();
      this.offset = cursor.pos;
      if (prolog.hasRoot && cursor.pos === cursor.text.length) return false;
    } while (prolog.read(cursor));
    return true;
  }

  protected pathTo(offset: number, attribute?: string): string {
    this.pathFinder ??= new PathFinder(() => this.reopen());
    return this.pathFinder.pathTo(offset, attribute);
  }

  /** A second reader of the same text, whose errors are not located. */
  protected reopen(): TextReader {
    const reader = new TextReader(this.cursor.document, this.context);
    reader.locate = () => ({});
    return reader;
  }

  /** Like {@link reopen}, but it reads the element at `offset` as if that were the root. */
  protected reopenAt(offset: number): TextReader {
    const reader = this.reopen();
    reader.cursor.pos = offset;
    reader.prolog.dtd = this.prolog.dtd.withFreshCount();
    // The prefixes from outside the element are still in this reader's scope.
    const getOwn = reader.namespaces.get.bind(reader.namespaces);
    reader.namespaces.get = (prefix) => getOwn(prefix) ?? this.namespaces.get(prefix);
    return reader;
  }

  /**
   * Binds no prefix and opens no element until the whole tag has been read, so that a stream can read a truncated tag
   * again. https://www.w3.org/TR/xml/#sec-starttags
   */
  private readStartTag(): Token {
    const { cursor, namespaces, failTag } = this;
    const { dtd } = this.prolog;
    const { text, limits, pos: start } = cursor;
    cursor.pos++;
    const name = cursor.readQualifiedName();
    const { colonIndex } = cursor;
    let attributes: XmlAttribute[] | undefined;
    for (;;) {
      const hasSpace = cursor.skipSpace();
      const code = text.charCodeAt(cursor.pos);
      if (code === GREATER || code === SLASH) break;
      if (!hasSpace) cursor.failExpecting('white space or ">"');
      attributes ??= [];
      attributes.push(readAttribute(cursor, dtd));
      if (attributes.length > limits.attributes) cursor.failLimit('attributes', start);
    }
    const isEmpty = text.charCodeAt(cursor.pos) === SLASH;
    if (isEmpty) {
      cursor.pos++;
      if (text.charCodeAt(cursor.pos) !== GREATER) cursor.failExpecting('">"');
    }
    cursor.pos++;

    const attributeList = dtd.attributeLists.size > 0 && dtd.attributeLists.get(name);
    if (attributeList) {
      attributes ??= [];
      const addedLength = applyAttributeList(attributes, attributeList, failTag);
      dtd.countExpansion(cursor, addedLength, start);
      if (attributes.length > limits.attributes) cursor.failLimit('attributes', start);
    }
    if (this.depth >= limits.depth) cursor.failLimit('depth', start);
    this.pushElement(name);
    this.outerScope = namespaces.scope;
    this.attributes = attributes ? resolveAttributes(attributes, namespaces, failTag) : NO_ATTRIBUTES;
    this.name = name;
    this.localName = colonIndex < 0 ? name : name.slice(colonIndex + 1);
    this.namespace = colonIndex < 0 ? namespaces.default : resolveName(name, namespaces, failTag);
    this.isEmpty = isEmpty;
    return START;
  }

  private readEndTag(): Token {
    const { cursor } = this;
    const { text, pos } = cursor;
    const name = this.openName;
    const nameEnd = pos + 2 + name.length;
    if (this.entityDepths.length && this.entityDepths.at(-1) === this.depth) {
      cursor.fail(`An entity closes <${name}>, which it did not open`);
    }
    if (text.charCodeAt(nameEnd) === GREATER && text.slice(pos + 2, nameEnd) === name) {
      cursor.pos = nameEnd + 1;
    } else {
      cursor.pos += 2;
      const found = cursor.readNameToken();
      cursor.skipSpace();
      cursor.expect('>');
      if (found !== name) cursor.fail(`Expected </${name}>, found </${found}>`, pos);
    }
    return this.popElement();
  }

  private readCdata(): Token {
    const text = this.cursor.readUntil(']]>');
    this.text = this.entityDepths.length ? text : normaliseLineEnds(text);
    return TEXT;
  }

  /** If an entity reference is at the cursor, switches to its replacement text. */
  private enterEntity(): void {
    const { cursor } = this;
    const { text, pos } = cursor;
    if (text[pos] !== '&') return;
    const { name, length } = parseReference(cursor, text, pos, pos);
    const isOutermost = this.entityDepths.length === 0;
    if (isOutermost) this.tokensInEntity = 0;
    const replacement = this.prolog.dtd.replacementText(cursor, name, pos, isOutermost);
    cursor.pos += length;
    cursor.enterEntity(replacement, pos);
    this.entityDepths.push(this.depth);
  }

  private leaveEntity(): void {
    if (this.entityDepths.at(-1) !== this.depth) this.cursor.failTruncated('>', `</${this.openName}>`);
    this.entityDepths.pop();
    this.cursor.leaveEntity();
  }

  /** Tokens from an entity share the offset of its reference. A fraction that grows towards 1 tells them apart. */
  private nextOffsetInEntity(): number {
    this.tokensInEntity++;
    return this.cursor.entities[0].referenceOffset + 1 - 1 / this.tokensInEntity;
  }
}
