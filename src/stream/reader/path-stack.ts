import { copyString } from '../characters.js';
import { DONE, END, START, type Token, type XmlReader } from './xml-reader.js';

/** Bounds the memory that a stream of ever new names can take. */
const MOST_NAMES = 10_000;

/** The open elements, each numbered among its siblings of the same name. */
export class PathStack {
  private readonly steps: { name: string; index: number; mark: number; counts?: Map<string, number> }[] = [];

  push(name: string, mark: number): void {
    const parent = this.steps.at(-1);
    const counts = parent && (parent.counts ??= new Map());
    const index = (counts?.get(name) ?? 0) + 1;
    if (index > 1) counts!.set(name, index);
    else if (counts && counts.size < MOST_NAMES) counts.set(copyString(name), 1);
    this.steps.push({ name, index, mark });
  }

  pop(): void {
    this.steps.pop();
  }

  /** Runs a function with the innermost element left out of the path. */
  withoutLast(action: () => void): void {
    const last = this.steps.pop()!;
    action();
    this.steps.push(last);
  }

  /** The depth of the open element that has this mark, or 0. */
  depthOf(mark: number): number {
    return this.steps.findIndex((step) => step.mark === mark) + 1;
  }

  path(depth?: number): string {
    return this.steps
      .slice(0, depth)
      .map(({ name, index }) => (index > 1 ? `/${name}[${index}]` : `/${name}`))
      .join('');
  }
}

/**
 * Finds the path of a mark by reading the document again, so that reading keeps no count of siblings.
 * It goes on from where it stopped, so that many errors cost one pass.
 */
export class PathFinder {
  private reader?: XmlReader;
  private trail = new PathStack();
  private waiting: Token | undefined;
  private reached = 0;

  constructor(private readonly reopen: () => XmlReader) {}

  pathTo(mark: number, attribute?: string): string {
    if (!this.reader || (mark < this.reached && !this.trail.depthOf(mark))) {
      [this.reader, this.trail, this.waiting] = [this.reopen(), new PathStack(), undefined];
    }
    if (!this.trail.depthOf(mark)) this.advance(this.reader, mark);
    return this.trail.path(this.trail.depthOf(mark) || undefined) + (attribute ? `/@${attribute}` : '');
  }

  private advance(reader: XmlReader, mark: number): void {
    this.reached = mark;
    for (;;) {
      try {
        this.waiting ??= reader.nextTag();
      } catch {
        // The second reader has met the syntax error whose path is wanted.
        this.waiting = DONE;
      }
      const token = this.waiting;
      if (token === DONE || reader.offset > mark || (token === END && reader.offset === mark)) return;
      this.waiting = undefined;
      if (token === START) this.trail.push(reader.name, reader.offset);
      else if (token === END) this.trail.pop();
    }
  }
}
