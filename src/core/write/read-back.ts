// Refuses nodes that reading would give to another field than the one that they are written from.
import { AttributeError, ElementError } from '../../errors/errors.js';
import type { XmlAttribute, XmlElement } from '../../stream/tree/xml-element.js';
import { findAttribute, findElement } from '../binding/lookup.js';
import { getField, type Body, type ElementBinding, type ShadowedElement } from '../binding/model.js';
import type { Target } from './target.js';

/** For an element that a wildcard holds. */
export function assertUnclaimed({ writer }: Target, body: Body, wildcard: ElementBinding, kept: XmlElement): void {
  const { field } = findElement(body, kept.localName, kept.namespace, writer.namespace) ?? wildcard;
  if (field === wildcard.field) return;
  throw new ElementError(`The element <${kept.name}> would be read back into ${field.displayName}`);
}

export function assertAttributeUnclaimed({ writer }: Target, body: Body, kept: XmlAttribute): void {
  const { localName, namespace = '' } = writer.tagOf(kept.name, kept.namespace);
  const rival = findAttribute(body, localName, namespace);
  if (rival) throw new AttributeError(`The attribute ${kept.name} would be read back into ${rival.field.displayName}`);
}

/** The element of the owner must be open. */
export function assertUnshadowed(target: Target, { element, rival }: ShadowedElement, owner: unknown): void {
  const { writer } = target;
  if (!writer.namespaces.default || writer.namespace !== rival.tag.namespace) return;
  const value = getField(element.field, owner);
  if (value === undefined || value === null || (Array.isArray(value) && value.length === 0)) return;
  target.field = element.field;
  throw new ElementError(`The element <${element.tag.localName}> would be read back into ${rival.field.displayName}`, {
    hint: "To put it in no namespace, give the field @Namespace({ reference: '' }).",
  });
}
