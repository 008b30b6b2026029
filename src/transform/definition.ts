// What a transform's `definition` tells about its values.
import type { SimpleType, Transform } from './transform.js';
import type { WhiteSpace } from './white-space.js';

export type Restriction = Extract<SimpleType, { readonly base: SimpleType }>;

export const STRING_DEFINITION: SimpleType = { builtIn: 'string' };

export function definitionOf(transform: Transform): SimpleType {
  return transform.definition ?? STRING_DEFINITION;
}

/** The built-in type, list or union that a chain of restrictions starts from. */
function rootOf(type: SimpleType): SimpleType {
  return 'base' in type ? rootOf(type.base) : type;
}

/** The name of the built-in type that a type is or restricts, or `''` for a list or a union. */
export function builtInOf(type: SimpleType): string {
  const root = rootOf(type);
  return 'builtIn' in root ? root.builtIn : '';
}

export function whiteSpaceOf(type: SimpleType): WhiteSpace {
  if ('base' in type) return type.facets.whiteSpace ?? whiteSpaceOf(type.base);
  if ('item' in type) return 'collapse';
  // A union leaves white space to its members.
  if ('members' in type) return 'preserve';
  if (type.builtIn === 'string' || type.builtIn === 'anySimpleType') return 'preserve';
  return type.builtIn === 'normalizedString' ? 'replace' : 'collapse';
}
