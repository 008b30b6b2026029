// Which field takes each child element, by the reader's rules. They hold for the source and for what was written alike.
import { findElement } from '../core/binding/lookup.js';
import type { Body, ElementBinding } from '../core/binding/model.js';
import { claimChild } from '../core/binding/wildcard-overlap.js';
import { hasRoomFor } from '../core/read/values.js';

export interface ExpandedName {
  readonly localName: string;
  readonly namespace: string;
}

/** Gives the binding of the next child. One that the model does not know has none. */
export type Claim = (child: ExpandedName) => ElementBinding | undefined;

/** For the children of one element in `namespace`, which must be given in order. */
export function createClaim(body: Body, namespace: string): Claim {
  const metFields: unknown[] = [];
  return (child) => {
    let binding = findElement(body, child.localName, child.namespace, namespace, metFields);
    if (binding?.overlap !== undefined) binding = claimChild(binding, metFields, child);
    if (binding === undefined || !hasRoomFor(binding, metFields[binding.field.index])) return undefined;
    metFields[binding.field.index] = true;
    return binding;
  };
}

export function claimsOf(body: Body, namespace: string, children: readonly ExpandedName[]): ReturnType<Claim>[] {
  return children.map(createClaim(body, namespace));
}
