// Which field an attribute or a child element of a given name belongs to.
import type { AttributeBinding, Body, ElementBinding } from './model.js';

export function findAttribute(body: Body, localName: string, namespace: string): AttributeBinding | undefined {
  const candidates = body.attributesByName.get(localName);
  if (candidates === undefined) return undefined;
  for (const attribute of candidates) {
    if ((attribute.tag.namespace ?? '') === namespace) return attribute;
  }
  return body.ignoresNamespaces ? candidates[0] : undefined;
}

/**
 * Of several elements that match, as `stop[1]` and `stop[2]` do, it gives the first that has nothing in `values` yet,
 * or else the last.
 */
export function findElement(
  body: Body,
  localName: string,
  namespace: string,
  parentNamespace: string,
  values: readonly unknown[] = [],
): ElementBinding | undefined {
  const candidates = body.elementsByName.get(localName);
  if (candidates === undefined) return body.wildcard;
  const declaredNamespace = matchNamespace(body, candidates, namespace, parentNamespace);
  let found = body.wildcard;
  for (const element of candidates) {
    if (element.tag.namespace !== declaredNamespace) continue;
    found = element;
    if (values[element.field.index] === undefined) break;
  }
  return found;
}

/**
 * The namespace that a candidate must declare. One that declares none is in its parent's, in no namespace, or in the
 * default namespace that its model declares.
 */
function matchNamespace(
  body: Body,
  candidates: readonly ElementBinding[],
  namespace: string,
  parentNamespace: string,
): string | undefined {
  for (const { tag } of candidates) {
    if (tag.namespace === namespace) return namespace;
  }
  if (body.ignoresNamespaces) return candidates[0].tag.namespace;
  if (namespace === parentNamespace || namespace === '') return undefined;
  return candidates.some(({ tag }) => tag.impliedNamespace === namespace) ? undefined : namespace;
}
