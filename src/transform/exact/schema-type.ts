// What a definition means to XML Schema, which sees through `validatedAs` and the built-in lists.
import type { Facets, SimpleType } from '../transform.js';
import { isIntegerType } from './integers.js';

function nonEmptyListOf(builtIn: string): SimpleType {
  const facets: Facets<string> = { minLength: 1 };
  return { base: { item: { builtIn } }, facets };
}

const BUILT_IN_LISTS = /* @__PURE__ */ (() =>
  new Map([
    ['NMTOKENS', nonEmptyListOf('NMTOKEN')],
    ['IDREFS', nonEmptyListOf('IDREF')],
    ['ENTITIES', nonEmptyListOf('ENTITY')],
  ]))();

const STRING_TYPES = /^(?:anySimpleType|normalizedString|token|language|N?C?Name|ID|IDREF|ENTITY|NMTOKEN)$/;

/** The definition that decides which texts are valid. A built-in type that it gives is atomic. */
export function resolve(type: SimpleType): SimpleType {
  if (type.validatedAs) return resolve(type.validatedAs);
  return ('builtIn' in type && BUILT_IN_LISTS.get(type.builtIn)) || type;
}

/** The atomic built-in type, list or union that a chain of restrictions starts from. */
export function varietyOf(type: SimpleType): Exclude<SimpleType, { readonly base: SimpleType }> {
  const resolved = resolve(type);
  return 'base' in resolved ? varietyOf(resolved.base) : resolved;
}

/** The primitive type whose value space a type shares, or else `list` or `union`. */
export function primitiveOf(type: SimpleType): string {
  const variety = varietyOf(type);
  if ('item' in variety) return 'list';
  if ('members' in variety) return 'union';
  if (isIntegerType(variety.builtIn)) return 'decimal';
  return STRING_TYPES.test(variety.builtIn) ? 'string' : variety.builtIn;
}

/** The atomic built-in types that a type's values are made of. */
export function builtInsIn(type: SimpleType): string[] {
  const variety = varietyOf(type);
  if ('item' in variety) return builtInsIn(variety.item);
  return 'members' in variety ? variety.members.flatMap(builtInsIn) : [variety.builtIn];
}

export function isNameType(builtIn: string): boolean {
  return builtIn === 'QName' || builtIn === 'NOTATION';
}

export function holdsNames(type: SimpleType): boolean {
  return builtInsIn(type).some(isNameType);
}
