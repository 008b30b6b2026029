// The prefixes that kept content relies on, which its names and namespaces do not show.
import { prefixOf } from '../../stream/characters.js';
import { ROOT_SCOPE, XSI, type NamespaceScope } from '../../stream/namespaces.js';
import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import { checkDeclaration } from '../../stream/writer/tag.js';
import { prefixInValue } from '../../stream/writer/write-element.js';
import { expectTexts } from './expect-json.js';

/** The namespace of each prefix. */
export type Prefixes = Record<string, string>;

/** Those that the values use, as `scope` has them. Gives `undefined` for none. */
export function prefixesInValues(
  scope: NamespaceScope | undefined,
  attributes: readonly XmlAttribute[],
  text?: unknown,
): Prefixes | undefined {
  const used = [prefixInValue(text), ...attributes.map(prefixInAttribute)].filter((prefix) => prefix !== undefined);
  const declared = used.map((prefix) => [prefix, scope?.namespaceOf(prefix)]).filter(([, uri]) => uri !== undefined);
  return declared.length > 0 ? Object.fromEntries(declared) : undefined;
}

/** `xsi:type` is known to hold a name, and so relies on the default namespace if it has no prefix. */
function prefixInAttribute({ namespace, localName, value }: XmlAttribute): string | undefined {
  return namespace === XSI && localName === 'type' ? prefixOf(value.trim()) : prefixInValue(value);
}

export function scopeOfPrefixes(data: unknown): NamespaceScope {
  let scope = ROOT_SCOPE;
  for (const [prefix, uri] of expectTexts(data ?? {}, 'the namespaces of prefixes')) {
    checkDeclaration({ prefix, uri });
    scope = scope.with(prefix, uri, ROOT_SCOPE.namespaceOf(prefix));
  }
  return scope;
}
