import { LimitError } from '../../errors/errors.js';
import type { Tag } from '../../stream/writer/tag.js';
import { childHolding, type Automaton, type Node, type Shortcut, type Transition } from './automaton.js';
import { allowsNamespace, type Term } from './rules.js';

/** Each child costs the square of the readings. It takes nested counts with large minimums to have so many. */
const MAX_READINGS = 256;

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
    for (let i = 0; i < (automaton.unordered?.length ?? 0); i++) this.counts[i] = 0;
  }

  /**
   * Gives the state that the next child leads to, or `undefined`, having changed nothing, if it may not come here. A
   * `tag` of the bound model that stands for its name saves comparing that.
   */
  step(localName: string, namespace: string, tag: Tag | undefined): Node | undefined {
    const shortcut = tag && findShortcut(this.automaton, this.state, tag, namespace);
    if (shortcut?.isFree && this.readings === undefined) return (this.state = shortcut.target);
    return this.stepWithCounts(localName, namespace, shortcut);
  }

  private stepWithCounts(localName: string, namespace: string, shortcut: Shortcut | undefined): Node | undefined {
    const { automaton, counts } = this;
    if (this.readings !== undefined) return this.stepAll(this.readings, localName, namespace);
    if (automaton.unordered !== undefined) return this.stepUnordered(localName, namespace, shortcut?.target);
    if (shortcut !== undefined) return hasCounts(shortcut, counts) ? this.follow(shortcut) : undefined;

    const transitions = automaton.transitionsFrom(this.state, localName);
    let taken: Transition | undefined;
    for (let i = 0; i < transitions.length; i++) {
      if (!takes(transitions[i], namespace, counts)) continue;
      if (taken !== undefined) return this.stepAll([{ state: this.state, counts }], localName, namespace);
      taken = transitions[i];
    }
    return taken && this.follow(taken);
  }

  isComplete(): boolean {
    const { automaton, counts, readings } = this;
    if (automaton.unordered !== undefined) {
      const isLeftOut = this.state === automaton.start && automaton.root.min === 0;
      return isLeftOut || hasAllMembers(automaton.unordered, counts);
    }
    if (readings === undefined) return mayLeave(automaton.endingOf(this.state), counts);
    return mayAnyEnd(automaton, readings);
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

  private follow(transition: Transition): Node {
    advance(transition, this.counts);
    return (this.state = transition.target);
  }

  /** `only` is the one state of the child's name, if that is known. */
  private stepUnordered(localName: string, namespace: string, only: Node | undefined): Node | undefined {
    const state = only ?? this.findUnordered(localName, namespace);
    if (state === undefined || !this.hasRoomFor(state)) return undefined;
    this.counts[this.memberHolding(state).index]++;
    return (this.state = state);
  }

  private findUnordered(localName: string, namespace: string): Node | undefined {
    const states = this.automaton.statesFor(localName);
    return states.find((state) => allowsNamespace(state.term as Term, namespace) && this.hasRoomFor(state));
  }

  private hasRoomFor(state: Node): boolean {
    const { index, max } = this.memberHolding(state);
    return this.counts[index] < max;
  }

  private memberHolding(state: Node): Node {
    return childHolding(this.automaton.root, state)!;
  }

  private stepAll(readings: readonly Reading[], localName: string, namespace: string): Node | undefined {
    let next: Reading[] = [];
    for (const { state, counts } of readings) {
      for (const transition of this.automaton.transitionsFrom(state, localName)) {
        if (!takes(transition, namespace, counts)) continue;
        const reading = { state: transition.target, counts: [...counts] };
        advance(transition, reading.counts);
        if (next.some((other) => isAtLeastAsGood(other, reading))) continue;
        next = next.filter((other) => !isAtLeastAsGood(reading, other));
        if (next.push(reading) > MAX_READINGS) refuseAmbiguous(this.automaton);
      }
    }
    if (next.length === 0) return undefined;
    ({ state: this.state, counts: this.counts } = next[0]);
    this.readings = next.length > 1 ? next : undefined;
    return this.state;
  }
}

function findShortcut(automaton: Automaton, state: Node, tag: Tag, namespace: string): Shortcut | undefined {
  const last = state.lastShortcut;
  const shortcut =
    last?.tag === tag ? last : (state.shortcuts?.get(tag) ?? addShortcut(automaton, state, tag, namespace));
  if (shortcut !== last) state.lastShortcut = shortcut;
  return shortcut?.namespace === undefined || shortcut.namespace === namespace ? shortcut : undefined;
}

function addShortcut(automaton: Automaton, state: Node, tag: Tag, namespace: string): Shortcut | undefined {
  // The members of an `all` group follow the start state, and whether they have room is asked apart.
  const transitions = automaton.transitionsFrom(automaton.unordered ? automaton.start : state, tag.localName);
  const matching = transitions.filter(({ target }) => allowsNamespace(target.term as Term, namespace));
  if (matching.length !== 1) return undefined;
  const [{ target, exits, loop, entries }] = matching;
  const isFree = !automaton.unordered && !loop && exits.length + entries.length === 0;
  const shortcut = {
    isFree,
    target,
    exits,
    loop,
    entries,
    tag,
    namespace: tag.namespace === undefined ? namespace : undefined,
  };
  (state.shortcuts ??= new Map()).set(tag, shortcut);
  return shortcut;
}

function refuseAmbiguous({ displayName }: Automaton): never {
  throw new LimitError(
    `The children of ${displayName} can be counted in more than ${MAX_READINGS} ways, and so cannot be checked`,
    {
      hint: 'Lower the minimum of a count that stands inside another.',
    },
  );
}

function hasAllMembers(members: readonly Node[], counts: readonly number[]): boolean {
  for (let i = 0; i < members.length; i++) if (counts[i] < members[i].min) return false;
  return true;
}

function mayAnyEnd(automaton: Automaton, readings: readonly Reading[]): boolean {
  return readings.some(({ state, counts }) => mayLeave(automaton.endingOf(state), counts));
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
