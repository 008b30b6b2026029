import { layoutOf } from '../../core/binding/content.js';
import type { Body, Content, ElementBinding } from '../../core/binding/model.js';
import type { Target } from '../../core/write/target.js';
import { listedContentOf } from '../../core/write/listed-content.js';
import { resolveObject } from '../../core/write/write-object.js';
import { localNameOf, prefixOf } from '../../stream/characters.js';
import { XMLNS, declaredPrefix } from '../../stream/namespaces.js';
import type { NamespaceDeclaration } from '../../stream/writer/tag.js';
import { createClaim, type ExpandedName } from '../claims.js';
import { lastAtMost } from '../sequences.js';
import { ATTRIBUTE, CDATA, COMMENT, ELEMENT, LEAF, OBJECT, Tape, UNCHANGED, WrittenText } from './tape.js';

export interface WrittenAttribute extends ExpandedName {
  readonly prefix: string;
  readonly value: WrittenText;
}

/** What is directly inside an element, but for its children. */
interface Parts {
  readonly attributes: WrittenAttribute[];
  readonly declarations: NamespaceDeclaration[];
  /** The texts, by how many children stand before each. */
  readonly texts: { readonly position: number; readonly text: WrittenText }[];
  hasCdata: boolean;
}

const NO_TEXT = new WrittenText('');

/** An element on a tape. What is inside it is looked at only if it has changed. */
export class WrittenElement implements ExpandedName {
  /** Absent inside a converted or a kept element. */
  binding: ElementBinding | undefined = undefined;
  /** What a strategy or a converter has put before it. */
  comment: string | undefined = undefined;
  private cachedParts: Parts | undefined = undefined;
  private cachedChildren: WrittenElement[] | undefined = undefined;
  private cachedContent: Content | undefined = undefined;

  private constructor(
    readonly tape: Tape,
    readonly index: number,
    readonly parent: WrittenElement | undefined,
    private readonly target: Target,
    readonly localName: string,
  ) {}

  static rootOf(tape: Tape, target: Target, binding: ElementBinding): WrittenElement {
    const root = WrittenElement.at(tape, tape.kindAt(0) === COMMENT ? 1 : 0, target);
    root.binding = binding;
    return root;
  }

  /** `previous` is the sibling before it. */
  private static at(
    tape: Tape,
    index: number,
    target: Target,
    parent?: WrittenElement,
    previous?: WrittenElement,
  ): WrittenElement {
    const { name } = tape.nameAt(index);
    const localName = previous?.name === name ? previous.localName : localNameOf(name);
    const element =
      tape.kindAt(index) === UNCHANGED
        ? new WrittenElement(tape.base!, tape.valueAt(index) as number, parent, target, localName)
        : new WrittenElement(tape, index, parent, target, localName);
    if (index > 0 && tape.kindAt(index - 1) === COMMENT) element.comment = tape.textAt(index - 1).text;
    return element;
  }

  /** With its prefix. */
  get name(): string {
    return this.tape.nameAt(this.index).name;
  }

  get namespace(): string {
    return this.tape.nameAt(this.index).namespace;
  }

  /** Whether it holds the fields of an object, as a nil element and a reference do not. */
  get holdsFields(): boolean {
    return this.tape.kindAt(this.index) === OBJECT;
  }

  /** The object that it is followed by. A plain value has none. */
  get object(): unknown {
    const kind = this.tape.kindAt(this.index);
    if (kind === LEAF) return undefined;
    const hasIdentity = kind === OBJECT || this.isKept || this.binding?.content.kind === 'converter';
    return hasIdentity ? this.tape.valueAt(this.index) : undefined;
  }

  /** Whether it is an `XmlElement`. */
  get isKept(): boolean {
    return this.binding ? this.binding.content.kind === 'tree' : this.parent!.isKept;
  }

  /** The content of its binding, or that of its object's own class. */
  get content(): Content | undefined {
    return (this.cachedContent ??= this.binding && this.resolveContent(this.binding));
  }

  get body(): Body | undefined {
    const { content } = this;
    return content?.kind === 'path' ? content.body : content && layoutOf(content)?.body;
  }

  /** How many entries it has on its tape. */
  get size(): number {
    return this.tape.endOf(this.index) - this.index;
  }

  get attributes(): readonly WrittenAttribute[] {
    return this.parts.attributes;
  }

  get declarations(): readonly NamespaceDeclaration[] {
    return this.parts.declarations;
  }

  get children(): readonly WrittenElement[] {
    return (this.cachedChildren ??= this.readChildren());
  }

  /** The children and the texts, in order. */
  get nodes(): readonly (WrittenElement | WrittenText)[] {
    const { children } = this;
    const { texts } = this.parts;
    const nodes = texts.flatMap(({ position, text }, index) => [
      ...children.slice(texts[index - 1]?.position ?? 0, position),
      text,
    ]);
    return nodes.concat(children.slice(texts.at(-1)?.position ?? 0));
  }

  get hasCdata(): boolean {
    return this.parts.hasCdata;
  }

  get hasText(): boolean {
    return this.parts.texts.length > 0;
  }

  /** All the text directly in it. */
  get ownText(): WrittenText {
    const texts = this.parts.texts.map(({ text }) => text);
    if (texts.length <= 1) return texts[0] ?? NO_TEXT;
    const prefixUses = texts.flatMap((text) => text.prefixUses);
    return new WrittenText(texts.map(({ text }) => text).join(''), prefixUses);
  }

  findAttribute({ localName, namespace }: ExpandedName): WrittenAttribute | undefined {
    return this.attributes.find((attribute) => attribute.localName === localName && attribute.namespace === namespace);
  }

  namespaceOf(prefix: string): string | undefined {
    return this.declarations.find((declared) => declared.prefix === prefix)?.uri ?? this.parent?.namespaceOf(prefix);
  }

  /** For an element of the base. */
  isSame(edited: WrittenElement): boolean {
    return edited.tape.isSame(edited.index, this.tape, this.index);
  }

  /** For the root of the base: the element that stands for an object. */
  findDescendant(object: unknown): WrittenElement | undefined {
    const index = this.tape.baseIndexOf(object);
    return index < 0 ? undefined : this.descendantAt(index);
  }

  /** Where its children are on its tape. */
  childIndexes(): number[] {
    const { tape } = this;
    const indexes: number[] = [];
    const end = tape.endOf(this.index);
    for (let index = this.index + 1; index < end; index = tape.endOf(index)) {
      if (tape.kindAt(index) <= UNCHANGED) indexes.push(index);
    }
    return indexes;
  }

  /** The same element without some of its children. */
  abridged(isOmitted: Uint8Array): WrittenElement {
    const element = new WrittenElement(this.tape, this.index, this.parent, this.target, this.localName);
    element.binding = this.binding;
    element.cachedParts = this.parts;
    element.cachedChildren = element.readChildren(isOmitted);
    return element;
  }

  /** An element of the same name and binding with nothing in it. */
  emptied(): WrittenElement {
    const tape = new Tape();
    tape.add(ELEMENT, this.tape.nameAt(this.index), undefined);
    const empty = new WrittenElement(tape, 0, this.parent, this.target, this.localName);
    empty.binding = this.binding;
    return empty;
  }

  private descendantAt(index: number): WrittenElement {
    if (index === this.index) return this;
    const { children } = this;
    return children[lastAtMost(index, children.length, (position) => children[position].index)].descendantAt(index);
  }

  private resolveContent(binding: ElementBinding): Content {
    const value = this.tape.valueAt(this.index);
    const isObjectKnown = this.tape.kindAt(this.index) !== LEAF && value !== undefined;
    if (!isObjectKnown) return binding.content;
    const content = binding.content.kind === 'any' ? listedContentOf(binding, value) : binding.content;
    return content.kind === 'object' ? resolveObject(this.target, binding, content, value).content : content;
  }

  private get parts(): Parts {
    return (this.cachedParts ??= this.readParts());
  }

  private readParts(): Parts {
    const { tape } = this;
    const parts: Parts = { attributes: [], declarations: [], texts: [], hasCdata: false };
    if (tape.kindAt(this.index) === LEAF) parts.texts.push({ position: 0, text: tape.textAt(this.index) });
    const end = tape.endOf(this.index);
    for (let index = this.index + 1, position = 0; index < end; index = tape.endOf(index)) {
      const kind = tape.kindAt(index);
      if (kind <= UNCHANGED) position++;
      else if (kind === ATTRIBUTE) this.addAttribute(parts, index);
      else if (kind !== COMMENT) parts.texts.push({ position, text: tape.textAt(index) });
      if (kind === CDATA) parts.hasCdata = true;
    }
    return parts;
  }

  private readChildren(isOmitted?: Uint8Array): WrittenElement[] {
    const { tape, body, target } = this;
    const children: WrittenElement[] = [];
    const claim = body && createClaim(body, this.namespace);
    const end = tape.endOf(this.index);
    for (let index = this.index + 1, position = 0; index < end; index = tape.endOf(index)) {
      if (tape.kindAt(index) > UNCHANGED || isOmitted?.[position++]) continue;
      const child = WrittenElement.at(tape, index, target, this, children.at(-1));
      child.binding = claim?.(child);
      children.push(child);
    }
    return children;
  }

  private addAttribute({ attributes, declarations }: Parts, index: number): void {
    const { name, namespace } = this.tape.nameAt(index);
    const value = this.tape.textAt(index);
    if (namespace === XMLNS) declarations.push({ prefix: declaredPrefix(name)!, uri: value.text });
    else attributes.push({ prefix: prefixOf(name), localName: localNameOf(name), namespace, value });
  }
}
