import { childHolding, type Automaton, type Node, type Transition } from './automaton.js';
import { allowsNamespace, type Term } from './rules.js';

/** One way for the children so far to have matched. */
interface Reading {
  readonly state: Node;
  readonly counts: number[];
}

/** How far the children of one element have come in its content model. */
export class Progress {
  automaton!: Automaton;
  /** What matched the last child. */
  state!: Node;
  /** By `Node.counter`, or in an `all` group by the member's index. */
  private counts: number[] = [];
  /** Present while the children can be matched in several ways, as the second `a` of `(a{1,2}){2}` can. */
  private readings: Reading[] | undefined = undefined;

  reset(automaton: Automaton): void {
    this.automaton = automaton;
    this.state = automaton.start;
    this.readings = undefined;
    if (automaton.unordered !== undefined) this.counts = automaton.unordered.map(() => 0);
  }

  /** Gives the term that matches the next child, or `undefined`, having changed nothing, if it may not come here. */
  step(localName: string, namespace: string): Term | undefined {
    const { automaton, counts } = this;
    if (automaton.unordered !== undefined) return this.stepUnordered(localName, namespace);
    if (this.readings !== undefined) return this.stepAll(this.readings, localName, namespace);

    const transitions = automaton.transitionsFrom(this.state, localName);
    let taken: Transition | undefined;
    for (let i = 0; i < transitions.length; i++) {
      if (!takes(transitions[i], namespace, counts)) continue;
      if (taken !== undefined) return this.stepAll([{ state: this.state, counts }], localName, namespace);
      taken = transitions[i];
    }
    if (taken === undefined) return undefined;
    advance(taken, counts);
    this.state = taken.target;
    return taken.target.term as Term;
  }

  isComplete(): boolean {
    const { automaton, counts, readings } = this;
    if (automaton.unordered !== undefined) {
      const isLeftOut = this.state === automaton.start && automaton.root.min === 0;
      return isLeftOut || automaton.unordered.every(({ index, min }) => counts[index] >= min);
    }
    if (readings === undefined) return mayLeave(automaton.endingOf(this.state), counts);
    return readings.some(({ state, counts }) => mayLeave(automaton.endingOf(state), counts));
  }

  /** The states that the next child may lead to. Slow: it is meant for errors. */
  expected(): Node[] {
    const { automaton } = this;
    if (automaton.unordered !== undefined) return automaton.states.filter((state) => this.hasRoomFor(state));
    const readings = this.readings ?? [{ state: this.state, counts: this.counts }];
    return automaton.states.filter((target) =>
      readings.some(({ state, counts }) => automaton.between(state, target).some((way) => hasCounts(way, counts))),
    );
  }

  /** How often a particle that holds the current state has matched, or a member of an `all` group. */
  countOf(node: Node): number {
    if (this.automaton.unordered !== undefined) return this.counts[this.memberHolding(node).index];
    return node.counter < 0 ? 1 : (this.readings?.[0].counts ?? this.counts)[node.counter];
  }

  private stepUnordered(localName: string, namespace: string): Term | undefined {
    for (const state of this.automaton.statesFor(localName)) {
      if (!allowsNamespace(state.term as Term, namespace) || !this.hasRoomFor(state)) continue;
      this.counts[this.memberHolding(state).index]++;
      this.state = state;
      return state.term as Term;
    }
    return undefined;
  }

  private hasRoomFor(state: Node): boolean {
    const { index, max } = this.memberHolding(state);
    return this.counts[index] < max;
  }

  private memberHolding(state: Node): Node {
    return childHolding(this.automaton.root, state)!;
  }

  private stepAll(readings: readonly Reading[], localName: string, namespace: string): Term | undefined {
    let next: Reading[] = [];
    for (const { state, counts } of readings) {
      for (const transition of this.automaton.transitionsFrom(state, localName)) {
        if (!takes(transition, namespace, counts)) continue;
        const reading = { state: transition.target, counts: [...counts] };
        advance(transition, reading.counts);
        if (next.some((other) => isAtLeastAsGood(other, reading))) continue;
        next = next.filter((other) => !isAtLeastAsGood(reading, other));
        next.push(reading);
      }
    }
    if (next.length === 0) return undefined;
    ({ state: this.state, counts: this.counts } = next[0]);
    this.readings = next.length > 1 ? next : undefined;
    return this.state.term as Term;
  }
}

function takes(transition: Transition, namespace: string, counts: readonly number[]): boolean {
  return allowsNamespace(transition.target.term as Term, namespace) && hasCounts(transition, counts);
}

function hasCounts({ exits, loop }: Transition, counts: readonly number[]): boolean {
  return (loop === undefined || counts[loop.counter] < loop.max) && mayLeave(exits, counts);
}

function mayLeave(exits: readonly Node[] | null, counts: readonly number[]): boolean {
  if (exits === null) return false;
  for (let i = 0; i < exits.length; i++) if (counts[exits[i].counter] < exits[i].min) return false;
  return true;
}

function advance({ loop, entries }: Transition, counts: number[]): void {
  if (loop !== undefined) counts[loop.counter]++;
  for (let i = 0; i < entries.length; i++) counts[entries[i].counter] = 1;
}

/** Whether all that may follow `other` may follow `reading`. Dropping `other` then keeps the readings few. */
function isAtLeastAsGood(reading: Reading, other: Reading): boolean {
  if (reading.state !== other.state) return false;
  for (let node: Node | undefined = reading.state; node !== undefined; node = node.parent) {
    if (node.counter < 0) continue;
    const count = reading.counts[node.counter];
    const otherCount = other.counts[node.counter];
    const isAsNearMin = count >= node.min || count >= otherCount;
    const isAsFarFromMax = node.max === Infinity || count <= otherCount;
    if (!isAsNearMin || !isAsFarFromMax) return false;
  }
  return true;
}
