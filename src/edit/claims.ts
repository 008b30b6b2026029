// Which field takes each child element, by the reader's rules. They hold for the source and for what was written alike.
import { findElement } from '../core/binding/lookup.js';
import type { Body, ElementBinding } from '../core/binding/model.js';
import { goesToWildcard } from '../core/binding/wildcard-overlap.js';
import { hasRoomFor } from '../core/read/values.js';

export interface ExpandedName {
  readonly localName: string;
  readonly namespace: string;
}

/** The binding of each child of an element in `namespace`. One that the model does not know has none. */
export function claimsOf(
  body: Body,
  namespace: string,
  children: readonly ExpandedName[],
): (ElementBinding | undefined)[] {
  const metFields: unknown[] = [];
  return children.map((child) => {
    let binding = findElement(body, child.localName, child.namespace, namespace, metFields);
    if (binding?.overlap !== undefined && goesToWildcard(binding, metFields)) binding = body.wildcard;
    if (binding === undefined || !hasRoomFor(binding, metFields[binding.field.index])) return undefined;
    metFields[binding.field.index] = true;
    return binding;
  });
}
