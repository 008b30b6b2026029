// Opens an element, with whatever a strategy, a subclass or the document that it was read from adds to its start tag.
import type { Written } from '../../strategy/strategy.js';
import type { NamespaceDeclaration } from '../../stream/writer/tag.js';
import type { Class } from '../../transform/transform.js';
import { bodyOf } from '../binding/content.js';
import type { DocumentOrder } from '../binding/document-order.js';
import type { Content, ElementBinding } from '../binding/model.js';
import { detailOf } from '../reflect/class-detail.js';
import { defaultNamespaceFor } from './default-namespace.js';
import { declarationsAsRead, tagAsRead } from './kept-tag.js';
import { openThroughStrategy } from './strategy-tag.js';
import type { Target } from './target.js';
import { checkOwnType, writeTypeAttribute } from './type-attribute.js';

type Declarations = readonly NamespaceDeclaration[] | undefined;

/** What a start tag says beyond its declared name. */
export interface TagDetails {
  /** The class that the value is written as, if the element may hold several. */
  readonly type?: Class;
  readonly order?: DocumentOrder;
  /** The `xsi:type` that the value's own attributes will include. */
  readonly ownType?: string;
  /** What a simple value with an `xsi:type` needs to have declared. */
  readonly needed?: Declarations;
}

/**
 * Opens the element of a value, which is written as `content`. Returns false if the strategy has made it a reference, in
 * which case it is closed again.
 */
export function openElement(
  target: Target,
  element: ElementBinding,
  content: Content,
  value: unknown,
  { type, order, ownType, needed }: TagDetails = {},
): boolean {
  const { writer } = target;
  const { hierarchy } = element;
  const isSubclass = type !== undefined && type !== hierarchy!.base;
  const isConsulted = element.declared !== undefined && (element.strategyAttribute === undefined || isSubclass);
  const asRead = order && declarationsAsRead(target, bodyOf(content)!, value, order);
  const declarations = joined(asRead, needed ?? defaultNamespaceFor(content, value));
  const tag = order ? tagAsRead(target, element.tag, order) : element.tag;
  let written: Written | undefined;
  if (isConsulted) written = openThroughStrategy(target, element, value, tag, declarations);
  else writer.open(tag, declarations);
  if (written?.isReference) {
    writer.close();
    return false;
  }
  if (isSubclass) declarePrefixes(target, type);
  if (written?.hasType || type === undefined) return true;
  if (ownType !== undefined) checkOwnType(target, hierarchy!, type, ownType);
  else if (isSubclass) writeTypeAttribute(target, hierarchy!, type);
  return true;
}

function joined(first: Declarations, second: Declarations): Declarations {
  return first && second ? [...first, ...second] : (first ?? second);
}

function declarePrefixes({ writer }: Target, subclass: Class): void {
  for (const { prefix, reference } of detailOf(subclass).namespaces) {
    if (prefix && !writer.namespaces.prefixOf(reference)) writer.declare(prefix, reference);
  }
}
