/** Indexes by a key. Those of one key are taken in the order in which they were given. */
export class Queues<Key> {
  private readonly stacks = new Map<Key, number[]>();

  /** An index with no key is left out. */
  constructor(indexes: Iterable<number>, keyOf: (index: number) => Key | undefined) {
    for (const index of [...indexes].reverse()) {
      const key = keyOf(index);
      if (key === undefined) continue;
      const stack = this.stacks.get(key);
      if (stack) stack.push(index);
      else this.stacks.set(key, [index]);
    }
  }

  /** How many different keys there are. */
  get size(): number {
    return this.stacks.size;
  }

  take(key: Key): number | undefined {
    return this.stacks.get(key)?.pop();
  }
}
