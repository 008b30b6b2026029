import { copyString } from '../characters.js';

/** How many different child names of one element are counted. It bounds the memory that a stream can take. */
const MAX_COUNTED_NAMES = 10_000;

interface OpenElement {
  readonly name: string;
  /** Its number among the siblings of the same name, from 1. */
  readonly ordinal: number;
  readonly offset: number;
  /** How many children of each name it has had so far. */
  childCounts?: Map<string, number>;
}

/** The open elements, from which the path in an error is made. */
export class PathStack {
  private readonly elements: OpenElement[] = [];

  push(name: string, offset: number): void {
    const parent = this.elements.at(-1);
    const ordinal = parent ? countChild(parent, name) : 1;
    this.elements.push({ name, ordinal, offset });
  }

  pop(): void {
    this.elements.pop();
  }

  /** Runs a function with the innermost element left out of the path. */
  withoutInnermost(action: () => void): void {
    const innermost = this.elements.pop()!;
    action();
    this.elements.push(innermost);
  }

  /** The depth of the open element that starts at `offset`, or 0 if none does. */
  depthOf(offset: number): number {
    return this.elements.findIndex((element) => element.offset === offset) + 1;
  }

  /** A path such as `/catalog/book[2]`, down to `depth` or else to the innermost element. */
  path(depth?: number): string {
    return this.elements
      .slice(0, depth)
      .map(({ name, ordinal }) => (ordinal > 1 ? `/${name}[${ordinal}]` : `/${name}`))
      .join('');
  }
}

/** Counts one more child of that name, and returns its ordinal. */
function countChild(parent: OpenElement, name: string): number {
  parent.childCounts ??= new Map();
  const counts = parent.childCounts;
  const ordinal = (counts.get(name) ?? 0) + 1;
  if (ordinal > 1) counts.set(name, ordinal);
  else if (counts.size < MAX_COUNTED_NAMES) counts.set(copyString(name), 1);
  return ordinal;
}
