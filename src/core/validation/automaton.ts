// A content model as a position automaton with counters: each state is the particle that matched the last child, and a
// particle with counts has a counter, so `{0,5000}` costs no more than `*`. A transition is made when a document first
// needs it, so that a model of n particles never costs n² steps.
import { ElementError } from '../../errors/errors.js';
import type { Tag } from '../../stream/writer/tag.js';
import { isGroup, type Group, type Particle, type Term, type TypeRule } from './rules.js';

/** A particle in its place in the model. One whose term is no group is a state. */
export interface Node {
  readonly term: Term | Group;
  readonly parent: Node | undefined;
  readonly index: number;
  /** 0 if the term can match nothing, as the missing rounds may then be empty. */
  min: number;
  readonly max: number;
  /** Its place in an array of counts, or -1 if it needs no counter. */
  readonly counter: number;
  /** How many of the siblings before it and after it in a sequence must match something. */
  requiredBefore: number;
  requiredAfter: number;
  /** By the local name of the next child. `''` stands for all that the model does not have. */
  transitions: Map<string, readonly Transition[]> | undefined;
  /** For each tag that has come next and that has only one transition, that transition. */
  shortcuts: Map<Tag, Shortcut> | undefined;
  /** The one of those that was taken last. */
  lastShortcut: Shortcut | undefined;
  /** Where the checker caches what it has found out about such an element. */
  plainElement: unknown;
  /** The counted particles that are left if the content ends here, or `null` if it cannot. */
  ending: readonly Node[] | null | undefined;
}

export interface Transition {
  readonly target: Node;
  /** The counted particles that are left, each of which must have reached its `min`. */
  readonly exits: readonly Node[];
  /** The counted particle that starts another round. */
  readonly loop: Node | undefined;
  /** The counted particles that start their first round. */
  readonly entries: readonly Node[];
}

export interface Shortcut extends Transition {
  readonly tag: Tag;
  /** Whether no count bears on it. */
  readonly isFree: boolean;
  /** What the tag stood for, if it declares no namespace. */
  readonly namespace: string | undefined;
}

export function automatonOf(type: TypeRule): Automaton {
  return (type.automaton ??= new Automaton(type.particle!, type.displayName)) as Automaton;
}

function createNode({ term, min, max }: Particle, parent: Node | undefined, index: number, counter: number): Node {
  return {
    term,
    parent,
    index,
    min,
    max,
    counter,
    requiredBefore: 0,
    requiredAfter: 0,
    transitions: undefined,
    shortcuts: undefined,
    lastShortcut: undefined,
    plainElement: undefined,
    ending: undefined,
  };
}

export class Automaton {
  /** The state before the first child. */
  readonly start: Node;
  /** In the order of the model. */
  readonly states: Node[] = [];
  /** For an `all` group, its members, which are counted in place of following transitions. */
  readonly unordered: Node[] | undefined;
  readonly root: Node;
  private readonly statesByName = new Map<string, Node[]>();
  private readonly wildcards: Node[] = [];

  constructor(
    particle: Particle,
    readonly displayName: string,
  ) {
    this.start = createNode(particle, undefined, -1, -1);
    this.unordered = particle.term.kind === 'all' ? [] : undefined;
    this.root = this.add(particle, undefined, 0, 0);
  }

  /** The states that an element of this local name may lead to, with declarations before wildcards. */
  statesFor(localName: string): readonly Node[] {
    const named = this.statesByName.get(localName);
    if (named === undefined) return this.wildcards;
    return this.wildcards.length === 0 ? named : [...named, ...this.wildcards];
  }

  transitionsFrom(state: Node, localName: string): readonly Transition[] {
    const cache = (state.transitions ??= new Map());
    const cached = cache.get(localName);
    if (cached !== undefined) return cached;

    // The key is the model's own string, as the document's may keep the document alive.
    const declared = this.statesByName.get(localName)?.[0].term;
    const key = declared?.kind === 'element' ? declared.localName : '';
    const transitions = cache.get(key) ?? this.statesFor(key).flatMap((target) => this.between(state, target));
    cache.set(key, transitions);
    return transitions;
  }

  /** Each way for `target` to match the child after that of `state`. There may be several, as in `(a{1,2}){2}`. */
  between(state: Node, target: Node): Transition[] {
    const found: Transition[] = [];
    const exits: Node[] = [];
    const add = (top: Node, isLoop: boolean): void => {
      const entries = countersToFirst(top, target);
      if (entries === undefined) return;
      const isCounted = top.counter >= 0;
      if (isCounted && !isLoop) entries.push(top);
      const loop = isCounted && isLoop ? top : undefined;
      const isSameAsLast =
        found.length > 0 && !loop && !found.at(-1)!.loop && exits.length === found.at(-1)!.exits.length;
      if (!isSameAsLast) found.push({ target, exits: [...exits], loop, entries });
    };

    if (state === this.start) {
      add(this.root, false);
      return found;
    }
    for (let node: Node | undefined = state; node !== undefined; node = node.parent) {
      if (node.max > 1) add(node, true);
      if (node.counter >= 0) exits.push(node);
      const sibling = node.parent?.term.kind === 'sequence' ? childHolding(node.parent, target) : undefined;
      if (sibling !== undefined && mayFollow(node, sibling)) add(sibling, false);
      if (node.requiredAfter > 0) break;
    }
    return found;
  }

  endingOf(state: Node): readonly Node[] | null {
    if (state.ending === undefined) state.ending = this.findEnding(state);
    return state.ending;
  }

  private findEnding(state: Node): Node[] | null {
    if (state === this.start) return this.root.min === 0 ? [] : null;
    const exits: Node[] = [];
    for (let node: Node | undefined = state; node !== undefined; node = node.parent) {
      if (node.requiredAfter > 0) return null;
      if (node.counter >= 0) exits.push(node);
    }
    return exits;
  }

  /** `counters` is how many of the particle's ancestors have one. */
  private add(given: Particle, parent: Node | undefined, index: number, counters: number): Node {
    const particle = withCountsMerged(given);
    const { term, min, max } = particle;
    const isCounted = min > 1 || (max > 1 && max < Infinity);
    const node = createNode(particle, parent, index, isCounted ? counters : -1);
    if (max === 0) return node;
    if (!isGroup(term)) return this.addState(node, term);
    if (this.unordered ? parent && !isChoiceInAll(node) : term.kind === 'all') this.refuseNestedAll();
    if (term.kind === 'all' && max > 1) this.refuseNestedAll();

    const children = term.particles.map((child, index) => this.add(child, node, index, counters + Number(isCounted)));
    const required = children.filter((child) => child.min > 0).length;
    if (term.kind === 'choice' ? required < children.length : required === 0) node.min = 0;
    if (term.kind === 'all') this.unordered!.push(...children);
    if (term.kind === 'sequence') countRequired(children, required);
    return node;
  }

  private addState(node: Node, term: Term): Node {
    this.states.push(node);
    if (term.kind === 'wildcard') this.wildcards.push(node);
    else if (this.statesByName.has(term.localName)) this.statesByName.get(term.localName)!.push(node);
    else this.statesByName.set(term.localName, [node]);
    return node;
  }

  private refuseNestedAll(): never {
    throw new ElementError(`The content model of ${this.displayName} has a group in an & group, or around one`, {
      hint: 'An & group is the whole model. It may be optional, and its members may have counts.',
    });
  }
}

/** `(a{2,3}){2,3}` is `a{4,9}`, which needs one counter and can be matched in only one way. */
function withCountsMerged(outer: Particle): Particle {
  const { term, min, max } = outer;
  if (term.kind !== 'sequence' || term.particles.length !== 1 || max <= 1) return outer;
  const inner = withCountsMerged(term.particles[0]);
  const mostInFewestRounds = min === 0 ? 0 : min * inner.max;
  const hasGaps = min < max && (min + 1) * inner.min > mostInFewestRounds + 1;
  return hasGaps || inner.max === 0 ? outer : { term: inner.term, min: min * inner.min, max: max * inner.max };
}

/** A union, or a substitution group, may be a member of an `all` group. */
function isChoiceInAll({ term, parent }: Node): boolean {
  return term.kind === 'choice' && parent!.term.kind === 'all';
}

function countRequired(children: readonly Node[], total: number): void {
  let before = 0;
  for (const child of children) {
    child.requiredBefore = before;
    if (child.min > 0) before++;
    child.requiredAfter = total - before;
  }
}

/** Whether nothing is required between two children of a sequence. */
function mayFollow(earlier: Node, later: Node): boolean {
  return later.index > earlier.index && later.requiredBefore === earlier.requiredBefore + Math.min(earlier.min, 1);
}

/** The child of `parent` that is `node` or an ancestor of it. */
export function childHolding(parent: Node, node: Node | undefined): Node | undefined {
  while (node !== undefined && node.parent !== parent) node = node.parent;
  return node;
}

/** The counted particles below `top` on the way to `state`, or `undefined` if `top` cannot start with that. */
function countersToFirst(top: Node, state: Node): Node[] | undefined {
  const counted: Node[] = [];
  for (let node: Node | undefined = state; node !== top; node = node.parent) {
    if (node === undefined || node.requiredBefore > 0) return undefined;
    if (node.counter >= 0) counted.push(node);
  }
  return counted;
}
