// Refuses an element with no namespace declared, where the one that it inherits would give it to another field.
import { ElementError } from '../../errors/errors.js';
import { getField, type ShadowedElement } from '../binding/model.js';
import type { Target } from './target.js';

/** The element of the owner must be open. */
export function assertUnshadowed(target: Target, { element, rival }: ShadowedElement, owner: unknown): void {
  const { writer } = target;
  if (!writer.usualNamespaces.default || writer.namespace !== rival.tag.namespace) return;
  const value = getField(element.field, owner);
  if (value === undefined || value === null || (Array.isArray(value) && value.length === 0)) return;
  target.field = element.field;
  throw new ElementError(`The element <${element.tag.localName}> would be read back into ${rival.field.displayName}`, {
    hint: "To put it in no namespace, give the field @Namespace({ reference: '' }).",
  });
}
