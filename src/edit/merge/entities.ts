import type { PersistenceError } from '../../errors/errors.js';
import type { SourceElement } from '../source/source-element.js';

/** The error for an edit of an element that comes from an entity, or of its place. Other references would change too. */
export function entityError(element: SourceElement): PersistenceError {
  const { start, end } = element.span;
  const reference = element.document.text.slice(start, end);
  const reason = `<${element.name}> comes from the entity ${reference}, and so cannot be edited in place`;
  return element.error(reason, `Put the text of the entity in place of ${reference} first.`);
}
