// What the writer wrote for an object, as flat arrays. The tape made on opening is the record of what was read, and two
// tapes are compared without building a node.
import type { XmlName } from '../../stream/writer/xml-sink.js';

/** An element. The entries inside it follow, and its value is the object that it stands for, if that is known. */
export const ELEMENT = 0;
/** The same, for an object whose fields are written. */
export const OBJECT = 1;
/** An element that has nothing but the text in its value. */
export const LEAF = 2;
/** An attribute, or a namespace declaration. */
export const ATTRIBUTE = 3;
export const TEXT = 4;
export const CDATA = 5;
export const COMMENT = 6;

const KIND_BITS = 3;
const KIND_MASK = (1 << KIND_BITS) - 1;

/** So many objects are searched for one by one, which is quicker than indexing them all. */
const SEARCHES_BEFORE_INDEXING = 8;

/** A prefix that a value uses, and the namespace that it stood for there. */
export interface PrefixUse {
  readonly prefix: string;
  readonly uri: string;
}

/** The text of an attribute or an element. A document may have other prefixes for the qualified names in it. */
export class WrittenText {
  constructor(
    readonly text: string,
    readonly prefixUses: readonly PrefixUse[] = [],
  ) {}

  equals({ text, prefixUses }: WrittenText): boolean {
    return text === this.text && prefixUses.every(({ uri }, index) => uri === this.prefixUses[index]?.uri);
  }
}

export class Tape {
  length = 0;
  /** Whether a strategy, a converter or kept content has written an attribute. */
  hasExtraAttributes = false;
  private readonly names: (XmlName | undefined)[];
  private readonly values: unknown[];
  /** The kind of each entry, and above that how many entries are inside it. */
  private heads: Int32Array;
  private searches = 0;
  private indexesByObject: Map<unknown, number> | undefined = undefined;
  /** Where {@link isSame} last found a difference. It is asked again for each element around that place. */
  private lastDifference = { other: this as Tape, index: -1, otherIndex: -1 };

  constructor(expectedLength: number) {
    this.heads = new Int32Array(expectedLength + 1);
    this.names = new Array(expectedLength);
    this.values = new Array(expectedLength);
  }

  /** Gives the index of the new entry. */
  add(kind: number, name: XmlName | undefined, value: unknown): number {
    const index = this.length++;
    if (index === this.heads.length) this.grow();
    this.heads[index] = kind;
    this.names[index] = name;
    this.values[index] = value;
    return index;
  }

  update(index: number, kind: number, value: unknown): void {
    this.heads[index] = kind;
    this.values[index] = value;
  }

  /** Ends the element at `index`. */
  close(index: number): void {
    this.heads[index] |= (this.length - index - 1) << KIND_BITS;
  }

  kindAt(index: number): number {
    return this.heads[index] & KIND_MASK;
  }

  nameAt(index: number): XmlName {
    return this.names[index]!;
  }

  valueAt(index: number): unknown {
    return this.values[index];
  }

  textAt(index: number): WrittenText {
    const value = this.values[index];
    return value instanceof WrittenText ? value : new WrittenText(String(value));
  }

  /** The index after an entry and all that is inside it. */
  endOf(index: number): number {
    return index + 1 + (this.heads[index] >> KIND_BITS);
  }

  /** The index of an element that stands for the object, or -1. */
  indexOf(object: unknown): number {
    if (this.searches++ < SEARCHES_BEFORE_INDEXING) return this.values.indexOf(object);
    this.indexesByObject ??= this.indexObjects();
    return this.indexesByObject.get(object) ?? -1;
  }

  /** Whether two elements have the same content, written from the same objects. */
  isSame(index: number, other: Tape, otherIndex: number): boolean {
    const { heads, names, values, lastDifference } = this;
    const end = this.endOf(index);
    const shift = otherIndex - index;
    const isComparedAgain =
      lastDifference.other === other && lastDifference.otherIndex === lastDifference.index + shift;
    if (isComparedAgain && lastDifference.index >= index && lastDifference.index < end) return false;
    for (let i = index; i < end; i++) {
      const j = i + shift;
      if (heads[i] === other.heads[j] && names[i] === other.names[j] && values[i] === other.values[j]) continue;
      if (this.isEquivalent(i, other, j)) continue;
      this.lastDifference = { other, index: i, otherIndex: j };
      return false;
    }
    return true;
  }

  /** The writer makes a name anew for each scope, and a text with prefixes anew each time. */
  private isEquivalent(index: number, other: Tape, otherIndex: number): boolean {
    const [name, otherName] = [this.names[index], other.names[otherIndex]];
    const [value, otherValue] = [this.values[index], other.values[otherIndex]];
    const isSameName = name?.name === otherName?.name && name?.namespace === otherName?.namespace;
    const areTexts = value instanceof WrittenText && otherValue instanceof WrittenText;
    const isSameValue = areTexts ? value.equals(otherValue) : value === otherValue;
    return this.heads[index] === other.heads[otherIndex] && isSameName && isSameValue;
  }

  private indexObjects(): Map<unknown, number> {
    const indexes = new Map<unknown, number>();
    for (let index = this.length - 1; index >= 0; index--) {
      if (this.kindAt(index) <= OBJECT) indexes.set(this.values[index], index);
    }
    return indexes;
  }

  private grow(): void {
    const heads = new Int32Array(2 * this.heads.length);
    heads.set(this.heads);
    this.heads = heads;
  }
}
