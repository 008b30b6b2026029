import type { Label, XmlElement } from '../../index.js';
import { attribute, element, setOccurs, simpleName, textTypeOf, type Place } from './declarations.js';
import { anyElement, particleOf } from './particles.js';
import { PathTree } from './path-tree.js';
import { xsd } from './schema-document.js';
import { orText } from './simple-types.js';

/** The type that a type extends. */
export interface Base {
  readonly name: string;
  readonly hasText: boolean;
  readonly isMixed: boolean;
}

/** The definition, without a name, of the type of an element. */
export function complexType(place: Place, tree: PathTree, base?: Base): XmlElement {
  // Elements of one name must have one type, so that of `stop[1]` has to allow what `stop[2]` holds.
  const relax = <T extends Label | PathTree>(item: T): T =>
    tree.count > 1 && !(item instanceof PathTree) ? { ...item, required: false } : item;
  const named = tree.attributes.filter(({ kind }) => kind !== 'any-attribute');
  const attributes = [
    ...named.map((label) => attribute(place, relax(label))),
    named.length < tree.attributes.length && xsd('anyAttribute', { processContents: 'skip' }),
  ];
  const text = tree.text && relax(tree.text);
  if (base ? base.hasText : text) {
    const type = text && orText(textTypeOf(text.type), text.empty ?? (!text.required && ''));
    const extension = xsd('extension', { base: base?.name ?? simpleName(place, text!, type!) }, ...attributes);
    return xsd('complexType', {}, xsd('simpleContent', {}, extension));
  }
  const content = [contentModel(place, tree.children.map(relax)), ...attributes];
  const isMixed = tree.children.some((child) => !(child instanceof PathTree) && child.inline && child.mixed);
  const mixed = (isMixed || !!text || base?.isMixed) && 'true';
  if (!base) return xsd('complexType', { mixed }, ...content);
  return xsd('complexType', { mixed }, xsd('complexContent', {}, xsd('extension', { base: base.name }, ...content)));
}

function contentModel(place: Place, children: readonly (Label | PathTree)[]): XmlElement | undefined {
  if (!children.length) return undefined;
  const { translation, owner } = place;
  const particles = children.map((child) =>
    child instanceof PathTree ? path(place, child) : particleOf(place, child),
  );
  const many = { minOccurs: 0, maxOccurs: 'unbounded' } as const;

  const wildcard = particles.find(({ localName }) => localName === 'any');
  if (wildcard && particles.length > 1) {
    // A wildcard may not overlap the elements beside it, and XML Schema 1.0 can exclude only the schema's own.
    if (particles.some(refersElsewhere)) {
      translation.warn(
        `${owner.name} takes any element beside those of other namespaces, so its children are not checked`,
      );
      return xsd('sequence', {}, setOccurs(anyElement(), many));
    }
    translation.warn(
      `${owner.name} takes any element, but the schema allows only those of other namespaces, in one place`,
    );
    wildcard.setAttribute('namespace', '##other');
  }
  if (particles.length === 1 || !children.some((child) => child instanceof PathTree && child.isUnplaced)) {
    return xsd('sequence', {}, ...particles);
  }
  if (particles.every((one) => one.localName === 'element' && !one.getAttribute('maxOccurs'))) {
    return xsd('all', {}, ...particles);
  }
  translation.warn(`${owner.name} has a path that holds only attributes, so the number of its children is not checked`);
  return setOccurs(xsd('choice', {}, ...particles), many);
}

function refersElsewhere(particle: XmlElement): boolean {
  return particle.localName === 'choice' ? particle.elements().some(refersElsewhere) : !!particle.getAttribute('ref');
}

function path(place: Place, tree: PathTree): XmlElement {
  const { namespaces, qualifier } = tree.origin!;
  if (tree.count > 1)
    place.translation.warn(`Each <${tree.name}> of ${place.owner.name} may hold what any of them does`);
  const particle = element({ ...place, scope: place.scope.with(namespaces) }, tree.name, { qualifier }, (inner) => ({
    definition: complexType(inner, tree),
  }));
  return setOccurs(particle, { minOccurs: Number(tree.isRequired), maxOccurs: tree.count });
}
