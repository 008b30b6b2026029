import { isXmlElement } from '../../stream/tree/xml-element.js';
import { findElement } from '../binding/lookup.js';
import { getField, type ClassBinding } from '../binding/model.js';
import { goesToWildcard } from '../binding/wildcard-overlap.js';
import { arrangeMembers } from './arrange.js';
import { refuseElement } from './read-back.js';
import type { Target } from './target.js';
import { assertTurnsKept } from './turns.js';

/** For the elements that either their own field or the wildcard may take. The element of the owner must be open. */
export function assertOverlapsReadBack(target: Target, { layout, overlapped }: ClassBinding, owner: unknown): void {
  const { body } = layout;
  const wildcard = body.wildcard!;
  if (wildcard.overlap?.turns !== undefined) {
    return assertTurnsKept(target, body, owner, body.keepsOrder ? arrangeMembers(target, body, owner) : undefined);
  }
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
