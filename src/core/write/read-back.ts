// Refuses nodes that reading would give to another field than the one that they are written from.
import { ElementError } from '../../errors/errors.js';
import { type XmlElement } from '../../stream/tree/xml-element.js';
import { findElement } from '../binding/lookup.js';
import type { Body, ElementBinding, Field } from '../binding/model.js';
import type { Target } from './target.js';

/** For an element that a wildcard holds. */
export function assertUnclaimed({ writer }: Target, body: Body, wildcard: ElementBinding, kept: XmlElement): void {
  const { field, overlap } = findElement(body, kept.localName, kept.namespace, writer.namespace) ?? wildcard;
  if (field !== wildcard.field && overlap === undefined) refuseElement(kept.name, field);
}

export function refuseElement(name: string, { displayName }: Field): never {
  throw new ElementError(`The element <${name}> would be read back into ${displayName}`);
}
