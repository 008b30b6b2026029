// What `@Constraints`, or a declaration apart from any field, says of an element.
import type { ElementBinding } from '../../core/binding/model.js';
import { detailOf } from '../../core/reflect/class-detail.js';
import { declaredOn } from '../../core/validation/create-rules.js';
import { referenceTo } from '../../core/reflect/type-reference.js';
import {
  XmlElement,
  type Class,
  type ElementConstraints,
  type ElementDeclaration,
  type IdentityConstraint,
  type Type,
} from '../../index.js';
import { isXmlElementClass } from '../../stream/tree/xml-element.js';
import { Tag } from '../../stream/writer/tag.js';
import { XML } from '../model/model.js';
import { prefixFrom } from '../model/prefixes.js';
import { simpleTypeName, valueAttributes, type Place, type Typing } from './declarations.js';
import { declareKey } from './identity-constraints.js';
import { declaredDefinition } from './simple-types.js';

export function constraintsOf({ field, name, content }: ElementBinding): ElementConstraints {
  const isFieldsOwn = field.isStored && content.kind !== 'path';
  const own = declaredOn<ElementConstraints>(field, 'Constraints').filter((declared) =>
    declared.name === undefined ? isFieldsOwn : declared.name === name,
  );
  return Object.assign({}, ...own) as ElementConstraints;
}

/** Adds constraints to the type of an element. `place` is inside the element, and `type` is its class, if it has one. */
export function constrain(place: Place, typing: Typing, constraints: ElementConstraints, type?: Class): Typing {
  const reference = constraints.type ? referenceTo(constraints.type) : type;
  const detail = typeof reference === 'function' ? detailOf(reference) : undefined;
  const keys = constraints.keys ?? detail?.inherited<IdentityConstraint>('IdentityConstraint') ?? [];
  return {
    ...typing,
    nillable: constraints.nillable ?? typing.nillable,
    attributes: { ...valueAttributes(place, constraints), block: constraints.block?.join(' ') || undefined },
    keys: keys.map((key) => declareKey(place, key, detail?.namespaces ?? [])),
  };
}

/** The name of a type that a constraint gives. A simple type that has to be defined is named after `fieldName`. */
export function declaredTypeName(place: Place, type: Type, fieldName: string): string {
  const { translation, scope, document } = place;
  const reference = referenceTo(type);
  if (typeof reference !== 'function') return simpleTypeName(place, fieldName, declaredDefinition(type, fieldName));
  if (isXmlElementClass(reference) || reference === Object) return 'xs:anyType';
  const { content, hierarchy } = translation.binder.root(reference);
  return content.kind === 'object' ? translation.referToClass(content, hierarchy!, scope, document) : 'xs:anyType';
}

export function declaredTyping(place: Place, declaration: ElementDeclaration): Typing {
  const type = declaredTypeName(place, declaration.type ?? XmlElement, declaration.name);
  return { ...constrain(place, { type }, declaration), isAbstract: declaration.abstract };
}

/** It has a prefix, so that the element's namespace is not handed down to its children. */
export function tagOfDeclaration({ name, namespace = '' }: ElementDeclaration): Tag {
  return new Tag(name, namespace, namespace === XML ? 'xml' : namespace && prefixFrom(namespace));
}
