// Refuses nodes that reading would give to another field than the one that they are written from.
import { AttributeError, ElementError } from '../../errors/errors.js';
import { isXmlElement, type XmlAttribute, type XmlElement } from '../../stream/tree/xml-element.js';
import { findAttribute, findElement } from '../binding/lookup.js';
import { getField } from '../binding/model.js';
import type { Body, ClassBinding, ElementBinding, Field, ShadowedElement } from '../binding/model.js';
import { goesToWildcard } from '../binding/wildcard-overlap.js';
import type { Target } from './target.js';

/** For an element that a wildcard holds. */
export function assertUnclaimed({ writer }: Target, body: Body, wildcard: ElementBinding, kept: XmlElement): void {
  const { field, overlap } = findElement(body, kept.localName, kept.namespace, writer.namespace) ?? wildcard;
  if (field !== wildcard.field && overlap === undefined) refuseElement(kept.name, field);
}

/** For the elements that either their own field or the wildcard may take. The element of the owner must be open. */
export function assertOverlapsReadBack(target: Target, { layout, overlapped }: ClassBinding, owner: unknown): void {
  const { body } = layout;
  const wildcard = body.wildcard!;
  const values: unknown[] = [];
  for (const { field } of body.members) {
    const value = getField(field, owner) as unknown[] | undefined;
    if (!Array.isArray(value) || value.length > 0) values[field.index] = value;
  }
  const held = values[wildcard.field.index];
  for (const { field, tag, overlap } of overlapped) {
    const wouldComeFirst = overlap!.isAfterWildcard && held === undefined && values[field.index] != null;
    target.field = field;
    if (wouldComeFirst) refuseElement(tag.localName, wildcard.field);
  }

  target.field = wildcard.field;
  values[wildcard.field.index] = undefined;
  for (const entry of Array.isArray(held) ? held : []) {
    const kept = wildcard.tagged ? entry?.value : entry;
    const element = isXmlElement(kept) && findElement(body, kept.localName, kept.namespace, target.writer.namespace);
    if (element && element.overlap && !goesToWildcard(element, values)) refuseElement(kept.name, element.field);
    values[wildcard.field.index] = held;
  }
}

function refuseElement(name: string, { displayName }: Field): never {
  throw new ElementError(`The element <${name}> would be read back into ${displayName}`);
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
