import type { Term } from './syntax-tree.js';

/** What remains to be matched on one way through a pattern: the rest of a term, and then `next`. */
interface Thread {
  readonly term: Term;
  /** How many terms of a sequence, or rounds of a repeat, are done. */
  readonly progress: number;
  /** `undefined` at the end of the pattern. */
  readonly next: Thread | undefined;
  /** Equal for threads that have the same work left. */
  readonly key: string;
}

/** A thread that needs a character which passes `test`. */
interface WaitingThread {
  readonly test: RegExp;
  readonly next: Thread | undefined;
}

/** All the ways in which the text so far can go on. */
interface State {
  readonly waiting: readonly WaitingThread[];
  readonly isMatch: boolean;
  /** The state that follows, for each code point seen so far. */
  readonly transitions: Map<number, State>;
}

/** Beyond this many remembered transitions and threads, all are forgotten. A large count makes a state for each round. */
const MAX_CACHE_SIZE = 100_000;

/**
 * Matches a text by following every way through the pattern at once, so that it needs no stack however long the text
 * is. It is a deterministic automaton whose states are built as the text reaches them.
 */
export class Automaton {
  private readonly termIds = new Map<Term, number>();
  private readonly states = new Map<string, State>();
  private cacheSize = 0;

  constructor(
    private readonly pattern: Term,
    private readonly text: string,
  ) {}

  matches(): boolean {
    const { text } = this;
    let state = this.stateOf([this.thread(this.pattern, 0, undefined)]);
    for (let index = 0; index < text.length; index++) {
      if (state.waiting.length === 0) return false;
      const codePoint = text.codePointAt(index)!;
      if (codePoint > 0xffff) index++;
      state = state.transitions.get(codePoint) ?? this.addTransition(state, codePoint);
    }
    return state.isMatch;
  }

  private addTransition(from: State, codePoint: number): State {
    if (this.cacheSize > MAX_CACHE_SIZE) {
      this.states.clear();
      this.cacheSize = 0;
    }
    const character = String.fromCodePoint(codePoint);
    const advanced = from.waiting.filter(({ test }) => test.test(character));
    const state = this.stateOf(advanced.map(({ next }) => next));
    from.transitions.set(codePoint, state);
    this.cacheSize++;
    return state;
  }

  /** Follows the threads until each waits for a character or has reached the end. */
  private stateOf(threads: (Thread | undefined)[]): State {
    const key = threads
      .map((thread) => thread?.key ?? 'end')
      .sort()
      .join('|');
    const known = this.states.get(key);
    if (known) return known;

    const waiting: WaitingThread[] = [];
    const visited = new Set<string>();
    let isMatch = false;
    while (threads.length > 0) {
      const thread = threads.pop();
      if (thread === undefined) {
        isMatch = true;
      } else if (!visited.has(thread.key)) {
        visited.add(thread.key);
        if (thread.term.kind === 'character') waiting.push({ test: thread.term.test, next: thread.next });
        else threads.push(...this.expand(thread));
      }
    }
    const state = { waiting, isMatch, transitions: new Map() };
    this.states.set(key, state);
    this.cacheSize += waiting.length;
    return state;
  }

  /** The threads that a thread becomes without taking a character. */
  private expand({ term, progress, next }: Thread): (Thread | undefined)[] {
    switch (term.kind) {
      case 'character':
        return [];
      case 'choice':
        return term.terms.map((branch) => this.thread(branch, 0, next));
      case 'sequence':
        if (progress === term.terms.length) return [next];
        return [this.thread(term.terms[progress], 0, this.thread(term, progress + 1, next))];
      case 'repeat': {
        if (progress === term.max) return [next];
        // If the text cannot exceed the maximum, rounds past the minimum are all alike, and share a state.
        const isUnbounded = term.max > this.text.length;
        const rounds = isUnbounded ? Math.min(progress + 1, term.min) : progress + 1;
        const again = this.thread(term.term, 0, this.thread(term, rounds, next));
        return progress >= term.min ? [again, next] : [again];
      }
    }
  }

  private thread(term: Term, progress: number, next: Thread | undefined): Thread {
    if (!this.termIds.has(term)) this.termIds.set(term, this.termIds.size);
    return { term, progress, next, key: `${this.termIds.get(term)}:${progress} ${next?.key ?? ''}` };
  }
}
