// Most entries of a long list are as they were. Of each run of those, the merge needs only the first and the last, so no
// node is made for the others.
import { localNameOf } from '../../stream/characters.js';
import { lastAtMost } from '../sequences.js';
import { UNCHANGED } from '../written/tape.js';
import type { WrittenElement } from '../written/written-element.js';
import type { Merger, Original } from './context.js';
import { groupChildren, type Group } from './groups.js';
import { matchEntries } from './match-entries.js';
import { isProvenInOrder, originalsOf } from './originals.js';

const MIN_RUN_LENGTH = 4;
/** An element with fewer is not worth the search. */
const MIN_CHILDREN = 16;

/** Children of one name that are the same in both versions. Each start is a position among the children. */
interface Run {
  readonly baseStart: number;
  readonly start: number;
  readonly length: number;
}

/** An element in its three versions, each without the insides of the runs. Gives `undefined` if that would mislead. */
export function abridge(
  merger: Merger,
  { source, base }: Original,
  edited: WrittenElement,
): [Original, WrittenElement] | undefined {
  if (merger.renumbers || base.body === undefined || base.body.mixed || base.size < MIN_CHILDREN) return undefined;
  const [baseIndexes, indexes] = [base.childIndexes(), edited.childIndexes()];
  const allRuns = indexes.length < MIN_CHILDREN ? [] : findRuns(base, baseIndexes, edited, indexes);
  if (allRuns.length === 0) return undefined;
  const nameAt = (position: number): string => base.tape.nameAt(baseIndexes[position]).name;
  const name = nameAt(allRuns.reduce((longest, run) => (run.length > longest.length ? run : longest)).baseStart);
  const runs = allRuns.filter(({ baseStart }) => nameAt(baseStart) === name);

  const isOmittedInBase = insidesOf(runs, baseIndexes.length, (run) => run.baseStart);
  const isOmitted = insidesOf(runs, indexes.length, (run) => run.start);
  const isNamesakeOmitted = isOmittedInBase.filter((_, position) => nameAt(position) === name);
  const shortSource = source.abridged(localNameOf(name), isNamesakeOmitted);
  if (shortSource === undefined) return undefined;
  const original = { source: shortSource, base: base.abridged(isOmittedInBase) };
  const shortEdited = edited.abridged(isOmitted);
  const group = groupChildren(original, shortEdited).find(({ bases }) => bases.some((child) => child.name === name))!;
  const ends = endsOf(original.base, isOmittedInBase);
  const partners = new Map(endsOf(shortEdited, isOmitted).map((end, index) => [end, ends[index]]));
  return keepsPartners(merger, group, partners) ? [original, shortEdited] : undefined;
}

function findRuns(
  base: WrittenElement,
  baseIndexes: readonly number[],
  edited: WrittenElement,
  indexes: readonly number[],
): Run[] {
  const { tape } = edited;
  const isSameAt = (position: number, basePosition: number): boolean =>
    basePosition >= 0 &&
    basePosition < baseIndexes.length &&
    tape.isSameChild(indexes[position], base.tape, baseIndexes[basePosition]);
  /** An object says where it was. A plain value may be as far from the end as it was. */
  const guess = (position: number): number =>
    tape.kindAt(indexes[position]) === UNCHANGED
      ? positionOf(tape.valueAt(indexes[position]) as number, baseIndexes)
      : position + baseIndexes.length - indexes.length;
  const lengthOfRun = (start: number, baseStart: number): number => {
    const { name } = tape.nameAt(indexes[start]);
    const hasName = (position: number): boolean =>
      position < indexes.length && tape.nameAt(indexes[position]).name === name;
    let length = 0;
    while (hasName(start + length) && isSameAt(start + length, baseStart + length)) length++;
    return length;
  };

  const runs: Run[] = [];
  let basePosition = 0;
  for (let start = 0; start < indexes.length;) {
    const baseStart = isSameAt(start, basePosition) ? basePosition : guess(start);
    const length = lengthOfRun(start, baseStart);
    const last = runs.at(-1);
    const isInOrder = last === undefined || baseStart >= last.baseStart + last.length;
    if (length >= MIN_RUN_LENGTH && isInOrder) runs.push({ baseStart, start, length });
    basePosition = length > 0 ? baseStart + length : basePosition + 1;
    start += Math.max(1, length);
  }
  return runs;
}

/** The position of a number in a sorted list, or -1. */
function positionOf(index: number, indexes: readonly number[]): number {
  const position = lastAtMost(index, indexes.length, (at) => indexes[at]);
  return indexes[position] === index ? position : -1;
}

/** For each of `count` children, 1 if it is in a run, and neither the first nor the last of that. */
function insidesOf(runs: readonly Run[], count: number, startOf: (run: Run) => number): Uint8Array {
  const isInside = new Uint8Array(count);
  for (const run of runs) isInside.fill(1, startOf(run) + 1, startOf(run) + run.length - 1);
  return isInside;
}

/** The first and the last child of each run. */
function endsOf({ children }: WrittenElement, isOmitted: Uint8Array): WrittenElement[] {
  const ends: WrittenElement[] = [];
  for (let position = 0, count = 0; position < isOmitted.length; position++) {
    if (isOmitted[position]) continue;
    if (isOmitted[position - 1] || isOmitted[position + 1]) ends.push(children[count]);
    count++;
  }
  return ends;
}

/** Whether the entries pair up with the source by their order, and each in `partners` stays as its partner's edit. */
function keepsPartners(merger: Merger, group: Group, partners: Map<WrittenElement, WrittenElement>): boolean {
  const { binding, edited } = group;
  if (!binding?.repeats || binding.overlap || !isProvenInOrder(group, merger.reread)) return false;
  const { staying } = matchEntries(merger, originalsOf(group, merger.reread), edited);
  const kept = edited.filter((entry, index) => partners.has(entry) && partners.get(entry) === staying[index]?.base);
  return kept.length === partners.size;
}
