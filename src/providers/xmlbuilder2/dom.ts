// The DOM behind a builder. Its types belong to a dependency of xmlbuilder2, so they are reached through the builder's.
import type { XMLBuilder } from 'xmlbuilder2';
import { declaredPrefix } from '../../stream/namespaces.js';
import type { Declaration } from '../../stream/writer/tag.js';

export type Node = XMLBuilder['node'];
export type Document = NonNullable<Node['ownerDocument']>;
export type Element = NonNullable<Node['parentElement']>;

export function isElement(node: Node | null): node is Element {
  return node?.nodeType === 1;
}

export function documentOf(node: Node): Document {
  return node.ownerDocument ?? (node as Document);
}

/** What an element declares when written: its `xmlns` attributes, and what its own name and its attributes need. */
export function declarationsOf(element: Element): Declaration[] {
  const declarations: Declaration[] = [];
  for (const { name, prefix, namespaceURI, value } of element.attributes) {
    const declared = declaredPrefix(name);
    if (declared !== undefined) declarations.push({ prefix: declared, uri: value });
    else if (prefix && namespaceURI) declarations.push({ prefix, uri: namespaceURI });
  }
  if (element.prefix || !element.localName.includes(':')) {
    declarations.push({ prefix: element.prefix ?? '', uri: element.namespaceURI ?? '' });
  }
  return declarations;
}

/** The declarations of a node and its ancestors, outermost first, with those that later ones hide. */
export function declarationsAround(node: Node | null): Declaration[] {
  const elements: Element[] = [];
  for (; isElement(node); node = node.parentNode) elements.push(node);
  return elements.reverse().flatMap(declarationsOf);
}
