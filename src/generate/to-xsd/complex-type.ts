// The complex type of a body, and the particles of its members, which may have anonymous complex types of their own.
import type { ElementBinding, Field, Member, TextBinding } from '../../core/binding/model.js';
import type { XmlElement } from '../../index.js';
import { anyElement, contentModel } from './content-model.js';
import { bindsNil, declareAttribute, declareChild, setOccurs, simpleTypeName } from './declarations.js';
import type { Place, Typing } from './declarations.js';
import { xsd } from './schema-document.js';
import { holdsOnlyAttributes, holdsRequired, isPathShape, shapeOf, type PathShape, type Shape } from './shape.js';
import { definitionOf, orText } from './simple-types.js';

/** The type that a type extends. */
export interface Base {
  readonly name: string;
  readonly hasText: boolean;
  readonly isMixed: boolean;
}

/** The definition, without a name, of the type of an element. */
export function complexType(place: Place, shape: Shape, base?: Base): XmlElement {
  const attributes = [
    ...shape.attributes.map((attribute) => declareAttribute(place, attribute, isRequired(shape, attribute.field))),
    shape.hasAnyAttribute && xsd('anyAttribute', { processContents: 'skip' }),
  ];
  const hasSimpleContent = base ? base.hasText : shape.text !== undefined;
  if (hasSimpleContent) {
    const extension = xsd('extension', { base: base?.name ?? textTypeName(place, shape, shape.text!) }, ...attributes);
    return xsd('complexType', {}, xsd('simpleContent', {}, extension));
  }
  const particles = shape.children.map((child) =>
    isPathShape(child) ? pathParticle(place, child) : memberParticle(place, shape, child),
  );
  const isOrderFree = shape.children.some((child) => isPathShape(child) && holdsOnlyAttributes(child));
  const content = [contentModel(place, particles, isOrderFree), ...attributes];
  const mixed = (shape.isMixed || !!shape.text || base?.isMixed) && 'true';
  if (!base) return xsd('complexType', { mixed }, ...content);
  return xsd('complexType', { mixed }, xsd('complexContent', {}, xsd('extension', { base: base.name }, ...content)));
}

/** The type of `stop[1]` has to allow what `stop[2]` holds. A version can be required of writing, but not of reading. */
function isRequired({ count }: Shape, { required, label }: Field): boolean {
  return count === 1 && (label.kind === 'version' ? label.required : required);
}

function textTypeName(place: Place, shape: Shape, { field, value }: TextBinding): string {
  const noValue = value.emptyText ?? (isRequired(shape, field) ? undefined : '');
  return simpleTypeName(place, field, orText(definitionOf(value), noValue));
}

function pathParticle(place: Place, shape: PathShape): XmlElement {
  const { tag, count } = shape;
  if (count > 1)
    place.translation.warn(`Each <${tag.localName}> of ${place.owner.name} may hold what any of them does`);
  const particle = declareChild(place, tag, (inner) => ({ definition: complexType(inner, shape) }));
  return setOccurs(particle, { minOccurs: holdsRequired(shape) ? 1 : 0, maxOccurs: count });
}

function memberParticle(place: Place, shape: Shape, member: Member): XmlElement {
  const { field, repeats, writesNull } = member;
  const isAlwaysWritten = writesNull || (isRequired(shape, field) && !(repeats && field.label.mixed));
  const occurs = { minOccurs: isAlwaysWritten ? 1 : 0, maxOccurs: repeats ? ('unbounded' as const) : 1 };
  return setOccurs(alternativesOf(place, member), occurs);
}

function alternativesOf(place: Place, { field, elements }: Member): XmlElement {
  // Named elements beside a wildcard would make the content model ambiguous, which XML Schema forbids.
  if (elements.some(({ name }) => name === '*')) {
    if (elements.length > 1) {
      place.translation.warn(
        `${place.owner.name}.${field.label.field} takes any element, so its entries are not checked`,
      );
    }
    return anyElement();
  }
  const choices = elements.map((element) => declareChild(place, element.tag, (inner) => typingOf(inner, element)));
  return choices.length > 1 ? xsd('choice', {}, ...choices) : choices[0];
}

/** `place` is inside the element. */
export function typingOf(place: Place, element: ElementBinding): Typing {
  const { translation, scope, document, owner } = place;
  const { content, field, nillable } = element;
  switch (content.kind) {
    case 'value': {
      // As in Simple XML, an empty element is the `null` of an array or a map.
      const type = orText(definitionOf(content), element.emptyIsNull ? '' : undefined);
      return { type: simpleTypeName(place, field, type), nillable };
    }
    case 'object': {
      // Only a converter from a registry can write a field of the type `Object`.
      if (content.type === Object) return convertedTyping(place, `${owner.name}.${field.label.field}`);
      const type = translation.referToClass(content, element.hierarchy!, scope, document);
      return { type, nillable: nillable || bindsNil(content.binding.layout.body) };
    }
    case 'wrapper':
    case 'entry': {
      const { body } = content.layout;
      const definition = complexType(place, shapeOf([body]));
      const isArray = content.kind === 'wrapper' && field.label.kind === 'array';
      if (isArray) definition.append(xsd('attribute', { name: 'length', type: 'xs:int', use: 'required' }));
      return { definition, nillable: nillable || bindsNil(body) };
    }
    case 'converter':
      return convertedTyping(place, field.label?.converter ? `${owner.name}.${field.label.field}` : content.type.name);
    default:
      return { type: 'xs:anyType', nillable: true };
  }
}

function convertedTyping({ translation }: Place, displayName: string): Typing {
  translation.warn(`${displayName} is left to a converter, so the schema lets its element hold anything`);
  return { type: 'xs:anyType' };
}
