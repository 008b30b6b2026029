import { isLocalName } from '../../stream/characters.js';
import { Namespaces, type NamespaceScope } from '../../stream/namespaces.js';
import type { ParseContext } from '../../stream/provider.js';
import { applyAttributeList, resolveAttributes, resolveName } from '../../stream/reader/attributes.js';
import type { Cursor } from '../../stream/reader/cursor.js';
import { Lines } from '../../stream/reader/lines.js';
import { Prolog } from '../../stream/reader/prolog.js';
import { PathStack } from '../../stream/reader/path-stack.js';
import { createAttribute, type XmlAttribute } from '../../stream/tree/xml-element.js';
import { ForgivingCursor } from './forgiving-cursor.js';
import { normaliseDocumentText, readAttributeValue, readReference } from './forgiving-values.js';
import { SafeMarkup } from './safe-markup.js';

const CHARACTER_DATA = /[^<&]+/y;

/**
 * Each element or attribute that the DTD adds counts as this many more characters of `entityExpansion`. The whole tree
 * is held twice, and without this a few hundred bytes could ask for millions of nodes and stay within the limit.
 */
const EXPANSION_PER_NODE = 50;

/** A document that fast-xml-parser can be trusted with. */
export interface RepairedDocument {
  readonly markup: SafeMarkup;
  /** Where each start tag was in the original. */
  readonly tagOffsets: readonly number[];
}

/**
 * Does what fast-xml-parser leaves undone, before it builds anything: matches end tags, finds truncation, expands the
 * DTD and holds the limits. Where the text is at fault but its meaning is plain, it is repaired.
 */
export class Repairer {
  private readonly cursor: Cursor;
  private readonly prolog = new Prolog();
  private readonly namespaces = new Namespaces();
  private readonly pathStack = new PathStack();
  private readonly output = new SafeMarkup();
  private readonly tagOffsets: number[] = [];
  private readonly open: { name: string; outerScope: NamespaceScope }[] = [];
  /** For each entity being read, how many elements were open at its start. */
  private readonly entityDepths: number[] = [];

  constructor(text: string, { limits, source }: ParseContext) {
    this.cursor = new ForgivingCursor(text, limits, (offset) => ({
      source,
      ...new Lines(text).at(offset),
      path: this.pathStack.path(),
    }));
  }

  repair(): RepairedDocument {
    const { cursor, prolog } = this;
    do {
      cursor.skipSpace();
    } while (prolog.read(cursor));
    this.readStartTag();
    while (this.open.length) this.readContent();
    prolog.hasRoot = true;
    cursor.skipSpace();
    while (cursor.pos < cursor.text.length) {
      prolog.read(cursor);
      cursor.skipSpace();
    }
    return { markup: this.output, tagOffsets: this.tagOffsets };
  }

  /** Reads one piece of an element's content. https://www.w3.org/TR/xml/#NT-content */
  private readContent(): void {
    const { cursor } = this;
    const { text, pos } = cursor;
    if (pos >= text.length) this.leaveEntity();
    else if (text[pos] === '&') this.expandReference();
    else if (text[pos] !== '<') this.readCharacterData();
    else if (text[pos + 1] === '/') this.readEndTag();
    else if (cursor.consume('<![CDATA[')) this.addText(cursor.readUntil(']]>'));
    else if (text[pos + 1] === '!' || text[pos + 1] === '?') this.skipCommentOrInstruction();
    else if (startsName(text, pos + 1)) this.readStartTag();
    else this.readBareLess();
  }

  private readCharacterData(): void {
    const { cursor } = this;
    const start = cursor.pos;
    const [text] = cursor.match(CHARACTER_DATA)!;
    this.addText(cursor.checkCharacters(text, start));
  }

  private readBareLess(): void {
    this.cursor.pos++;
    this.output.text('<');
  }

  private addText(text: string): void {
    this.output.text(normaliseDocumentText(this.cursor, text));
  }

  private skipCommentOrInstruction(): void {
    if (!this.cursor.skipCommentOrInstruction()) this.cursor.fail('Expected a comment or a CDATA section');
  }

  private expandReference(): void {
    const value = readReference(this.cursor, this.prolog.dtd, this.entityDepths.length === 0);
    if (value === undefined) this.entityDepths.push(this.open.length);
    else this.output.text(value);
  }

  private leaveEntity(): void {
    const depthAtStart = this.entityDepths.pop();
    if (depthAtStart !== this.open.length) this.cursor.failTruncated('>', `</${this.open.at(-1)!.name}>`);
    this.cursor.leaveEntity();
  }

  private readStartTag(): void {
    const { cursor, namespaces, open } = this;
    const { dtd } = this.prolog;
    const start = cursor.pos;
    cursor.pos++;
    const fail = (reason: string): never => cursor.fail(reason, start);
    const name = cursor.readQualifiedName();
    const attributes = this.readAttributes(start);
    const isEmpty = cursor.consume('/');
    cursor.expect('>');

    const writtenCount = attributes.length;
    const list = dtd.attributeLists.get(name);
    const addedLength = list ? applyAttributeList(attributes, list, fail) : 0;
    // Inside an entity, the DTD adds the element and all of its attributes. Elsewhere it adds only the defaults.
    const addedNodes = cursor.entities.length ? attributes.length + 1 : attributes.length - writtenCount;
    if (addedNodes) dtd.countExpansion(cursor, addedLength + addedNodes * EXPANSION_PER_NODE, start);
    if (attributes.length > cursor.limits.attributes) cursor.failLimit('attributes', start);
    if (open.length >= cursor.limits.depth) cursor.failLimit('depth', start);

    const outerScope = namespaces.scope;
    resolveAttributes(attributes, namespaces, fail);
    resolveName(name, namespaces, fail);
    open.push({ name, outerScope });
    this.pathStack.push(name, start);
    this.tagOffsets.push(cursor.documentOffset(start));
    this.output.open(name, attributes);
    if (isEmpty) this.close();
  }

  private readAttributes(tagStart: number): XmlAttribute[] {
    const { cursor } = this;
    const attributes: XmlAttribute[] = [];
    for (;;) {
      const hasSpace = cursor.skipSpace();
      const next = cursor.text[cursor.pos];
      if (next === '>' || next === '/') return attributes;
      if (!hasSpace) cursor.failExpecting('white space or ">"');
      if (attributes.length >= cursor.limits.attributes) cursor.failLimit('attributes', tagStart);
      const name = cursor.readQualifiedName();
      cursor.skipSpace();
      cursor.expect('=');
      cursor.skipSpace();
      attributes.push(createAttribute(name, readAttributeValue(cursor, this.prolog.dtd)));
    }
  }

  private readEndTag(): void {
    const { cursor } = this;
    const { name } = this.open.at(-1)!;
    const start = cursor.pos;
    if (this.entityDepths.at(-1) === this.open.length) cursor.fail(`An entity closes <${name}>, which it did not open`);
    cursor.expect('</');
    const found = cursor.readNameToken();
    cursor.skipSpace();
    cursor.expect('>');
    if (found !== name) cursor.fail(`Expected </${name}>, found </${found}>`, start);
    this.close();
  }

  private close(): void {
    const { name, outerScope } = this.open.pop()!;
    this.namespaces.scope = outerScope;
    this.pathStack.pop();
    this.output.close(name);
  }
}

/** Whether a name starts at `index`. If none does, as in `a < b` or `<3`, the `<` before it is only text. */
function startsName(text: string, index: number): boolean {
  if (index >= text.length) return false;
  const character = String.fromCodePoint(text.codePointAt(index)!);
  return character === ':' || isLocalName(character);
}
