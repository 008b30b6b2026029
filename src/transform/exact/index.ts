// The simple types' side of full validation. Only a bundle that validates has this folder.
import { definitionOf } from '../definition.js';
import type { ReadScope, Transform } from '../transform.js';
import { datatypeOf, findKey, isValid } from './datatype.js';
import { builtInsIn } from './schema-type.js';

export { exactFormOf } from './exact-form.js';

/** `either` is a union, or a list of one, that has both. */
export type IdentifierKind = 'id' | 'reference' | 'either';

export interface Identifiers {
  readonly ids: string[];
  readonly references: string[];
}

/**
 * A string that two texts share just when their values are equal, whatever their types. Values of different primitive
 * types are never equal. A text that is not valid is equal only to itself.
 */
export function valueKeyOf(transform: Transform, text: string, scope?: ReadScope): string {
  return findKey(datatypeOf(definitionOf(transform)), text, scope) ?? `invalid ${text}`;
}

/** Whether a type can hold IDs or references to them, or `undefined` if it can hold neither. */
export function identifierKindOf(transform: Transform): IdentifierKind | undefined {
  const builtIns = builtInsIn(definitionOf(transform));
  const hasReferences = builtIns.includes('IDREF');
  if (builtIns.includes('ID')) return hasReferences ? 'either' : 'id';
  return hasReferences ? 'reference' : undefined;
}

/** The IDs and the references in a text. One that is not valid has none. */
export function identifiersIn(transform: Transform, text: string, scope?: ReadScope): Identifiers {
  const identifiers: Identifiers = { ids: [], references: [] };
  const datatype = datatypeOf(definitionOf(transform));
  if (!isValid(datatype, text, scope)) return identifiers;
  for (const atom of datatype.atomsOf(text, scope)) {
    if (atom.builtIn === 'ID') identifiers.ids.push(atom.text);
    if (atom.builtIn === 'IDREF') identifiers.references.push(atom.text);
  }
  return identifiers;
}
