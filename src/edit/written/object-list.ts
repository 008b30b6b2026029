/** So many objects are searched for one by one, which is quicker than indexing them all. */
const SEARCHES_BEFORE_INDEXING = 8;

/** The objects that were read, in the order in which their elements end, and where those are on the tape. */
export class ObjectList {
  readonly tapeIndexes: number[] = [];
  private readonly objects: unknown[] = [];
  private searches = 0;
  private ordinals: Map<unknown, number> | undefined = undefined;

  add(object: unknown, tapeIndex: number): void {
    this.objects.push(object);
    this.tapeIndexes.push(tapeIndex);
  }

  /** The place of an object in the list, or -1. It is most likely the `expected` one. */
  ordinalOf(object: unknown, expected = 0): number {
    const { objects } = this;
    if (objects[expected] === object) return expected;
    if (this.searches++ < SEARCHES_BEFORE_INDEXING) return objects.indexOf(object);
    this.ordinals ??= this.index();
    return this.ordinals.get(object) ?? -1;
  }

  private index(): Map<unknown, number> {
    const ordinals = new Map<unknown, number>();
    for (let ordinal = this.objects.length - 1; ordinal >= 0; ordinal--) ordinals.set(this.objects[ordinal], ordinal);
    return ordinals;
  }
}
