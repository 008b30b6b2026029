// Notes how an element that keeps unknown content stood in its document.
import type { NamespaceScope } from '../../stream/namespaces.js';
import { hasOpenNamespace, memberKeyOf, setOrigin } from '../binding/document-order.js';
import type { ChildNote, DocumentOrder, Spelling } from '../binding/document-order.js';
import { getField, type Body, type ElementBinding } from '../binding/model.js';
import { ORDERS, type KeptOrder, type Values } from './values.js';

export function createOrder(
  { name, namespace }: Spelling,
  scope: NamespaceScope,
  outerScope: NamespaceScope,
): DocumentOrder {
  return { name, namespace, scope, outerScope, children: [] };
}

export function createChildNote(element: ElementBinding, { name, namespace }: Spelling): ChildNote {
  const spelling = hasOpenNamespace(element) ? { name, namespace } : undefined;
  return { key: memberKeyOf(element), rank: element.field.index, spelling };
}

/** Gives the kept elements their positions, once all children are read. */
export function endOrder(order: DocumentOrder, body: Body, values: Values): void {
  const { field } = body.wildcard!;
  const children = order.children!;
  const kept = values[field.index] as object[] | undefined;
  for (let position = 0, count = 0; kept !== undefined && count < kept.length; position++) {
    if (children[position].rank === field.index) setOrigin(kept[count++], order, position);
  }
  if (isAsDeclared(order, children)) order.children = undefined;
  values[ORDERS] = { field, order, next: values[ORDERS] as KeptOrder | undefined } satisfies KeptOrder;
}

/** Whether writing the children in the declared order, and under their declared names, gives what was read. */
function isAsDeclared({ namespace }: DocumentOrder, children: readonly ChildNote[]): boolean {
  for (let position = 0; position < children.length; position++) {
    const { rank, spelling } = children[position];
    if (position > 0 && rank < children[position - 1].rank) return false;
    if (spelling !== undefined && (namespace !== '' || spelling.namespace !== '')) return false;
  }
  return true;
}

/** Ties the orders of an object that has just been made to its arrays, which may be empty. */
export function attachOrders(values: Values, owner: unknown): void {
  for (let kept = values[ORDERS] as KeptOrder | undefined; kept !== undefined; kept = kept.next) {
    const held = getField(kept.field, owner);
    // An array that is frozen may be a default that all objects share.
    if (Array.isArray(held) && Object.isExtensible(held)) setOrigin(held, kept.order);
  }
}
