// The complex type of a body, and the particles of its members, which may have anonymous complex types of their own.
import { layoutOf } from '../../core/binding/content.js';
import type { ElementBinding, Member } from '../../core/binding/model.js';
import { detailOf, type ClassDetail } from '../../core/reflect/class-detail.js';
import type { ElementConstraints, SimpleType, XmlElement } from '../../index.js';
import { pascalCase } from '../model/words.js';
import { attributeUsesOf, declareAttribute } from './attribute-uses.js';
import { anyElement, contentModel } from './content-model.js';
import { bindsNil, declareChild, setOccurs, simpleTypeName, type Place, type Typing } from './declarations.js';
import { declareModel } from './declared-model.js';
import { constrain, constraintsOf, declaredTypeName, declaredTyping, tagOfDeclaration } from './element-typing.js';
import { declaresModel, particleOf, type ElementTerm, type Particle } from './particles.js';
import { textOf, xsd } from './schema-document.js';
import { holdsOnlyAttributes, holdsRequired, isPathShape, isRequired, shapeOf } from './shape.js';
import type { PathShape, Shape } from './shape.js';
import { definitionOf, orText } from './simple-types.js';
import { declareWildcard, wildcardOf } from './wildcards.js';

/** The anonymous type of a wrapper, a map's entry or an element of a path. Only the last has an `owner`. */
function innerType(place: Place, shape: Shape, owner?: ClassDetail): XmlElement {
  const uses = [...attributeUsesOf(shape).values()];
  const attributes = [...uses.map((use) => declareAttribute(place, use)), anyAttributeOf(place, shape)];
  if (shape.text) {
    const base = simpleTypeName(place, shape.text.field.label.field, textDefinitionOf(shape)!);
    return xsd('complexType', {}, xsd('simpleContent', {}, xsd('extension', { base }, ...attributes)));
  }
  const [body] = shape.bodies;
  const isDeclared = shape.bodies.length === 1 && declaresModel(place, body, owner);
  const children = isDeclared
    ? declaredChildren(place, shape, particleOf(place, body, owner))
    : childrenOf(place, shape);
  return xsd('complexType', { mixed: shape.isMixed && 'true' }, children, ...attributes);
}

export function anyAttributeOf(place: Place, { anyAttribute }: Shape): XmlElement | undefined {
  return anyAttribute && declareWildcard(place, 'anyAttribute', wildcardOf(place, anyAttribute) ?? { process: 'skip' });
}

export function textDefinitionOf(shape: Shape): SimpleType | undefined {
  if (!shape.text) return undefined;
  const { field, value } = shape.text;
  return orText(definitionOf(value), value.emptyText ?? (isRequired(shape, field) ? undefined : ''));
}

/** The content model that the fields imply. */
export function childrenOf(place: Place, shape: Shape): XmlElement | undefined {
  const particles = shape.children.map((child) =>
    isPathShape(child) ? pathParticle(place, child) : memberParticle(place, shape, child),
  );
  const isOrderFree = shape.children.some((child) => isPathShape(child) && holdsOnlyAttributes(child));
  return contentModel(place, particles, isOrderFree);
}

/** The content model that is declared for full validation. */
export function declaredChildren(place: Place, shape: Shape, particle: Particle | undefined): XmlElement | undefined {
  const sharedTypes = new Map<string, string>();
  const withNamedType = ({ document, owner }: Place, name: string, typing: Typing): Typing => {
    if (!typing.definition) return typing;
    const key = `${document.namespace} ${textOf(typing.definition)}`;
    if (!sharedTypes.has(key)) {
      sharedTypes.set(key, document.typeNames.take([pascalCase(`${owner.name} ${name}`)]));
      document.components.push(typing.definition.setAttribute('name', sharedTypes.get(key)!));
    }
    return { ...typing, definition: undefined, type: document.refer(document, sharedTypes.get(key)!) };
  };

  const declareTerm = ({ source, localName }: ElementTerm, isShared: boolean): XmlElement => {
    if (!('tag' in source))
      return declareChild(place, tagOfDeclaration(source), (inner) => declaredTyping(inner, source));
    const { content } = source;
    const path = shape.children
      .filter(isPathShape)
      .find(({ bodies }) => 'body' in content && bodies.includes(content.body));
    return declareChild(place, source.tag, (inner) => {
      const typing = path ? pathTyping(inner, path) : typingOf(inner, source);
      return isShared ? withNamedType(inner, localName, typing) : typing;
    });
  };
  return particle && declareModel(place, particle, declareTerm);
}

function pathTyping(place: Place, shape: PathShape): Typing {
  const { translation, owner } = place;
  if (shape.bodies.length > 1) {
    translation.warn(`Each <${shape.tag.localName}> of ${owner.name} may hold what any of them does`);
  }
  return { definition: innerType(place, shape, detailOf(owner)) };
}

function pathParticle(place: Place, shape: PathShape): XmlElement {
  const particle = declareChild(place, shape.tag, (inner) => pathTyping(inner, shape));
  return setOccurs(particle, { minOccurs: holdsRequired(shape) ? 1 : 0, maxOccurs: shape.bodies.length });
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
export function typingOf(
  place: Place,
  element: ElementBinding,
  constraints: ElementConstraints = constraintsOf(element),
): Typing {
  const { field, tag, content, nillable, hierarchy } = element;
  if (!constraints.type) return constrain(place, boundTyping(place, element), constraints, hierarchy?.base);
  const type = declaredTypeName(place, constraints.type, field.label?.field ?? tag.localName);
  const body = layoutOf(content)?.body;
  return constrain(place, { type, nillable: nillable || (body && bindsNil(body)) }, constraints);
}

function boundTyping(place: Place, element: ElementBinding): Typing {
  const { translation, scope, document, owner } = place;
  const { content, field, nillable } = element;
  switch (content.kind) {
    case 'value': {
      // As in Simple XML, an empty element is the `null` of an array or a map.
      const type = orText(definitionOf(content), element.emptyIsNull ? '' : undefined);
      return { type: simpleTypeName(place, field.label.field, type), nillable };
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
      const definition = innerType(place, shapeOf([body]));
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
