import { Child, Failure } from '../processes/child.js';
import { outcomeOf } from '../processes/outcome.js';
import { alternate } from '../processes/timing.js';
import { MIXED } from '../report/ratios.js';

const HEAP_MB = 2048;
const SECONDS = 45;

const FULL = { warmUpRounds: 10, warmUpSize: 1e6, turnMs: 20, rounds: 13 };
const QUICK = { warmUpRounds: 1, warmUpSize: 1, turnMs: 1, rounds: 1 };

/** One contender with all the sets of real documents, in a process of its own. */
export class Runner {
  #contender;
  #child;
  #plan;
  #names = [];
  /** For the name of each set that it cannot do, why. */
  #failures = new Map();

  constructor(contender, quick) {
    this.#contender = contender;
    this.#child = new Child('real/worker.js', [contender.module, contender.format], HEAP_MB);
    this.#plan = quick ? QUICK : FULL;
  }

  /** Loads every set, and warms up on all of them before any is timed, as a server that has run for a while. */
  async prepare(sets, directions) {
    console.error(`  ${this.#contender.name}`);
    this.#names = sets.map(({ name }) => name);
    for (const set of sets) await this.#attempt(set.name, ['load', set], 'refused');
    for (let round = 0; round < this.#plan.warmUpRounds; round++) {
      for (const name of this.#names) {
        for (const direction of directions)
          await this.#attempt(name, ['warmUp', name, direction, this.#plan.warmUpSize]);
      }
    }
    // Last, so that the code that is checked is the warm code that will be timed.
    for (const name of this.#names) await this.#attempt(name, ['check', name], 'wrong result');
  }

  /** This runner's time ÷ another's, for each set and then for all in turn. One waits while the other runs. */
  async against(base, direction) {
    const rows = this.#names.map((name) => ({ row: name, names: [name] }));
    const results = [];
    for (const { row, names } of [...rows, { row: MIXED, names: this.#names }]) {
      const failure = this.#failureIn(names) ?? base.#failureIn(names);
      const turnOf = (runner) => () => runner.#ask(['time', names, direction, this.#plan.turnMs]);
      const measure = () => alternate(turnOf(this), turnOf(base), this.#plan.rounds);
      const outcome = failure ? { failure } : await outcomeOf(this.#contender, `${direction} ${row}`, measure);
      results.push({ row, direction, ...outcome });
    }
    return results;
  }

  accepts(set, direction, text) {
    return this.#ask(['accepts', set, direction, text]);
  }

  stop() {
    return this.#child.stop();
  }

  #ask(request) {
    return this.#child.ask(request, SECONDS);
  }

  #failureIn(names) {
    return names.map((name) => this.#failures.get(name)).find(Boolean);
  }

  /** Makes a request for a set that has not failed. If the answer is a problem, the set fails with `verdict`. */
  async #attempt(name, request, verdict) {
    if (this.#failures.has(name)) return;
    const outcome = await outcomeOf(this.#contender, name, async () => {
      const problem = await this.#ask(request);
      if (problem) throw new Failure(verdict, problem);
    });
    if (outcome) this.#failures.set(name, outcome.failure);
  }
}
