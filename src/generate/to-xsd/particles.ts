// The content model that full validation checks a body against, before it is put in the terms of XML Schema.
import type { Body, ElementBinding } from '../../core/binding/model.js';
import type { ClassDetail } from '../../core/reflect/class-detail.js';
import { ContentModelBuilder } from '../../core/validation/content-model.js';
import { declaredOn } from '../../core/validation/create-rules.js';
import type * as rules from '../../core/validation/rules.js';
import type { ElementDeclaration, WildcardConstraints } from '../../index.js';
import type { Place } from './declarations.js';
import { expressible, wildcardOf } from './wildcards.js';

export interface ElementTerm extends rules.Name {
  readonly kind: 'element';
  readonly source: ElementBinding | ElementDeclaration;
}

export interface WildcardTerm extends WildcardConstraints {
  readonly kind: 'wildcard';
}

export type Leaf = ElementTerm | WildcardTerm;

export type Group = rules.Group<Leaf>;
export type Particle = rules.Particle<Leaf>;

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
  const builder = new ContentModelBuilder(body, { ofBinding, ofDeclaration }, owner);
  return isOwnersBody ? builder.ofClass() : builder.ofMembers();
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
