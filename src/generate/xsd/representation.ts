// Changes how the values of a simple type are held, where the usual TypeScript type would lose something.
import type { Facets } from '../../index.js';
import { tryRead } from '../expressions/transforms.js';
import type { SimpleModel } from '../model/model.js';
import { builtIn, underlyingNameOf, underlyingTypeOf, valueTypeOf } from '../model/simple-model.js';

type AnyFacets = Facets<string | number>;

const STRING_LIKE = /^(String|normalizedString|token|anyURI|language|N?C?Name|ID|IDREF|ENTITY|NMTOKEN|anySimpleType)$/;

/** Whether two values of the type are equal only if their texts are. Such a type has no order. */
export function isStringLike(type: SimpleModel): boolean {
  return underlyingTypeOf(type).kind === 'enumeration' || STRING_LIKE.test(underlyingNameOf(type));
}

function isInteger(type: SimpleModel): boolean {
  const isNumeric = ['number', 'bigint'].includes(valueTypeOf(type));
  return isNumeric && !['float', 'double'].includes(underlyingNameOf(type));
}

/**
 * The type with its values held as strings. A pattern such as `\d{5}` constrains the spelling, which a number would
 * not keep. `onFacetsLost` is called for a restriction whose facets cannot be checked on a string.
 */
export function asText(type: SimpleModel, onFacetsLost: () => void): SimpleModel {
  if (!/number|bigint|boolean|Uint8Array/.test(valueTypeOf(type))) return type;
  switch (type.kind) {
    case 'named':
      return asText(type.type, onFacetsLost);
    case 'list':
      return { ...type, item: asText(type.item, onFacetsLost) };
    case 'union':
      return { ...type, members: type.members.map((member) => asText(member, onFacetsLost)) };
    case 'restriction': {
      const base = asText(type.base, onFacetsLost);
      if (!isStringLike(base)) return { ...type, base, facets: withTextEnumeration(type.facets) };
      onFacetsLost();
      return base;
    }
    default:
      if (!isInteger(type)) return builtIn('token');
      return { kind: 'restriction', base: builtIn('decimal'), facets: { fractionDigits: 0, ...signBoundsOf(type) } };
  }
}

/** The type with its values held as `bigint`s, if it is derived from one of the unbounded integer types. */
export function asBigInt(type: SimpleModel): SimpleModel {
  if (valueTypeOf(type) !== 'number' || !/integer$/i.test(underlyingNameOf(type))) return type;
  if (type.kind === 'named') return asBigInt(type.type);
  if (type.kind === 'restriction') {
    return { ...type, base: asBigInt(type.base), facets: withTextEnumeration(type.facets) };
  }
  const base: SimpleModel = { kind: 'native', name: 'BigInt' };
  const facets = signBoundsOf(type);
  return facets.minInclusive || facets.maxInclusive ? { kind: 'restriction', base, facets } : base;
}

const isSafeInteger = (text: string | number): boolean => Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER;

/** A `number` holds every integer of up to this many digits exactly. */
export const MAX_SAFE_DIGITS = 15;

/** A type that `integers: 'bigint'` made a `bigint` is a `number` after all, if its facets keep it below 2^53. */
export function asNumberIfSafe(type: SimpleModel): SimpleModel {
  const underlying = underlyingTypeOf(type);
  if (underlying.kind !== 'big-integer') return type;
  const restrictions = facetsAlong(type);
  if (!allowOnlySafeIntegers([signBoundsOf(underlying), ...restrictions])) return type;
  const restrict = (base: SimpleModel, facets: AnyFacets): SimpleModel => ({ kind: 'restriction', base, facets });
  return restrictions.reduce(restrict, builtIn(underlying.name));
}

/** The facets of each restriction that leads from the underlying type to this one. */
function facetsAlong(type: SimpleModel): AnyFacets[] {
  if (type.kind === 'named') return facetsAlong(type.type);
  return type.kind === 'restriction' ? [...facetsAlong(type.base), type.facets] : [];
}

function allowOnlySafeIntegers(restrictions: readonly AnyFacets[]): boolean {
  const hasSafe = (bound: keyof AnyFacets): boolean =>
    restrictions.some((facets) => facets[bound] !== undefined && isSafeInteger(facets[bound] as string | number));
  const hasSafeMin = hasSafe('minInclusive') || hasSafe('minExclusive');
  const hasSafeMax = hasSafe('maxInclusive') || hasSafe('maxExclusive');
  const hasFewDigits = restrictions.some(({ totalDigits = Infinity }) => totalDigits <= MAX_SAFE_DIGITS);
  const hasSafeValues = restrictions.some(({ enumeration }) => enumeration?.every(isSafeInteger));
  return (hasSafeMin && hasSafeMax) || hasFewDigits || hasSafeValues;
}

function withTextEnumeration(facets: AnyFacets): Facets<string> {
  return { ...facets, enumeration: facets.enumeration?.map(String) };
}

/** The bounds that give another numeric type the signs of a built-in integer type, such as `xs:positiveInteger`. */
function signBoundsOf(integerType: SimpleModel): Pick<Facets<string>, 'minInclusive' | 'maxInclusive'> {
  const accepts = (text: string): boolean => tryRead(integerType, text) !== undefined;
  const zeroOr = (bound: string): string => (accepts('0') ? '0' : bound);
  return {
    minInclusive: accepts('-1') ? undefined : zeroOr('1'),
    maxInclusive: accepts('1') ? undefined : zeroOr('-1'),
  };
}
