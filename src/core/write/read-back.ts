// Refuses nodes that reading would give to another field than the one that they are written from.
import { ElementError } from '../../errors/errors.js';
import { type XmlElement } from '../../stream/tree/xml-element.js';
import { findElement } from '../binding/lookup.js';
import type { Body, ElementBinding, Field, ShadowedElement } from '../binding/model.js';
import { getField } from '../binding/model.js';
import type { Target } from './target.js';

/** For an element that a wildcard holds. */
export function assertUnclaimed({ writer }: Target, body: Body, wildcard: ElementBinding, kept: XmlElement): void {
  const { field, overlap } = findElement(body, kept.localName, kept.namespace, writer.namespace) ?? wildcard;
  if (field !== wildcard.field && overlap === undefined) refuseElement(kept.name, field);
}

export function refuseElement(name: string, { displayName }: Field): never {
  throw new ElementError(`The element <${name}> would be read back into ${displayName}`);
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
