/** The order that the children of some elements have in common. Each child is given by its expanded name. */
export interface ChildOrder {
  /** Every name once, in an order that agrees with the samples as far as they agree with each other. */
  readonly names: string[];
  /** The names that alternate with others, as in `a b a`, so that separate lists would lose their order. */
  readonly interleaved: Set<string>;
}

/** Each sequence holds the names of one element's children. */
export function inferChildOrder(sequences: readonly (readonly string[])[]): ChildOrder {
  return {
    names: sortTopologically(predecessorsIn(sequences)),
    interleaved: new Set(sequences.flatMap(interleavedNamesIn)),
  };
}

/** The names that stand between two separate runs of one name, and that name itself. */
function interleavedNamesIn(sequence: readonly string[]): string[] {
  const runs = sequence.filter((name, index) => name !== sequence[index - 1]);
  const lastIndexes = new Map(runs.map((name, index) => [name, index]));
  const interleaved: string[] = [];
  let interleavedUntil = -1;
  for (const [index, name] of runs.entries()) {
    const lastIndex = lastIndexes.get(name)!;
    if (lastIndex > index) interleavedUntil = Math.max(interleavedUntil, lastIndex);
    if (index <= interleavedUntil) interleaved.push(name);
  }
  return interleaved;
}

/** For each name, the names that come just before it in some sequence. Only the first use of a name counts. */
function predecessorsIn(sequences: readonly (readonly string[])[]): Map<string, Set<string>> {
  const predecessors = new Map<string, Set<string>>();
  for (const sequence of sequences) {
    const distinct = [...new Set(sequence)];
    for (const [index, name] of distinct.entries()) {
      if (!predecessors.has(name)) predecessors.set(name, new Set());
      if (index > 0) predecessors.get(name)!.add(distinct[index - 1]);
    }
  }
  return predecessors;
}

/** Puts each name after its predecessors. Where they form a cycle, the name that was seen first goes first. */
function sortTopologically(predecessors: ReadonlyMap<string, ReadonlySet<string>>): string[] {
  const remaining = new Set(predecessors.keys());
  const isReady = (name: string): boolean => ![...predecessors.get(name)!].some((other) => remaining.has(other));
  const pickNext = (): string => {
    for (const name of remaining) {
      if (isReady(name)) return name;
    }
    const [first] = remaining;
    return first;
  };

  const sorted: string[] = [];
  while (remaining.size) {
    const next = pickNext();
    remaining.delete(next);
    sorted.push(next);
  }
  return sorted;
}
