// How an element with unknown content stood in its document, so that it can be written back so. The record is reached
// through the array of the field or the nodes in it, so the object has no hidden state, and a copy is written the same
// way.
import type { NamespaceScope } from '../../stream/namespaces.js';
import { getField, type Body, type ElementBinding, type Field } from './model.js';
import { originField } from './origin.js';

/** How an element was named. */
export interface Spelling {
  /** As written, with its prefix. */
  readonly name: string;
  readonly namespace: string;
}

/** One child element. */
export interface ChildNote {
  /** See {@link memberKeyOf}. */
  readonly key: string;
  /** Grows with the declared order of the members. */
  readonly rank: number;
  /** Present for a known child whose field declares no namespace. */
  readonly spelling: Spelling | undefined;
}

export interface DocumentOrder extends Spelling {
  /** The scopes inside and outside the element's start tag. */
  readonly scope: NamespaceScope;
  readonly outerScope: NamespaceScope;
  /** By position. Reading drops them if they say no more than the class does. */
  children: ChildNote[] | undefined;
}

/** Where a kept element or attribute came from. The array of a field has one too, with no position. */
export interface Origin {
  readonly order: DocumentOrder;
  readonly position: number;
}

export function setOrigin(kept: object, order: DocumentOrder, position = -1): void {
  originField<Origin>().set(kept, { order, position });
}

export function originOf(kept: unknown): Origin | undefined {
  return typeof kept === 'object' && kept !== null ? originField<Origin>().get(kept) : undefined;
}

/** Tells the members of a body apart, whichever persister or subclass it was bound for. */
export function memberKeyOf({ field, name }: ElementBinding): string {
  return field.isStored ? `${field.key}` : `${name}/${field.key}`;
}

/** Whether it is a known child whose namespace is left to the document. */
export function hasOpenNamespace({ name, tag }: ElementBinding): boolean {
  return name !== '*' && tag.namespace === undefined;
}

export function documentOrderOf(body: Body, owner: unknown): DocumentOrder | undefined {
  const fromElements = body.keepsOrder ? findOrder(body.wildcard!.field, owner) : undefined;
  return fromElements ?? (body.anyAttribute && findOrder(body.anyAttribute, owner));
}

function findOrder(field: Field, owner: unknown): DocumentOrder | undefined {
  const kept = getField(field, owner);
  if (!Array.isArray(kept)) return undefined;
  return (originOf(kept) ?? originOf(kept.find(originOf)))?.order;
}
