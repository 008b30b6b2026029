// The DOM behind a builder. Its types belong to a dependency of xmlbuilder2, so they are reached through the builder's.
import type { XMLBuilder } from 'xmlbuilder2';
import { declaredPrefix } from '../../stream/namespaces.js';
import type { NamespaceDeclaration } from '../../stream/writer/tag.js';

export type Node = XMLBuilder['node'];
export type Document = NonNullable<Node['ownerDocument']>;
export type Element = NonNullable<Node['parentElement']>;

export function isElement(node: Node | null): node is Element {
  return node?.nodeType === 1;
}

export function documentOf(node: Node): Document {
  return node.ownerDocument ?? (node as Document);
}

/** The `xmlns` attributes of an element. A builder needs none, and adds those that names call for as it writes. */
export function declarationsOf(element: Element): NamespaceDeclaration[] {
  return [...element.attributes].flatMap(({ name, value }) => {
    const prefix = declaredPrefix(name);
    return prefix === undefined ? [] : { prefix, uri: value };
  });
}

/** The node, if it is an element, and the elements around it. The outermost comes first. */
export function ancestorsOrSelf(node: Node | null): Element[] {
  const elements: Element[] = [];
  for (; isElement(node); node = node.parentNode) elements.push(node);
  return elements.reverse();
}
