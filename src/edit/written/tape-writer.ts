// A writer that makes a tape in place of text. It neither escapes nor checks characters: only what has changed is
// printed, and it is checked then.
import { prefixOf } from '../../stream/characters.js';
import type { Limits } from '../../stream/limits.js';
import { NO_DECLARATIONS, XSI } from '../../stream/namespaces.js';
import { isXmlElement, type XmlElement } from '../../stream/tree/xml-element.js';
import { elementNameOf } from '../../stream/writer/choose-name.js';
import type { NamespaceDeclaration, Tag } from '../../stream/writer/tag.js';
import type { PlainValue } from '../../stream/writer/text-sink.js';
import type { XmlName, XmlSink } from '../../stream/writer/xml-sink.js';
import { XmlWriter } from '../../stream/writer/xml-writer.js';
import { ATTRIBUTE, CDATA, COMMENT, ELEMENT, LEAF, OBJECT, TEXT, WrittenText } from './tape.js';
import type { PrefixUse, Tape } from './tape.js';

class TapeSink implements XmlSink {
  /** Where the open elements are on the tape. */
  readonly openIndexes: number[] = [];

  constructor(private readonly tape: Tape) {}

  open(name: XmlName): void {
    this.openIndexes.push(this.tape.add(ELEMENT, name, undefined));
  }

  attribute(name: XmlName, value: string): void {
    this.tape.add(ATTRIBUTE, name, value);
  }

  comment(value: string): void {
    this.tape.add(COMMENT, undefined, value);
  }

  close(): void {
    this.tape.close(this.openIndexes.pop()!);
  }

  // `TapeWriter` records text itself, and does not indent.
  text(): void {}
  cdata(): void {}
  lineBreak(): void {}

  take(): string {
    return '';
  }
}

export class TapeWriter extends XmlWriter {
  /** Gives the object of an element that is opened with no call of {@link noteObject}: a converted or kept one. */
  findObject: (depth: number) => unknown = () => undefined;
  private readonly openIndexes: number[];
  private readonly maxDepth: number;
  /** By depth, the child elements that a kept element has yet to write. */
  private readonly keptChildren: (Iterator<XmlElement, undefined> | undefined)[] = [];
  private leaf: Tag | undefined = undefined;
  /** Of the value that is being formatted. */
  private prefixUses: PrefixUse[] | undefined = undefined;

  constructor(
    private readonly tape: Tape,
    limits: Limits,
  ) {
    const sink = new TapeSink(tape);
    super(sink, { indent: 0 }, limits);
    this.openIndexes = sink.openIndexes;
    this.maxDepth = limits.depth;
  }

  /** Told of the object whose fields the open element will hold. */
  noteObject(object: unknown): void {
    if (this.depth > 0) this.tape.update(this.openIndexes[this.depth - 1], OBJECT, object);
  }

  override open(tag: Tag, declarations?: readonly NamespaceDeclaration[]): void {
    const { depth, keptChildren } = this;
    const object = keptChildren[depth]?.next().value ?? this.findObject(depth);
    super.open(tag, declarations);
    this.tape.update(this.openIndexes[depth], ELEMENT, object);
    keptChildren[depth + 1] = isXmlElement(object) ? object.children.filter(isXmlElement).values() : undefined;
  }

  override openDeclared(tag: Tag): void {
    super.open(tag);
    this.keptChildren[this.depth] = undefined;
  }

  override beginLeaf(tag: Tag): void {
    this.leaf = tag;
  }

  override endLeaf(value: PlainValue): void {
    const { leaf, namespaces } = this;
    if (leaf !== undefined && this.depth < this.maxDepth) {
      this.leaf = undefined;
      this.tape.add(LEAF, elementNameOf(leaf, namespaces, this.namespace, NO_DECLARATIONS), value);
    } else {
      this.openLeaf();
      this.text(value);
      this.close();
    }
  }

  override attribute(tag: Tag, value: PlainValue): void {
    const { tape, namespaces } = this;
    if (tag.namespace === XSI && tag.localName === 'type') this.usePrefix(prefixOf(String(value).trim()));
    // An extra attribute may collide with another, which the base class checks.
    if (tag.attributeName?.scope === namespaces.scope && !tape.hasExtraAttributes) {
      tape.add(ATTRIBUTE, tag.attributeName, this.withPrefixUses(value));
    } else {
      super.attribute(tag, '');
      tape.update(tape.length - 1, ATTRIBUTE, this.withPrefixUses(value));
    }
  }

  override extraAttribute(name: string, value: string, namespace?: string): void {
    this.tape.hasExtraAttributes = true;
    super.extraAttribute(name, value, namespace);
  }

  override text(value: PlainValue, asCdata = false): void {
    this.tape.add(asCdata ? CDATA : TEXT, undefined, this.withPrefixUses(value));
  }

  override prefixFor(uri: string, preferred: string): string {
    this.openLeaf();
    const prefix = super.prefixFor(uri, preferred);
    this.usePrefix(prefix);
    return prefix;
  }

  private openLeaf(): void {
    if (this.leaf !== undefined) super.open(this.leaf);
    this.leaf = undefined;
  }

  private usePrefix(prefix: string): void {
    const uri = this.namespaces.get(prefix);
    if (uri !== undefined) (this.prefixUses ??= []).push({ prefix, uri });
  }

  private withPrefixUses(value: PlainValue): PlainValue | WrittenText {
    const { prefixUses } = this;
    if (prefixUses === undefined) return value;
    this.prefixUses = undefined;
    return new WrittenText(String(value), prefixUses);
  }
}
