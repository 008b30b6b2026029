// Joins the particles of a type in a group that XML Schema 1.0 allows.
import type { XmlElement } from '../../index.js';
import { setOccurs, type Place } from './declarations.js';
import { xsd } from './schema-document.js';

const ANY_NUMBER = { minOccurs: 0, maxOccurs: 'unbounded' } as const;

export const anyElement = (): XmlElement => xsd('any', { processContents: 'skip' });

/** With `isOrderFree`, a path that holds only attributes is among the particles, and may stand anywhere. */
export function contentModel(place: Place, particles: XmlElement[], isOrderFree: boolean): XmlElement | undefined {
  if (particles.length === 0) return undefined;
  if (particles.length === 1) return xsd('sequence', {}, ...particles);
  const warn = (message: string): void => place.translation.warn(`${place.owner.name} ${message}`);

  const wildcard = particles.find(({ localName }) => localName === 'any');
  // A wildcard may not overlap the elements beside it, and XML Schema 1.0 can exclude only the schema's own.
  if (wildcard && particles.some(refersElsewhere)) {
    warn('takes any element beside those of other namespaces, so its children are not checked');
    return xsd('sequence', {}, setOccurs(anyElement(), ANY_NUMBER));
  }
  if (wildcard) {
    warn('takes any element, but the schema allows only those of other namespaces, in one place');
    wildcard.setAttribute('namespace', '##other');
  }
  if (!isOrderFree) return xsd('sequence', {}, ...particles);
  const isSingleElement = (particle: XmlElement): boolean =>
    particle.localName === 'element' && !particle.getAttribute('maxOccurs');
  if (particles.every(isSingleElement)) return xsd('all', {}, ...particles);
  warn('has a path that holds only attributes, so the number of its children is not checked');
  return setOccurs(xsd('choice', {}, ...particles), ANY_NUMBER);
}

function refersElsewhere(particle: XmlElement): boolean {
  return particle.localName === 'choice' ? particle.elements().some(refersElsewhere) : !!particle.getAttribute('ref');
}
