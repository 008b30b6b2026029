// Which entries of a list or a map stay where they are, which move, and which come and go.
import { entryKeyOf } from '../written/content-key.js';
import type { WrittenElement } from '../written/written-element.js';
import type { Merger, Original } from './context.js';
import { Queues } from './queues.js';
import { alignEqual, longestIncreasing } from '../sequences.js';

const NONE = -1;

/** An entry that is written at a new place. */
export interface Arrival {
  readonly edited: WrittenElement;
  /** Present if it comes from another place in the same list. */
  readonly original: Original | undefined;
}

/** What changes between two entries that stay, or between one and an end of the list. */
export interface Gap {
  readonly after: Original | undefined;
  readonly before: Original | undefined;
  readonly leaving: readonly Original[];
  readonly arriving: readonly Arrival[];
}

export interface Matching {
  /** For each edited entry, its original if that stays where it is. */
  readonly staying: readonly (Original | undefined)[];
  /** Only those in which something changes. */
  readonly gaps: readonly Gap[];
}

/** Indexes of originals and of edited entries. */
interface Range {
  readonly originalStart: number;
  readonly originalEnd: number;
  readonly start: number;
  readonly end: number;
}

export function matchEntries(
  merger: Merger,
  originals: readonly Original[],
  edited: readonly WrittenElement[],
): Matching {
  return new Matcher(merger, originals, edited).match();
}

class Matcher {
  /** For each edited entry, the index of its original. */
  private readonly partners: number[];
  private readonly isTaken: Uint8Array;

  constructor(
    private readonly merger: Merger,
    private readonly originals: readonly Original[],
    private readonly edited: readonly WrittenElement[],
  ) {
    this.partners = new Array<number>(edited.length).fill(NONE);
    this.isTaken = new Uint8Array(originals.length);
  }

  match(): Matching {
    const { originals, partners } = this;
    const middle = this.pairEnds();
    this.pairByIdentity(middle);
    this.pairByKey(middle);
    const staying: (Original | undefined)[] = partners.map((partner) =>
      partner === NONE ? undefined : originals[partner],
    );
    staying.fill(undefined, middle.start, middle.end);
    for (const index of this.chooseStaying(middle)) staying[index] = originals[partners[index]];
    for (const range of this.rangesBetween(staying)) this.pairInPlace(range, staying);
    return { staying, gaps: this.rangesBetween(staying).map((range) => this.gapOf(range)) };
  }

  private pair(originalIndex: number, index: number): void {
    this.partners[index] = originalIndex;
    this.isTaken[originalIndex] = 1;
  }

  /** Pairs what both lists start and end with, and gives the rest. */
  private pairEnds(): Range {
    const { originals, edited } = this;
    const isPair = (originalIndex: number, index: number): boolean => {
      const { base } = originals[originalIndex];
      return base.object === undefined ? base.isSame(edited[index]) : base.object === edited[index].object;
    };
    let [start, originalEnd, end] = [0, originals.length, edited.length];
    for (; start < originalEnd && start < end && isPair(start, start); start++) this.pair(start, start);
    while (start < originalEnd && start < end && isPair(originalEnd - 1, end - 1)) this.pair(--originalEnd, --end);
    return { originalStart: start, originalEnd, start, end };
  }

  /** Most objects follow the one that they followed before, and need not be looked up. */
  private pairByIdentity(range: Range): void {
    const { originals, edited, isTaken } = this;
    const objectAt = (index: number): unknown => originals[index].base.object;
    let byObject: Queues<unknown> | undefined;
    let next = range.originalStart;
    for (let index = range.start; index < range.end; index++) {
      const { object } = edited[index];
      if (object === undefined) continue;
      const isAt = (at: number): boolean => at < range.originalEnd && !isTaken[at] && objectAt(at) === object;
      let found = isAt(next) ? next : isAt(next + 1) ? next + 1 : undefined;
      if (found === undefined && this.merger.wasRead(edited[index])) {
        byObject ??= new Queues(this.freeOriginals(range), objectAt);
        do found = byObject.take(object);
        while (found !== undefined && isTaken[found]);
      }
      if (found === undefined) continue;
      this.pair(found, index);
      next = found + 1;
    }
  }

  /** An object that has come from another list, or gone to one, is not taken for an equal one. */
  private pairByKey(range: Range): void {
    const { merger, originals, edited } = this;
    const free = this.freeOriginals(range).filter((index) => !merger.remains(originals[index].base));
    const entries = free.length > 0 ? this.freeEntries(range).filter((index) => !merger.wasRead(edited[index])) : [];
    if (entries.length === 0) return;
    const originalKeys = free.map((index) => entryKeyOf(originals[index].base));
    const keys = entries.map((index) => entryKeyOf(edited[index]));
    const hasRepeats = new Set(originalKeys).size < free.length || new Set(keys).size < keys.length;
    if (hasRepeats) alignEqual(originalKeys, keys, (first, second) => this.pair(free[first], entries[second]));

    const byKey = new Queues(free.keys(), (position) =>
      this.isTaken[free[position]] ? undefined : originalKeys[position],
    );
    for (const [position, index] of entries.entries()) {
      const found = this.partners[index] === NONE ? byKey.take(keys[position]) : undefined;
      if (found !== undefined) this.pair(free[found], index);
    }
  }

  /** As many as can stay. If it is as good, they are those that kept their index, so that two entries change places. */
  private chooseStaying({ start, end }: Range): number[] {
    const partners = this.partners.slice(start, end);
    const longest = longestIncreasing(partners).map((position) => start + position);
    const unmoved = partners.filter((partner, position) => partner === start + position);
    return unmoved.length >= longest.length ? unmoved : longest;
  }

  /** A plain value that takes the place of another is a change of that one. */
  private pairInPlace(range: Range, staying: (Original | undefined)[]): void {
    const free = this.freeOriginals(range);
    for (const [position, index] of this.freeEntries(range).slice(0, free.length).entries()) {
      const original = this.originals[free[position]];
      const entry = this.edited[index];
      if (!isPlain(original.base) || !isPlain(entry) || original.base.name !== entry.name) continue;
      this.pair(free[position], index);
      staying[index] = original;
    }
  }

  /** The ranges between the entries that stay, but for the empty ones. */
  private rangesBetween(staying: readonly (Original | undefined)[]): Range[] {
    const ranges: Range[] = [];
    let [originalStart, start] = [0, 0];
    for (let end = 0; end <= staying.length; end++) {
      if (end < staying.length && staying[end] === undefined) continue;
      const originalEnd = end < staying.length ? this.partners[end] : this.originals.length;
      if (originalStart < originalEnd || start < end) ranges.push({ originalStart, originalEnd, start, end });
      originalStart = originalEnd + 1;
      start = end + 1;
    }
    return ranges;
  }

  private gapOf({ originalStart, originalEnd, start, end }: Range): Gap {
    const { originals, partners } = this;
    return {
      after: originals[originalStart - 1],
      before: originals[originalEnd],
      leaving: originals.slice(originalStart, originalEnd),
      arriving: indexesOf(start, end).map((index) => ({
        edited: this.edited[index],
        original: originals[partners[index]],
      })),
    };
  }

  private freeOriginals({ originalStart, originalEnd }: Range): number[] {
    return indexesOf(originalStart, originalEnd).filter((index) => !this.isTaken[index]);
  }

  private freeEntries({ start, end }: Range): number[] {
    return indexesOf(start, end).filter((index) => this.partners[index] === NONE);
  }
}

/** Whether only its place tells an entry from the others. */
function isPlain(entry: WrittenElement): boolean {
  return entry.object === undefined && entry.content?.kind !== 'entry';
}

function indexesOf(start: number, end: number): number[] {
  const indexes: number[] = [];
  for (let index = start; index < end; index++) indexes.push(index);
  return indexes;
}
