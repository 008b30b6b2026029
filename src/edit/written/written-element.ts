import { layoutOf } from '../../core/binding/content.js';
import type { Body, Content, ElementBinding } from '../../core/binding/model.js';
import type { Target } from '../../core/write/target.js';
import { listedContentOf, resolveObject } from '../../core/write/write-object.js';
import { localNameOf, prefixOf } from '../../stream/characters.js';
import { XMLNS, declaredPrefix } from '../../stream/namespaces.js';
import type { NamespaceDeclaration } from '../../stream/writer/tag.js';
import { claimsOf, type ExpandedName } from '../claims.js';
import { ATTRIBUTE, CDATA, COMMENT, ELEMENT, LEAF, OBJECT, Tape, WrittenText } from './tape.js';

export interface WrittenAttribute extends ExpandedName {
  readonly prefix: string;
  readonly value: WrittenText;
}

/** What is directly inside an element. */
interface Parts {
  readonly attributes: WrittenAttribute[];
  readonly declarations: NamespaceDeclaration[];
  readonly children: WrittenElement[];
  /** The children and the texts, in order. */
  readonly nodes: (WrittenElement | WrittenText)[];
  hasCdata: boolean;
}

/** An element on a tape. What is inside it is looked at only if it has changed. */
export class WrittenElement implements ExpandedName {
  /** With its prefix. */
  readonly name: string;
  readonly namespace: string;
  /** Absent inside a converted or a kept element. */
  binding: ElementBinding | undefined = undefined;
  /** What a strategy or a converter has put before it. */
  comment: string | undefined = undefined;
  private cachedParts: Parts | undefined = undefined;
  private cachedContent: Content | undefined = undefined;

  private constructor(
    readonly tape: Tape,
    readonly index: number,
    readonly parent: WrittenElement | undefined,
    private readonly target: Target,
    readonly localName: string,
  ) {
    ({ name: this.name, namespace: this.namespace } = tape.nameAt(index));
  }

  static rootOf(tape: Tape, target: Target, binding: ElementBinding): WrittenElement {
    const index = tape.kindAt(0) === COMMENT ? 1 : 0;
    const root = new WrittenElement(tape, index, undefined, target, localNameOf(tape.nameAt(index).name));
    root.binding = binding;
    return root;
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

  get attributes(): readonly WrittenAttribute[] {
    return this.parts.attributes;
  }

  get declarations(): readonly NamespaceDeclaration[] {
    return this.parts.declarations;
  }

  get children(): readonly WrittenElement[] {
    return this.parts.children;
  }

  get nodes(): readonly (WrittenElement | WrittenText)[] {
    return this.parts.nodes;
  }

  get hasCdata(): boolean {
    return this.parts.hasCdata;
  }

  get hasText(): boolean {
    return this.nodes.length > this.children.length;
  }

  /** All the text directly in it. */
  get ownText(): WrittenText {
    const texts = this.nodes.filter((node) => node instanceof WrittenText);
    const prefixUses = texts.flatMap((text) => text.prefixUses);
    return new WrittenText(texts.map(({ text }) => text).join(''), prefixUses);
  }

  findAttribute({ localName, namespace }: ExpandedName): WrittenAttribute | undefined {
    return this.attributes.find((attribute) => attribute.localName === localName && attribute.namespace === namespace);
  }

  namespaceOf(prefix: string): string | undefined {
    return this.declarations.find((declared) => declared.prefix === prefix)?.uri ?? this.parent?.namespaceOf(prefix);
  }

  isSame(other: WrittenElement): boolean {
    return this.tape.isSame(this.index, other.tape, other.index);
  }

  /** The element inside this one that stands for an object. */
  findDescendant(object: unknown): WrittenElement | undefined {
    const index = this.tape.indexOf(object);
    return index < 0 ? undefined : this.descendantAt(index);
  }

  /** An element of the same name and binding with nothing in it. */
  emptied(): WrittenElement {
    const tape = new Tape(1);
    tape.add(ELEMENT, this.tape.nameAt(this.index), undefined);
    const empty = new WrittenElement(tape, 0, this.parent, this.target, this.localName);
    empty.binding = this.binding;
    return empty;
  }

  private descendantAt(index: number): WrittenElement {
    if (index === this.index) return this;
    const { children } = this;
    let [low, high] = [0, children.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (children[middle].index <= index) low = middle;
      else high = middle - 1;
    }
    return children[low].descendantAt(index);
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
    const parts: Parts = { attributes: [], declarations: [], children: [], nodes: [], hasCdata: false };
    if (tape.kindAt(this.index) === LEAF) parts.nodes.push(tape.textAt(this.index));
    const end = tape.endOf(this.index);
    for (let index = this.index + 1; index < end; index = tape.endOf(index)) {
      const kind = tape.kindAt(index);
      if (kind <= LEAF) this.addChild(parts, index);
      else if (kind === ATTRIBUTE) this.addAttribute(parts, index);
      else if (kind !== COMMENT) parts.nodes.push(tape.textAt(index));
      if (kind === CDATA) parts.hasCdata = true;
    }
    const { body } = this;
    const claims = body ? claimsOf(body, this.namespace, parts.children) : [];
    claims.forEach((binding, position) => (parts.children[position].binding = binding));
    return parts;
  }

  private addChild({ children, nodes }: Parts, index: number): void {
    const { tape } = this;
    const { name } = tape.nameAt(index);
    const previous = children.at(-1);
    const localName = previous?.name === name ? previous.localName : localNameOf(name);
    const child = new WrittenElement(tape, index, this, this.target, localName);
    if (tape.kindAt(index - 1) === COMMENT) child.comment = tape.textAt(index - 1).text;
    children.push(child);
    nodes.push(child);
  }

  private addAttribute({ attributes, declarations }: Parts, index: number): void {
    const { name, namespace } = this.tape.nameAt(index);
    const value = this.tape.textAt(index);
    if (namespace === XMLNS) declarations.push({ prefix: declaredPrefix(name)!, uri: value.text });
    else attributes.push({ prefix: prefixOf(name), localName: localNameOf(name), namespace, value });
  }
}
