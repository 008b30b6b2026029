// Searching and lining up sequences.

/** After so many edits the search for the fewest goes on from the best place so far, which keeps its time linear. */
const MAX_EDITS_AT_ONCE = 64;

/** The last of `count` positions whose number is at most `limit`, or -1. The numbers must be sorted. */
export function lastAtMost(limit: number, count: number, numberAt: (position: number) => number): number {
  let [low, high] = [-1, count - 1];
  if (count > 0 && numberAt(high) <= limit) return high;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (numberAt(middle) <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The positions of a longest increasing subsequence of different numbers. Negative ones are passed over. */
export function longestIncreasing(numbers: readonly number[]): number[] {
  /** By length, the position of the least number that ends a run. */
  const ends: number[] = [];
  const predecessors = new Int32Array(numbers.length);
  const numberAt = (length: number): number => numbers[ends[length]];
  numbers.forEach((number, position) => {
    if (number < 0) return;
    const shorter = lastAtMost(number, ends.length, numberAt);
    predecessors[position] = shorter < 0 ? -1 : ends[shorter];
    ends[shorter + 1] = position;
  });
  const run: number[] = [];
  for (let position = ends.at(-1) ?? -1; position >= 0; position = predecessors[position]) run.push(position);
  return run.reverse();
}

/** A way through both sequences: one edit after `previous`, and then the equal items from `start` up to `end`. */
interface Path {
  /** Positions in the first sequence. */
  readonly start: number;
  readonly end: number;
  /** The position in the second sequence, less that in the first. */
  readonly diagonal: number;
  readonly previous: Path | undefined;
}

/**
 * Calls `pair` for the items that stay, when the fewest are inserted, removed or replaced. The method is Ukkonen's: for
 * each count of edits, the furthest place that can be reached on each diagonal.
 */
export function alignEqual(
  before: readonly string[],
  after: readonly string[],
  pair: (indexBefore: number, indexAfter: number) => void,
): void {
  const follow = (start: number, diagonal: number, previous?: Path): Path | undefined => {
    if (start > before.length || start + diagonal > after.length) return undefined;
    let end = start;
    while (end < before.length && before[end] === after[end + diagonal]) end++;
    return { start, end, diagonal, previous };
  };
  const progressOf = ({ end, diagonal }: Path): number => 2 * end + diagonal;

  let best = follow(0, 0)!;
  let paths: (Path | undefined)[] = [best];
  while (progressOf(best) < before.length + after.length) {
    const last = paths.length > 2 * MAX_EDITS_AT_ONCE ? [best] : paths;
    paths = Array.from({ length: last.length + 2 }, (_, index) => {
      const [inserting, replacing, removing] = [last[index - 2], last[index - 1], last[index]];
      const choices = [
        replacing && follow(replacing.end + 1, replacing.diagonal, replacing),
        removing && follow(removing.end + 1, removing.diagonal - 1, removing),
        inserting && follow(inserting.end, inserting.diagonal + 1, inserting),
      ];
      return choices.reduce((first, second) => (second && second.end > (first?.end ?? -1) ? second : first));
    });
    for (const path of paths) if (path && progressOf(path) > progressOf(best)) best = path;
  }
  for (let path: Path | undefined = best; path; path = path.previous) {
    for (let index = path.start; index < path.end; index++) pair(index, index + path.diagonal);
  }
}
