// The complex type of a class: whole, or as an extension or a restriction of the type of its base.
import type { Body, ObjectContent } from '../../core/binding/model.js';
import { detailOf } from '../../core/reflect/class-detail.js';
import { definingClassOf } from '../../core/validation/derivation.js';
import { keyOfName } from '../../core/validation/rules.js';
import type { ComplexTypeOptions, SimpleType, XmlElement } from '../../index.js';
import { attributeUsesOf, changedUses, declareAttribute, type AttributeUses } from './attribute-uses.js';
import { anyAttributeOf, childrenOf, declaredChildren, textDefinitionOf } from './complex-type.js';
import { simpleTypeName, type Place } from './declarations.js';
import { addedTo, inWrittenOrder } from './declared-model.js';
import { declaresModel, particleOf, type Particle } from './particles.js';
import { xsd } from './schema-document.js';
import { shapeOf, type Shape } from './shape.js';
import { declaredDefinition, defineSimple, facetsBeyond } from './simple-types.js';
import { declareWildcard } from './wildcards.js';

/** A class's place among those that `xsi:type` may name. */
export interface Family {
  readonly base: { readonly name: string; readonly content: ObjectContent } | undefined;
  readonly subtypes: readonly ObjectContent[];
}

/** All that a class says of its type, with what it inherits. */
interface Description {
  readonly content: ObjectContent;
  readonly body: Body;
  readonly shape: Shape;
  readonly attributes: AttributeUses;
  readonly anyAttribute: ComplexTypeOptions['anyAttribute'];
  readonly text: SimpleType | undefined;
  readonly isMixed: boolean;
}

export function isRestriction({ type }: ObjectContent): boolean {
  return detailOf(type).options<ComplexTypeOptions>('ComplexType')[0]?.derivedBy === 'restriction';
}

/** The definition, without a name. */
export function classType(place: Place, content: ObjectContent, family: Family): XmlElement {
  const own = describe(content);
  const base = family.base && describe(family.base.content);
  const extended = isRestriction(content) ? undefined : base;
  const inherited = new Set(extended?.content.binding.storedFields.map(({ key }) => key));
  const shape = shapeOf([own.body], ({ key }) => !inherited.has(key));

  const attributes = [
    ...(base && !extended ? restrictedAttributes(place, own, base) : addedAttributes(place, own, shape, extended)),
    own.anyAttribute === undefined
      ? anyAttributeOf(place, shape)
      : own.anyAttribute && declareWildcard(place, 'anyAttribute', own.anyAttribute),
  ];
  const [{ block: blocked } = {}] = detailOf(definingClassOf(content.type)).options<ComplexTypeOptions>('ComplexType');
  const block = blocked?.join(' ') || undefined;
  const derivedBy = base && !extended ? 'restriction' : 'extension';

  const { text } = extended ?? own;
  if (text) {
    const name = family.base?.name ?? simpleTypeName(place, own.shape.text?.field.label.field ?? 'text', text);
    const narrowing = derivedBy === 'restriction' ? narrowText(place, text, base!.text) : [];
    const derivation = xsd(derivedBy, { base: name }, ...narrowing, ...attributes);
    return xsd('complexType', { block }, xsd('simpleContent', {}, derivation));
  }

  const children = declaresModel(place, own.body, detailOf(content.type))
    ? declaredChildren(place, own.shape, ownParticle(place, content, family))
    : childrenOf(place, shape);
  const mixed = (own.isMixed || !!own.text || extended?.isMixed) && 'true';
  if (!family.base) return xsd('complexType', { mixed, block }, children, ...attributes);
  const derivation = xsd(derivedBy, { base: family.base.name }, children, ...attributes);
  return xsd('complexType', { mixed, block }, xsd('complexContent', {}, derivation));
}

function describe(content: ObjectContent): Description {
  const { body } = content.binding.layout;
  const shape = shapeOf([body]);
  const amendments = detailOf(content.type).inherited<ComplexTypeOptions>('ComplexType');
  const declared = amendments.findLast(({ text, mixed }) => text !== undefined || mixed !== undefined);
  const declaredText = declared?.text && declaredDefinition(declared.text, `The text of ${content.type.name}`);
  return {
    content,
    body,
    shape,
    attributes: attributeUsesOf(shape, amendments),
    anyAttribute: amendments.findLast(({ anyAttribute }) => anyAttribute !== undefined)?.anyAttribute,
    text: declared ? declaredText : textDefinitionOf(shape),
    isMixed: declared ? !!declared.mixed : shape.isMixed,
  };
}

function addedAttributes(place: Place, own: Description, added: Shape, base?: Description): XmlElement[] {
  const [{ attributes: declared = [] } = {}] = detailOf(place.owner).options<ComplexTypeOptions>('ComplexType');
  if (
    base &&
    declared.some(({ name, namespace = '' }) => base.attributes.has(keyOfName({ namespace, localName: name })))
  ) {
    place.translation.warn(`${place.owner.name} changes an attribute that it inherits, which only a restriction can`);
  }
  const allBound = attributeUsesOf(own.shape);
  const bound = attributeUsesOf(added);
  const isAdded = (key: string): boolean => !base?.attributes.has(key) && (bound.has(key) || !allBound.has(key));
  return [...own.attributes].filter(([key]) => isAdded(key)).map(([, use]) => declareAttribute(place, use));
}

function restrictedAttributes(place: Place, own: Description, base: Description): XmlElement[] {
  return changedUses(base.attributes, own.attributes).map((use) =>
    declareAttribute(place, use, base.attributes.get(keyOfName(use))?.type),
  );
}

function narrowText({ document }: Place, text: SimpleType, inherited: SimpleType | undefined): XmlElement[] {
  return (inherited && facetsBeyond(inherited, text, document)) ?? [defineSimple(text, document)];
}

/** The content model of a class, less what it has from a base that it extends. */
function ownParticle(place: Place, content: ObjectContent, { base, subtypes }: Family): Particle | undefined {
  const extended = isRestriction(content) ? undefined : base?.content;
  const countOf = (one?: ObjectContent): number => one?.binding.layout.body.members.length ?? 0;
  const addsToBase = countOf(extended) > 0 && countOf(extended) < countOf(content);
  const isInChain = addsToBase || subtypes.some((subtype) => countOf(subtype) > countOf(content));

  const modelOf = ({ type, binding }: ObjectContent): Particle | undefined => {
    const particle = particleOf(place, binding.layout.body, detailOf(type), true);
    return isInChain ? inWrittenOrder(place, particle) : particle;
  };
  return extended ? addedTo(place, modelOf(extended), modelOf(content)) : modelOf(content);
}
