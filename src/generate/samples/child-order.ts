/** What the children of one kind of element have in common. Each child is given by a key. */
export interface ChildOrder {
  /** Every key once, in an order that agrees with the samples as far as they agree with each other. */
  readonly keys: string[];
  /** The keys that alternate with others, as in `a b a`, so that separate lists would lose their order. */
  readonly interleaved: Set<string>;
}

export function orderOf(sequences: readonly (readonly string[])[]): ChildOrder {
  const predecessors = new Map<string, Set<string>>();
  const interleaved = new Set<string>();
  for (const sequence of sequences) {
    const runs = sequence.filter((key, index) => key !== sequence[index - 1]);
    const lastPlaces = new Map(runs.map((key, index) => [key, index]));
    let reach = -1;
    for (const [index, key] of runs.entries()) {
      if (lastPlaces.get(key)! > index) reach = Math.max(reach, lastPlaces.get(key)!);
      if (index <= reach) interleaved.add(key);
    }
    const distinct = [...lastPlaces.keys()];
    for (const [index, key] of distinct.entries()) {
      if (!predecessors.has(key)) predecessors.set(key, new Set());
      if (index) predecessors.get(key)!.add(distinct[index - 1]);
    }
  }

  const waiting = new Set(predecessors.keys());
  const keys: string[] = [];
  const isReady = (key: string): boolean => ![...predecessors.get(key)!].some((other) => waiting.has(other));
  while (waiting.size) {
    let [next] = waiting;
    for (const key of waiting) {
      if (!isReady(key)) continue;
      next = key;
      break;
    }
    waiting.delete(next);
    keys.push(next);
  }
  return { keys, interleaved };
}
