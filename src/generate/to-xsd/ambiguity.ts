// A schema must tell from an element's name alone which particle takes it. https://www.w3.org/TR/xmlschema-1/#cos-nonambig
import type { Leaf, Particle, WildcardTerm } from './particles.js';

function allows({ namespaces, except }: WildcardTerm, namespace: string): boolean {
  return namespaces ? namespaces.includes(namespace) : !except?.includes(namespace);
}

export function overlaps(one: Leaf, other: Leaf): boolean {
  if (one.kind === 'element') {
    if (other.kind === 'wildcard') return allows(other, one.namespace);
    return one.localName === other.localName && one.namespace === other.namespace;
  }
  if (other.kind === 'element') return overlaps(other, one);
  const listed = one.namespaces ?? other.namespaces;
  return !listed || listed.some((namespace) => allows(one, namespace) && allows(other, namespace));
}

function isEmptiable({ term, min }: Particle): boolean {
  if (min === 0 || !('particles' in term)) return min === 0;
  return term.kind === 'choice' ? term.particles.some(isEmptiable) : term.particles.every(isEmptiable);
}

/** The particles of the leaves that may come first. */
function firstOf(particle: Particle): Particle[] {
  const { term } = particle;
  if (!('particles' in term)) return [particle];
  const required = term.kind === 'sequence' ? term.particles.findIndex((one) => !isEmptiable(one)) : -1;
  return term.particles.slice(0, required < 0 ? undefined : required + 1).flatMap(firstOf);
}

function compete(some: readonly Particle[], others: readonly Particle[]): boolean {
  return some.some((one) => others.some((other) => one !== other && overlaps(one.term as Leaf, other.term as Leaf)));
}

/** `following` are the particles of the leaves that may come next. */
export function isAmbiguous(particle: Particle, following: readonly Particle[] = []): boolean {
  const { term, min, max } = particle;
  const first = firstOf(particle);
  if ((min < max || isEmptiable(particle)) && compete(first, following)) return true;
  if (!('particles' in term)) return false;

  let next = max > 1 ? [...first, ...following] : following;
  if (term.kind !== 'sequence') return compete(first, first) || term.particles.some((one) => isAmbiguous(one, next));
  for (const step of term.particles.toReversed()) {
    if (isAmbiguous(step, next)) return true;
    next = isEmptiable(step) ? [...firstOf(step), ...next] : firstOf(step);
  }
  return false;
}
