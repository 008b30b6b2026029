// The prefixes that values rely on, which JSON must declare as XML does.
import { prefixOf } from '../../stream/characters.js';
import { ROOT_SCOPE, XSI, type NamespaceScope } from '../../stream/namespaces.js';
import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import { checkDeclaration } from '../../stream/writer/tag.js';
import { prefixInValue } from '../../stream/writer/write-element.js';
import type { Transform } from '../../transform/transform.js';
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

/** The text of a value, with prefixes of its own for any qualified names in it. */
export function textWithPrefixes(transform: Transform, value: unknown): { text: string; prefixes?: Prefixes } {
  const uris: string[] = [];
  const text = transform.write(value, { prefixFor: (uri) => (uri ? `ns${uris.push(uri)}` : '') });
  if (uris.length === 0) return { text };
  return { text, prefixes: Object.fromEntries(uris.map((uri, index) => [`ns${index + 1}`, uri])) };
}

export function scopeOfPrefixes(data: unknown): NamespaceScope {
  let scope = ROOT_SCOPE;
  for (const [prefix, uri] of expectTexts(data ?? {}, 'the namespaces of prefixes')) {
    checkDeclaration({ prefix, uri });
    scope = scope.with(prefix, uri, ROOT_SCOPE.namespaceOf(prefix));
  }
  return scope;
}
