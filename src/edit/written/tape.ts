// What the writer wrote for an object, as a flat list of entries. The base tape, which is made on opening, is the record
// of what was read. On a later tape, an object that has not changed is one entry, which points into the base.
import type { XmlName } from '../../stream/writer/xml-sink.js';
import { ObjectList } from './object-list.js';

/** An element. The entries inside it follow, and its value is the object that it stands for, if that is known. */
export const ELEMENT = 0;
/** The same, for an object whose fields are written. */
export const OBJECT = 1;
/** An element that has nothing but the text in its value. */
export const LEAF = 2;
/** An element that is as it is on the base tape. Its value is its index there. */
export const UNCHANGED = 3;
/** An attribute, or a namespace declaration. */
export const ATTRIBUTE = 4;
export const TEXT = 5;
export const CDATA = 6;
export const COMMENT = 7;

const KIND_BITS = 3;
const KIND_MASK = (1 << KIND_BITS) - 1;

// The slots of an entry. Its head holds its kind, and above that how many entries are inside it.
const HEAD = 0;
const NAME = 1;
const VALUE = 2;
const ENTRY_LENGTH = 3;

/** Entries are kept in blocks, since one large array is copied as it grows, and costs the garbage collector more. */
const BLOCK_BITS = 6;
const BLOCK_MASK = (1 << BLOCK_BITS) - 1;

/** A prefix that a value uses, and the namespace that it stood for there. */
export interface PrefixUse {
  readonly prefix: string;
  readonly uri: string;
  /** Whether the name would be read as another value if it had no prefix. */
  readonly isRequired?: boolean;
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
  /** Those of the base tape. */
  private readonly objects: ObjectList;
  /** For each of those objects, whether it is on this tape too. */
  private readonly hasObject: Uint8Array;
  private readonly blocks: unknown[][] = [];
  private expectedOrdinal = 0;

  /** `base` is absent for the base tape itself. */
  constructor(readonly base?: Tape) {
    this.objects = base?.objects ?? new ObjectList();
    this.hasObject = new Uint8Array(this.objects.tapeIndexes.length);
  }

  /** Gives the index of the new entry. */
  add(kind: number, name: XmlName | undefined, value: unknown): number {
    const index = this.length++;
    if (index >> BLOCK_BITS === this.blocks.length) this.blocks.push(new Array(ENTRY_LENGTH << BLOCK_BITS));
    const block = this.blockOf(index);
    const start = startInBlock(index);
    block[start + HEAD] = kind;
    block[start + NAME] = name;
    block[start + VALUE] = value;
    return index;
  }

  update(index: number, kind: number, value: unknown): void {
    const block = this.blockOf(index);
    block[startInBlock(index) + HEAD] = kind;
    block[startInBlock(index) + VALUE] = value;
  }

  /** Ends the element at `index`. */
  close(index: number): void {
    const object = this.valueAt(index);
    this.blockOf(index)[startInBlock(index) + HEAD] = this.headAt(index) | ((this.length - index - 1) << KIND_BITS);
    if (object === undefined) return;
    if (this.base === undefined) this.objects.add(object, index);
    else this.collapseIfUnchanged(this.base, index, object);
  }

  kindAt(index: number): number {
    return this.headAt(index) & KIND_MASK;
  }

  nameAt(index: number): XmlName {
    return this.blockOf(index)[startInBlock(index) + NAME] as XmlName;
  }

  valueAt(index: number): unknown {
    return this.blockOf(index)[startInBlock(index) + VALUE];
  }

  textAt(index: number): WrittenText {
    const value = this.valueAt(index);
    return value instanceof WrittenText ? value : new WrittenText(String(value));
  }

  /** The index after an entry and all that is inside it. */
  endOf(index: number): number {
    return index + 1 + (this.headAt(index) >> KIND_BITS);
  }

  /** The index on the base tape of an element that stands for the object, or -1. */
  baseIndexOf(object: unknown): number {
    return this.objects.tapeIndexes[this.objects.ordinalOf(object)] ?? -1;
  }

  /** Whether an object that was read is on this tape too. */
  has(object: unknown): boolean {
    return this.hasObject[this.objects.ordinalOf(object)] === 1;
  }

  /** Whether an entry has the same content as one on the base tape, written from the same objects. */
  isSame(index: number, base: Tape, baseIndex: number): boolean {
    if (this === base && index === baseIndex) return true;
    if (!this.hasSameSlots(index, base, baseIndex)) return false;
    const end = this.endOf(index);
    const baseEnd = base.endOf(baseIndex);
    let inner = index + 1;
    let baseInner = baseIndex + 1;
    for (; inner < end && baseInner < baseEnd; inner = this.endOf(inner), baseInner = base.endOf(baseInner)) {
      if (!this.isSameChild(inner, base, baseInner)) return false;
    }
    return inner === end && baseInner === baseEnd;
  }

  /** As {@link isSame}, for any entry inside an element. */
  isSameChild(index: number, base: Tape, baseIndex: number): boolean {
    const kind = this.kindAt(index);
    if (kind === UNCHANGED) return this.base!.isSame(this.valueAt(index) as number, base, baseIndex);
    if (kind > OBJECT) return this.hasSameSlots(index, base, baseIndex);
    // An object that has not been collapsed has been compared already.
    const isChanged = this.base !== undefined && this.valueAt(index) !== undefined;
    return !isChanged && this.isSame(index, base, baseIndex);
  }

  private hasSameSlots(index: number, base: Tape, baseIndex: number): boolean {
    const block = this.blockOf(index);
    const baseBlock = base.blockOf(baseIndex);
    const start = startInBlock(index);
    const baseStart = startInBlock(baseIndex);
    return (
      (((block[start + HEAD] as number) ^ (baseBlock[baseStart + HEAD] as number)) & KIND_MASK) === 0 &&
      isSameName(block[start + NAME] as XmlName, baseBlock[baseStart + NAME] as XmlName) &&
      isSameValue(block[start + VALUE], baseBlock[baseStart + VALUE])
    );
  }

  private collapseIfUnchanged(base: Tape, index: number, object: unknown): void {
    const ordinal = this.objects.ordinalOf(object, this.expectedOrdinal);
    if (ordinal < 0) return;
    this.expectedOrdinal = ordinal + 1;
    this.hasObject[ordinal] = 1;
    const baseIndex = this.objects.tapeIndexes[ordinal];
    if (!this.isSame(index, base, baseIndex)) return;
    this.update(index, UNCHANGED, baseIndex);
    this.length = index + 1;
  }

  private headAt(index: number): number {
    return this.blockOf(index)[startInBlock(index) + HEAD] as number;
  }

  private blockOf(index: number): unknown[] {
    return this.blocks[index >> BLOCK_BITS];
  }
}

/** The writer makes a name anew for each scope. */
function isSameName(first: XmlName | undefined, second: XmlName | undefined): boolean {
  return first === second || (first?.name === second?.name && first?.namespace === second?.namespace);
}

function isSameValue(first: unknown, second: unknown): boolean {
  return first === second || (first instanceof WrittenText && second instanceof WrittenText && first.equals(second));
}

function startInBlock(index: number): number {
  return (index & BLOCK_MASK) * ENTRY_LENGTH;
}
