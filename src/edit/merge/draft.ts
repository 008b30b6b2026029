import { Patches } from '../output/patches.js';

/** Where changes go. An element that has moved has a draft of its own. */
export class Draft {
  readonly patches = new Patches();
  private readonly pending: (() => void)[] = [];

  /** `reindent` gives what an indentation of the source becomes. */
  constructor(readonly reindent = (indentation: string): string => indentation) {}

  /** Leaves the changes inside a child for later, so that a deep document needs no deep stack. */
  defer(task: () => void): void {
    this.pending.push(task);
  }

  /** Gives the patches once all are made. */
  finish(): Patches {
    for (let task = this.pending.pop(); task; task = this.pending.pop()) task();
    return this.patches;
  }
}
