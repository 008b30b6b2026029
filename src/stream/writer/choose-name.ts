// Chooses the prefix of an element, and what the element must declare.
import type { Namespaces } from '../namespaces.js';
import { ElementName } from './output-name.js';
import type { NamespaceDeclaration, Tag } from './tag.js';

/** How many choices a tag remembers. */
const MAX_CHOICES = 4;

/** The namespace that an element is written in. One that names none takes its parent's, if there is a default one. */
export function namespaceOfTag(tag: Tag, namespaces: Namespaces, parentNamespace: string): string {
  return tag.namespace ?? tag.impliedNamespace ?? (namespaces.default ? parentNamespace : '');
}

/** The `requested` declarations are made even where another prefix for their namespace is in scope. */
export function elementNameOf(
  tag: Tag,
  namespaces: Namespaces,
  parentNamespace: string,
  requested: readonly NamespaceDeclaration[],
): ElementName {
  const last = tag.lastElementName;
  if (last !== undefined && last.isFor(namespaces.scope, parentNamespace, requested)) return last;
  return (tag.lastElementName = findElementName(tag, namespaces, parentNamespace, requested));
}

function findElementName(
  tag: Tag,
  namespaces: Namespaces,
  parentNamespace: string,
  requested: readonly NamespaceDeclaration[],
): ElementName {
  const { elementNames } = tag;
  for (const name of elementNames) {
    if (name.isFor(namespaces.scope, parentNamespace, requested)) return name;
  }
  const name = chooseElementName(tag, namespaces, parentNamespace, requested);
  if (elementNames.unshift(name) > MAX_CHOICES) elementNames.pop();
  return name;
}

function chooseElementName(
  tag: Tag,
  namespaces: Namespaces,
  parentNamespace: string,
  requested: readonly NamespaceDeclaration[],
): ElementName {
  const outerScope = namespaces.scope;
  const boundHere = new Set<string>();
  const bindOnce = ({ prefix, uri }: NamespaceDeclaration): void => {
    if (boundHere.has(prefix)) return;
    boundHere.add(prefix);
    namespaces.bind(prefix, uri);
  };
  const uri = namespaceOfTag(tag, namespaces, parentNamespace);

  if (uri === '') bindOnce({ prefix: '', uri });
  requested.forEach(bindOnce);
  let prefix = findElementPrefix(namespaces, uri, tag.prefix);
  prefix ??= boundHere.has(tag.prefix) ? unusedPrefix(namespaces, '') : tag.prefix;
  bindOnce({ prefix, uri });
  for (const declaration of tag.declarations) {
    if (!namespaces.prefixOf(declaration.uri)) bindOnce(declaration);
  }

  const { scope } = namespaces;
  namespaces.scope = outerScope;
  const name = prefix ? `${prefix}:${tag.localName}` : tag.localName;
  return new ElementName(name, uri, scope, { outerScope, parentNamespace, requested }, tag.isReused);
}

/** A prefix in scope that is bound to the namespace, or `''` if that is the default namespace. */
export function findElementPrefix(namespaces: Namespaces, uri: string, preferred: string): string | undefined {
  if (namespaces.get(preferred) === uri) return preferred;
  return namespaces.default === uri ? '' : namespaces.prefixOf(uri);
}

/** `preferred` if it is not bound, or else the first of `ns1`, `ns2` and so on that is not. */
export function unusedPrefix(namespaces: Namespaces, preferred: string): string {
  let prefix = preferred;
  for (let count = 1; namespaces.get(prefix) !== undefined; count++) prefix = `ns${count}`;
  return prefix;
}
