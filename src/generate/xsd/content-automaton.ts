// Follows a content model from child to child, to tell whether a field or the wildcard has the next turn.
import { allowsNamespace, isGroup, type ElementComponent, type Particle } from '../model/components.js';
import type { WildcardComponent } from '../model/components.js';
import { groupBy } from '../model/group-by.js';
import { expandedName, type Name } from '../model/model.js';

const MAX_POSITIONS = 10_000;
const MAX_STATES = 256;

/** A particle with more optional occurrences than this is taken to have no limit. */
const MAX_OPTIONAL_COPIES = 32;

/** A name in a namespace that no wildcard lists, since a list cannot hold a space. */
const UNLISTED_NAME: Name = { namespace: ' ', localName: '*' };

/** A stretch of a content model, and the expanded names of the elements in it that fields hold. */
export interface Segment {
  readonly particle: Particle;
  readonly boundNames: ReadonlySet<string>;
}

/** A place in the model. One with no term is passed without taking a child. */
interface Position {
  readonly id: number;
  readonly term?: ElementComponent | WildcardComponent;
  /** Whether a field holds the term's element. If not, the wildcard's does. */
  readonly isBound?: boolean;
  readonly next: Position[];
}

/** What may come next after some children. */
export class State {
  /** By local name, the state that follows an element which its field takes. */
  readonly afterField = new Map<string, State>();
  /** The same for the wildcard: by expanded name, by `{namespace}*`, and under `*` for all other elements. */
  readonly afterWildcard = new Map<string, State>();
  private readonly boundNames: ReadonlySet<string>;
  readonly wildcards: readonly Position[];

  constructor(
    readonly index: number,
    readonly positions: readonly Position[],
  ) {
    this.wildcards = positions.filter(({ isBound }) => !isBound);
    this.boundNames = new Set(positions.filter(({ isBound }) => isBound).map((one) => expandedName(nameOf(one))));
  }

  fieldTakes(name: Name): boolean {
    return this.boundNames.has(expandedName(name));
  }

  wildcardTakes(name: Name): boolean {
    return this.wildcards.some(({ term }) => matches(term!, name));
  }
}

export function matches(term: ElementComponent | WildcardComponent, name: Name): boolean {
  return term.kind === 'wildcard'
    ? allowsNamespace(term, name.namespace)
    : expandedName(term.name) === expandedName(name);
}

/** The states of a sequence of segments, the initial one first. Gives `undefined` if there would be too many. */
export function statesOf(segments: readonly Segment[]): State[] | undefined {
  if (segments.reduce((sum, { particle }) => sum + countPositions(particle), 0) > MAX_POSITIONS) return undefined;
  const states = new Map<string, State>();
  const stateAt = (starts: readonly Position[]): State => {
    const positions = closureOf(starts);
    const key = positions.map(({ id }) => id).join();
    if (!states.has(key)) states.set(key, new State(states.size, positions));
    return states.get(key)!;
  };
  const stateAfter = (positions: readonly Position[]): State => stateAt(positions.flatMap(({ next }) => next));

  stateAt([new PositionBuilder().build(segments)]);
  // The loop also visits the states that it adds.
  for (const state of states.values()) {
    if (states.size > MAX_STATES) return undefined;
    const bound = state.positions.filter(({ isBound }) => isBound);
    for (const [localName, named] of groupBy(bound, (position) => nameOf(position).localName)) {
      const rivals = state.wildcards.filter(({ term }) => matches(term!, nameOf(named[0])));
      state.afterField.set(localName, stateAfter([...named, ...rivals]));
    }
    addWildcardTransitions(state, stateAfter);
  }
  return [...states.values()];
}

/** A namespace or a name gets a transition of its own only if the more general one would lead elsewhere. */
function addWildcardTransitions({ wildcards, afterWildcard }: State, stateAfter: (taken: Position[]) => State): void {
  const terms = wildcards.map(({ term }) => term!);
  const namespaces = terms.flatMap((term) => (term.kind === 'wildcard' ? (term.namespaces ?? term.except ?? []) : []));
  const samples = [
    UNLISTED_NAME,
    ...namespaces.map((namespace) => ({ namespace, localName: '*' })),
    ...terms.flatMap((term) => (term.kind === 'element' ? [term.name] : [])),
  ];
  for (const name of samples) {
    const taken = wildcards.filter(({ term }) => matches(term!, name));
    if (!taken.length) continue;
    const next = stateAfter(taken);
    const general = afterWildcard.get(`{${name.namespace}}*`) ?? afterWildcard.get('*');
    if (next !== general) afterWildcard.set(general ? expandedName(name) : '*', next);
  }
}

const nameOf = ({ term }: Position): Name => (term as ElementComponent).name;

/** The positions with a term that can be reached without taking a child, in the order of the model. */
function closureOf(starts: readonly Position[]): Position[] {
  const reached = new Set(starts);
  for (const { term, next } of reached) {
    if (!term) next.forEach((position) => reached.add(position));
  }
  return [...reached].filter(({ term }) => term).sort((a, b) => b.id - a.id);
}

const isUnbounded = ({ min, max }: Particle): boolean => max - min > MAX_OPTIONAL_COPIES;

function countPositions(particle: Particle): number {
  const { term, min, max } = particle;
  const ofTerm = isGroup(term) ? term.particles.reduce((sum, member) => sum + countPositions(member), 1) : 1;
  return ofTerm * (isUnbounded(particle) ? min + 1 : max);
}

/** Thompson's construction, from the end of the model to its start. Each method gives the position that leads to `end`. */
class PositionBuilder {
  private count = 0;

  build(segments: readonly Segment[]): Position {
    return segments.reduceRight((end, segment) => this.particle(segment.particle, segment, end), this.fork([]));
  }

  private particle(particle: Particle, segment: Segment, end: Position): Position {
    const { term, min, max } = particle;
    let start = end;
    let required = min;
    if (isUnbounded(particle)) {
      const loop = this.fork([end]);
      const repeated = this.term(term, segment, loop);
      loop.next.push(repeated);
      // The last required occurrence is the one that repeats, which saves its states.
      start = min > 0 ? repeated : loop;
      required--;
    } else {
      for (let copy = min; copy < max; copy++) start = this.fork([this.term(term, segment, start), end]);
    }
    for (let copy = 0; copy < required; copy++) start = this.term(term, segment, start);
    return start;
  }

  private term(term: Particle['term'], segment: Segment, end: Position): Position {
    if (!isGroup(term)) {
      if (term.kind === 'wildcard' && term.namespaces?.length === 0) return this.fork([]);
      const isBound = term.kind === 'element' && segment.boundNames.has(expandedName(term.name));
      return { id: this.count++, term, isBound, next: [end] };
    }
    const { kind, particles } = term;
    if (kind === 'sequence') return particles.reduceRight((next, member) => this.particle(member, segment, next), end);
    if (kind === 'choice') return this.fork(particles.map((member) => this.particle(member, segment, end)));
    // An `all` has no wildcard, so it is enough to know which names it has.
    return this.particle({ term: { kind: 'choice', particles }, min: 0, max: Infinity }, segment, end);
  }

  private fork(next: Position[]): Position {
    return { id: this.count++, next };
  }
}
