// A qualified name that was read with no prefix is written with none, since some consumers compare such names as text.
// Its namespace must then be the default one, and the element that holds it takes a prefix if need be.
import type { NamespaceDeclaration } from '../../stream/writer/tag.js';
import { bodyOf } from '../binding/content.js';
import { getField, type Content } from '../binding/model.js';

/** The declaration that the element of a value needs, if it or one of its attributes holds such a name. */
export function defaultNamespaceFor(content: Content, value: unknown): [NamespaceDeclaration] | undefined {
  if (content.kind === 'value') return content.mayHoldNames ? declarationFor(value) : undefined;
  for (const { field } of bodyOf(content)?.nameHolders ?? []) {
    const declaration = declarationFor(getField(field, value));
    if (declaration) return declaration;
  }
  return undefined;
}

function declarationFor(value: unknown): [NamespaceDeclaration] | undefined {
  const names = [value].flat() as ({ prefix?: string; namespace?: unknown } | undefined)[];
  const uri = names.find((name) => name?.prefix === '')?.namespace;
  return typeof uri === 'string' ? [{ prefix: '', uri }] : undefined;
}
