// Content models as the schema has them, without the groups that make no difference.
import { isGroup, isOnce, type ElementComponent, type GroupComponent, type Particle } from '../model/components.js';
import { memoize } from './memoize.js';
import { MODEL_GROUPS, PARTICLES, occurrenceBound } from './particles.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';
import { NOTHING, wildcardOf } from './wildcard-components.js';

/** Named groups that each use another twice would make a model of any size from a few lines. */
const MAX_TERMS = 100_000;

const once = (term: Particle['term']): Particle => ({ term, min: 1, max: 1 });

export function groupOf(kind: GroupComponent['kind'], members: readonly Particle[]): Particle {
  const particles = members.flatMap((member) => {
    const { term } = member;
    if (!isGroup(term)) return member;
    const isEmpty = term.particles.length === 0;
    return (isEmpty ? kind !== 'choice' : term.kind === kind && isOnce(member)) ? term.particles : member;
  });
  if (particles.length === 1) return particles[0];
  if (particles.length > 0) return once({ kind, particles });
  return once(kind === 'choice' ? NOTHING : { kind: 'sequence', particles });
}

function repeated(particle: Particle, min: number, max: number): Particle {
  if (isOnce({ min, max })) return particle;
  if (isOnce(particle)) return { term: particle.term, min, max };
  // The product of two ranges has no gaps if the inner one starts low enough.
  if (particle.min <= 1) return { term: particle.term, min: min * particle.min, max: max * particle.max };
  return { term: { kind: 'sequence', particles: [particle] }, min, max };
}

export class ParticleComponents {
  /** `elementsFor` gives the elements that may stand for an `element` particle. */
  constructor(
    private readonly schemas: SchemaSet,
    private readonly elementsFor: (particle: SchemaNode) => ElementComponent[],
  ) {}

  /** The model group of a type or a derivation, unless it has none or that is empty. https://www.w3.org/TR/xmlschema-1/#key-exg */
  contentOf(body: SchemaNode): Particle | undefined {
    const group = body.child(...MODEL_GROUPS);
    if (!group || occurrenceBound(group, 'maxOccurs') === 0) return undefined;
    const mayBeEmpty = group.kind === 'choice' ? occurrenceBound(group, 'minOccurs') === 0 : group.kind !== 'group';
    if (mayBeEmpty && group.children.length === 0) return undefined;
    if (this.countTerms(group) <= MAX_TERMS) return this.translate(group);
    this.schemas.warnOfUnchecked(group, `A content model of more than ${MAX_TERMS} particles is not checked`);
    return { term: { kind: 'wildcard', process: 'skip' }, min: 0, max: Infinity };
  }

  private readonly countTerms = memoize((particle): number =>
    this.membersOf(particle).reduce((sum, member) => sum + this.countTerms(member), 1),
  );

  private readonly translate = memoize((particle): Particle =>
    repeated(
      this.translateTerm(particle),
      occurrenceBound(particle, 'minOccurs'),
      occurrenceBound(particle, 'maxOccurs'),
    ),
  );

  private translateTerm(particle: SchemaNode): Particle {
    const { kind } = particle;
    if (kind === 'any') return once(wildcardOf(particle));
    if (kind === 'element') return groupOf('choice', this.elementsFor(particle).map(once));
    const members = this.membersOf(particle).map(this.translate);
    return groupOf(kind === 'group' ? 'sequence' : (kind as GroupComponent['kind']), members);
  }

  private membersOf(particle: SchemaNode): SchemaNode[] {
    const parent =
      particle.kind === 'group' ? this.schemas.require('group', particle, particle.attribute('ref') ?? '') : particle;
    return parent.childrenOfKind(...PARTICLES).filter((member) => occurrenceBound(member, 'maxOccurs') > 0);
  }
}
