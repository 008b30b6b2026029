// The content model that full validation checks a body against, before it is put in the terms of XML Schema.
import type { Body, ElementBinding } from '../../core/binding/model.js';
import type { ClassDetail } from '../../core/reflect/class-detail.js';
import { ContentModelBuilder } from '../../core/validation/content-model.js';
import { declaredOn } from '../../core/validation/create-rules.js';
import type { Name, Term } from '../../core/validation/rules.js';
import type { ElementDeclaration, WildcardConstraints } from '../../index.js';
import type { Place } from './declarations.js';
import { expressible, wildcardOf } from './wildcards.js';

export interface ElementTerm extends Name {
  readonly kind: 'element';
  readonly source: ElementBinding | ElementDeclaration;
}

export interface WildcardTerm extends WildcardConstraints {
  readonly kind: 'wildcard';
}

export type Leaf = ElementTerm | WildcardTerm;

export interface Group {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly particles: readonly Particle[];
}

export interface Particle {
  readonly term: Leaf | Group;
  readonly min: number;
  readonly max: number;
}

const isOnce = ({ min, max }: Particle): boolean => min === 1 && max === 1;

export function leavesOf({ term }: Particle): Leaf[] {
  return 'particles' in term ? term.particles.flatMap(leavesOf) : [term];
}

/** Whether more is declared of a body's children than its fields say. `owner` is absent for a wrapper or an entry. */
export function declaresModel(place: Place, { members, wildcard }: Body, owner?: ClassDetail): boolean {
  return (
    ['Choice', 'AnyOrder', 'ContentModel'].some((kind) => owner?.inherited(kind).length) ||
    members.some(({ field, repeats }) => repeats && declaredOn(field, 'Occurs').length > 0) ||
    (wildcard !== undefined && wildcardOf(place, wildcard.field) !== undefined)
  );
}

export function particleOf(place: Place, body: Body, owner?: ClassDetail, isOwnersBody = false): Particle | undefined {
  const ofWildcard = (wildcard: WildcardConstraints): Leaf => ({
    kind: 'wildcard',
    ...expressible(place, 'any', wildcard),
  });
  const ofBinding = (source: ElementBinding): Leaf => {
    const { name, field, tag } = source;
    if (name === '*') return ofWildcard(wildcardOf(place, field) ?? {});
    return { kind: 'element', namespace: place.scope.enter(tag).namespace, localName: tag.localName, source };
  };
  const ofDeclaration = (source: ElementDeclaration | WildcardConstraints): Leaf => {
    if (!('name' in source)) return ofWildcard(source);
    return { kind: 'element', namespace: source.namespace ?? '', localName: source.name, source };
  };
  // The builder only arranges the terms that it is given, and reads nothing of them but `kind`.
  const terms = {
    ofBinding: (binding: ElementBinding) => ofBinding(binding) as Term,
    ofDeclaration: (declaration: ElementDeclaration | WildcardConstraints) => ofDeclaration(declaration) as Term,
  };
  const builder = new ContentModelBuilder(body, terms, owner);
  return (isOwnersBody ? builder.ofClass() : builder.ofMembers()) as Particle | undefined;
}

/** The particles that follow one another, however they are nested. */
export function stepsOf(particle: Particle | undefined): Particle[] {
  if (!particle) return [];
  return particle.term.kind === 'sequence' && isOnce(particle) ? particle.term.particles.flatMap(stepsOf) : [particle];
}

/** Equal for two particles that allow the same names in the same way. */
export function signatureOf(particle: Particle | Leaf): string {
  return JSON.stringify(particle, (key, value: unknown) => (key === 'source' ? undefined : value));
}
