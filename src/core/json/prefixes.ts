// The prefixes that values rely on, which JSON must declare as XML does.
import { ROOT_SCOPE, type NamespaceScope } from '../../stream/namespaces.js';
import { checkDeclaration } from '../../stream/writer/tag.js';
import { declarationsInValues, type KeptValues } from '../../stream/writer/value-names.js';
import { isQName } from '../../transform/qualified-name.js';
import type { Transform } from '../../transform/transform.js';
import { expectTexts } from './expect-json.js';

/** The namespace of each prefix. */
export type Prefixes = Record<string, string>;

/** Those that the values use. Gives `undefined` for none. */
export function prefixesInValues(values: KeptValues): Prefixes | undefined {
  const declarations = declarationsInValues(values);
  return declarations.length > 0 ? Object.fromEntries(declarations.map(({ prefix, uri }) => [prefix, uri])) : undefined;
}

/** The text of a value, with prefixes of its own for any qualified names in it. */
export function textWithPrefixes(transform: Transform, value: unknown): { text: string; prefixes?: Prefixes } {
  const uris: string[] = [];
  const text = transform.write(value, { prefixFor: (uri) => (uri ? `ns${uris.push(uri)}` : '') });
  if (uris.length === 0) return { text };
  return { text, prefixes: Object.fromEntries(uris.map((uri, index) => [`ns${index + 1}`, uri])) };
}

/** The data of a value, with `prefix: ''` in each name that has a namespace and was read with no prefix. */
export function withEmptyPrefixes(data: unknown, value: unknown): unknown {
  if (Array.isArray(value) && Array.isArray(data))
    return data.map((item, index) => withEmptyPrefixes(item, value[index]));
  return isQName(value) && value.namespace && value.prefix === '' ? { ...(data as object), prefix: '' } : data;
}

export function scopeOfPrefixes(data: unknown): NamespaceScope {
  let scope = ROOT_SCOPE;
  for (const [prefix, uri] of expectTexts(data ?? {}, 'the namespaces of prefixes')) {
    checkDeclaration({ prefix, uri });
    scope = scope.with(prefix, uri, ROOT_SCOPE.namespaceOf(prefix));
  }
  return scope;
}
