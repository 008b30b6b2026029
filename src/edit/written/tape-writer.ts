// A writer that makes a tape in place of text. It neither escapes nor checks characters: only what has changed is
// printed, and it is checked then.
import { prefixOf } from '../../stream/characters.js';
import type { Limits } from '../../stream/limits.js';
import { NO_DECLARATIONS, XSI } from '../../stream/namespaces.js';
import { isXmlElement } from '../../stream/tree/xml-element.js';
import { elementNameOf } from '../../stream/writer/choose-name.js';
import type { NamespaceDeclaration, Tag } from '../../stream/writer/tag.js';
import type { PlainValue } from '../../stream/writer/text-sink.js';
import type { XmlName, XmlSink } from '../../stream/writer/xml-sink.js';
import { XmlWriter } from '../../stream/writer/xml-writer.js';
import { ATTRIBUTE, CDATA, COMMENT, ELEMENT, LEAF, OBJECT, TEXT, WrittenText } from './tape.js';
import type { PrefixUse, Tape } from './tape.js';

const NO_OBJECTS: Iterator<unknown> = { next: () => ({ done: true, value: undefined }) };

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
  findObject: () => unknown = () => undefined;
  private readonly openIndexes: number[];
  private readonly maxDepth: number;
  /** By depth, inside a kept or a converted element: the objects of the children that are yet to be opened. */
  private readonly innerObjects: (Iterator<unknown> | undefined)[] = [];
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
    const { depth } = this;
    if (depth > 0) this.tape.update(this.openIndexes[depth - 1], OBJECT, object);
    this.innerObjects[depth] = undefined;
  }

  override open(tag: Tag, declarations?: readonly NamespaceDeclaration[]): void {
    const { depth, innerObjects } = this;
    const siblings = innerObjects[depth];
    const object = siblings ? siblings.next().value : this.findObject();
    super.open(tag, declarations);
    this.tape.update(this.openIndexes[depth], ELEMENT, object);
    if (isXmlElement(object)) innerObjects[depth + 1] = object.children.filter(isXmlElement).values();
    else innerObjects[depth + 1] = (siblings ?? object) ? NO_OBJECTS : undefined;
  }

  override openDeclared(tag: Tag): void {
    super.open(tag);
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

  override prefixFor(uri: string, preferred: string, isRequired?: boolean): string {
    this.openLeaf();
    const prefix = super.prefixFor(uri, preferred, isRequired);
    this.usePrefix(prefix, isRequired);
    return prefix;
  }

  private openLeaf(): void {
    if (this.leaf !== undefined) super.open(this.leaf);
    this.leaf = undefined;
  }

  private usePrefix(prefix: string, isRequired?: boolean): void {
    const uri = this.namespaces.get(prefix);
    if (uri !== undefined) (this.prefixUses ??= []).push({ prefix, uri, isRequired });
  }

  private withPrefixUses(value: PlainValue): PlainValue | WrittenText {
    const { prefixUses } = this;
    if (prefixUses === undefined) return value;
    this.prefixUses = undefined;
    return new WrittenText(String(value), prefixUses);
  }
}
