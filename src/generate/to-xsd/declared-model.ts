// Puts a declared content model in the terms of XML Schema 1.0, and widens it where that has no way to say it.
import type { XmlElement } from '../../index.js';
import { isAmbiguous, overlaps } from './ambiguity.js';
import { setOccurs, type Place } from './declarations.js';
import { leavesOf, signatureOf, stepsOf } from './particles.js';
import type { ElementTerm, Group, Leaf, Particle } from './particles.js';
import { xsd } from './schema-document.js';
import { declareWildcard } from './wildcards.js';

/** With `isShared`, the model has the element more than once, so its type must have a name. */
export type DeclareTerm = (term: ElementTerm, isShared: boolean) => XmlElement;

const once = (term: Leaf | Group): Particle => ({ term, min: 1, max: 1 });

function warn({ translation, owner }: Place, message: string): void {
  translation.warn(`${owner.name} ${message}`);
}

/** What an extension has to add to the model of its base. */
export function addedTo(place: Place, inherited?: Particle, whole?: Particle): Particle | undefined {
  const [before, after] = [stepsOf(inherited), stepsOf(whole)];
  if (before.every((step, index) => index < after.length && signatureOf(step) === signatureOf(after[index]))) {
    const added = after.slice(before.length);
    return added.length > 1 ? once({ kind: 'sequence', particles: added }) : added[0];
  }
  warn(place, 'changes the content model that it inherits, but its type can only add elements after that');
  const known = new Set(before.flatMap(leavesOf).map(signatureOf));
  return inAnyNumber(after.flatMap(leavesOf).filter((leaf) => !known.has(signatureOf(leaf))));
}

/** An `all` can neither extend a model nor be extended, so such a type gets the order that is written. */
export function inWrittenOrder(place: Place, particle: Particle | undefined): Particle | undefined {
  if (particle?.term.kind !== 'all') return particle;
  warn(place, 'takes its elements in any order, but a type in a chain of extensions can have only one');
  return { ...particle, term: { kind: 'sequence', particles: particle.term.particles } };
}

export function declareModel(place: Place, model: Particle, declareTerm: DeclareTerm): XmlElement {
  let particle = withoutInnerAll(place, model, true);
  if (isAmbiguous(particle)) {
    warn(place, 'has a content model that is ambiguous to XML Schema, so order and counts are not checked');
    particle = inAnyNumber(leavesOf(particle))!;
  }
  const leaves = leavesOf(particle).filter(({ kind }) => kind === 'element');

  function declareTermOrGroup(term: Leaf | Group): XmlElement {
    if (term.kind === 'wildcard') return declareWildcard(place, 'any', term);
    if (term.kind === 'element') return declareTerm(term, leaves.filter((leaf) => overlaps(leaf, term)).length > 1);
    const particles = term.kind === 'sequence' ? term.particles.flatMap(stepsOf) : term.particles;
    return xsd(term.kind, {}, ...particles.map(declareParticle));
  }

  function declareParticle({ term, min, max }: Particle): XmlElement {
    return setOccurs(declareTermOrGroup(term), { minOccurs: min, maxOccurs: max === Infinity ? 'unbounded' : max });
  }

  const group = declareParticle(
    'particles' in particle.term ? particle : once({ kind: 'sequence', particles: [particle] }),
  );
  // An element whose name is taken in its own schema stands in a group, to which an `all` cannot refer.
  if (group.localName !== 'all' || group.elements().every(({ localName }) => localName === 'element')) return group;
  return declareParticle(widenAll(place, particle));
}

/** An `all` must be the whole model, and hold single elements only. */
function withoutInnerAll(place: Place, particle: Particle, isWhole: boolean): Particle {
  const { term, max } = particle;
  if (!('particles' in term)) return particle;
  if (term.kind !== 'all') {
    const particles = term.particles.map((inner) => withoutInnerAll(place, inner, false));
    return { ...particle, term: { kind: term.kind, particles } };
  }
  const holdsSingleElements = term.particles.every((inner) => inner.term.kind === 'element' && inner.max <= 1);
  return isWhole && max === 1 && holdsSingleElements ? particle : widenAll(place, particle);
}

function widenAll(place: Place, all: Particle): Particle {
  warn(place, 'takes more in any order than xs:all can, so the number of its children is not checked');
  return inAnyNumber(leavesOf(all))!;
}

/** A model that takes each of the leaves anywhere, and is never ambiguous. */
function inAnyNumber(leaves: readonly Leaf[]): Particle | undefined {
  if (leaves.length === 0) return undefined;
  const distinct = [...new Map(leaves.map((leaf) => [signatureOf(leaf), leaf])).values()];
  const choice = once({ kind: 'choice', particles: distinct.map(once) });
  const term = isAmbiguous(choice) ? ({ kind: 'wildcard', process: 'skip' } as const) : choice.term;
  return { term, min: 0, max: Infinity };
}
