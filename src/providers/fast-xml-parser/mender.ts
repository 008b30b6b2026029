import { isLocalName } from '../../stream/characters.js';
import { Namespaces, type NamespaceScope } from '../../stream/namespaces.js';
import type { ParseContext } from '../../stream/provider.js';
import { applyAttributeList, createAttribute, resolveAttributes, resolveName } from '../../stream/reader/attributes.js';
import type { Cursor } from '../../stream/reader/cursor.js';
import { Lines } from '../../stream/reader/lines.js';
import { Prolog } from '../../stream/reader/prolog.js';
import { PathStack } from '../../stream/reader/path-stack.js';
import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import { ForgivingCursor } from './forgiving-cursor.js';
import { literalText, readAttributeValue, readReference } from './loose-values.js';
import { PlainMarkup } from './plain-markup.js';

const TEXT = /[^<&]+/y;

/**
 * What an element or attribute that the DTD adds counts as, in characters, beyond its own. The whole tree is held
 * twice over, so without this a few hundred bytes could ask for millions of nodes and stay within the limit.
 */
const NODE_WEIGHT = 50;

/** A document that fast-xml-parser can be trusted with. */
export interface Mended {
  readonly markup: PlainMarkup;
  /** Where each start tag stood in the original. */
  readonly tagOffsets: readonly number[];
}

/**
 * Does what fast-xml-parser leaves undone, before it builds anything: matches end tags, finds truncation, expands the
 * DTD and holds the limits. Where the text is at fault but its meaning is plain, it is mended.
 */
export class Mender {
  private readonly cursor: Cursor;
  private readonly prolog = new Prolog();
  private readonly namespaces = new Namespaces();
  private readonly trail = new PathStack();
  private readonly output = new PlainMarkup();
  private readonly tagOffsets: number[] = [];
  private readonly open: { name: string; outer: NamespaceScope }[] = [];
  /** For each entity being read, how many elements were open at its start. */
  private readonly entityDepths: number[] = [];

  constructor(text: string, { limits, source }: ParseContext) {
    this.cursor = new ForgivingCursor(text, limits, (offset) => ({
      source,
      ...new Lines(text).at(offset),
      path: this.trail.path(),
    }));
  }

  mend(): Mended {
    const { cursor, prolog } = this;
    do cursor.skipSpace();
    while (prolog.read(cursor));
    this.startTag();
    while (this.open.length) this.content();
    prolog.hasRoot = true;
    for (cursor.skipSpace(); cursor.pos < cursor.text.length; cursor.skipSpace()) prolog.read(cursor);
    return { markup: this.output, tagOffsets: this.tagOffsets };
  }

  /** Reads one piece of an element's content. https://www.w3.org/TR/xml/#NT-content */
  private content(): void {
    const { cursor, output } = this;
    const { text, pos } = cursor;
    if (pos >= text.length) this.leaveEntity();
    else if (text[pos] === '&') this.reference();
    else if (text[pos] !== '<') output.text(literalText(cursor, cursor.checked(cursor.match(TEXT)![0], pos)));
    else if (text[pos + 1] === '/') this.endTag();
    else if (cursor.consume('<![CDATA[')) output.text(literalText(cursor, cursor.readUntil(']]>')));
    else if (text[pos + 1] === '!' || text[pos + 1] === '?') this.commentOrInstruction();
    else if (startsName(text, pos + 1)) this.startTag();
    else output.text(text[cursor.pos++]);
  }

  private commentOrInstruction(): void {
    if (!this.cursor.skipMisc()) this.cursor.fail('Expected a comment or a CDATA section');
  }

  private reference(): void {
    const value = readReference(this.cursor, this.prolog.dtd, this.entityDepths.length === 0);
    if (value === undefined) this.entityDepths.push(this.open.length);
    else this.output.text(value);
  }

  private leaveEntity(): void {
    if (this.entityDepths.pop() !== this.open.length) this.cursor.truncated('>', `</${this.open.at(-1)!.name}>`);
    this.cursor.leave();
  }

  private startTag(): void {
    const { cursor, namespaces, open } = this;
    const { dtd } = this.prolog;
    const start = cursor.pos++;
    const refuse = (reason: string): never => cursor.fail(reason, start);
    const name = cursor.readQualifiedName();
    const attributes = this.attributes(start);
    const isEmpty = cursor.consume('/');
    cursor.expect('>');

    const written = attributes.length;
    const list = dtd.attributeLists.get(name);
    const characters = list ? applyAttributeList(attributes, list, refuse) : 0;
    const nodes = cursor.entities.length ? attributes.length + 1 : attributes.length - written;
    if (nodes) dtd.charge(cursor, characters + nodes * NODE_WEIGHT, start);
    if (attributes.length > cursor.limits.attributes) cursor.exceed('attributes', start);
    if (open.length >= cursor.limits.depth) cursor.exceed('depth', start);

    const outer = namespaces.scope;
    resolveAttributes(attributes, namespaces, refuse);
    resolveName(name, namespaces, refuse);
    open.push({ name, outer });
    this.trail.push(name, start);
    this.tagOffsets.push(cursor.entities[0]?.start ?? start);
    this.output.open(name, attributes);
    if (isEmpty) this.close();
  }

  private attributes(tagStart: number): XmlAttribute[] {
    const { cursor } = this;
    const attributes: XmlAttribute[] = [];
    for (;;) {
      const isSpaced = cursor.skipSpace();
      const next = cursor.text[cursor.pos];
      if (next === '>' || next === '/') return attributes;
      if (!isSpaced) cursor.expected('white space or ">"');
      if (attributes.length >= cursor.limits.attributes) cursor.exceed('attributes', tagStart);
      const name = cursor.readQualifiedName();
      cursor.skipSpace();
      cursor.expect('=');
      cursor.skipSpace();
      attributes.push(createAttribute(name, readAttributeValue(cursor, this.prolog.dtd)));
    }
  }

  private endTag(): void {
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
    const { name, outer } = this.open.pop()!;
    this.namespaces.restore(outer);
    this.trail.pop();
    this.output.close(name);
  }
}

/** A `<` before anything else, as in `a < b` or `<3`, starts no tag. */
function startsName(text: string, index: number): boolean {
  return index < text.length && (text[index] === ':' || isLocalName(String.fromCodePoint(text.codePointAt(index)!)));
}
