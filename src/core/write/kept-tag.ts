// The tag of an element that keeps unknown content, and so remembers how its document named it.
import { prefixOf } from '../../stream/characters.js';
import { Tag, type NamespaceDeclaration } from '../../stream/writer/tag.js';
import { declarationsInValues, withOverrides } from '../../stream/writer/value-names.js';
import type { DocumentOrder } from '../binding/document-order.js';
import { keptValuesOf } from '../binding/kept-values.js';
import type { Body } from '../binding/model.js';
import type { Target } from './target.js';

/**
 * A root class with no namespace takes its element in any, which the unknown content may rely on. Any other element that
 * declares none stays in its parent's namespace, if it was read there.
 */
export function isTagAsDeclared({ writer }: Target, declared: Tag, order: DocumentOrder): boolean {
  if (declared.namespace !== undefined) return true;
  if (writer.depth > 0 && order.namespace !== writer.namespace) return true;
  return order.namespace === '' && writer.namespaceOf(declared) === '';
}

export function tagAsRead(target: Target, declared: Tag, order: DocumentOrder): Tag {
  if (isTagAsDeclared(target, declared, order)) return declared;
  return new Tag(declared.localName, order.namespace, prefixOf(order.name), declared.declarations, false);
}

/** What the element declared in its document, and what its kept attributes need of its ancestors' declarations. */
export function declarationsAsRead(
  { writer }: Target,
  body: Body,
  owner: unknown,
  order: DocumentOrder,
): readonly NamespaceDeclaration[] {
  const own = order.scope.declarationsSince(order.outerScope);
  if (body.anyAttribute === undefined) return own;
  return withOverrides(writer, own, declarationsInValues(keptValuesOf(body, owner, order), writer));
}
