// Changes how the values of a simple type are held, where the usual TypeScript type would lose something.
import { xsBig, type Facets } from '../../index.js';
import { tryRead } from '../expressions/transforms.js';
import { STRING, type SimpleModel } from '../model/model.js';
import { builtIn, componentTypesOf, underlyingNameOf, underlyingTypeOf, valueTypeOf } from '../model/simple-model.js';

type AnyFacets = Facets<string | number>;

const STRING_LIKE = /^(String|normalizedString|token|anyURI|language|N?C?Name|ID|IDREF|ENTITY|NMTOKEN|anySimpleType)$/;

/** Whether two values of the type are equal only if their texts are. Such a type has no order. */
export function isStringLike(type: SimpleModel): boolean {
  return underlyingTypeOf(type).kind === 'enumeration' || STRING_LIKE.test(underlyingNameOf(type));
}

export function isInteger(type: SimpleModel): boolean {
  const isNumeric = ['number', 'bigint'].includes(valueTypeOf(type));
  return isNumeric && !['float', 'double'].includes(underlyingNameOf(type));
}

/** Whether some values of the type, as they are held, do not show how they were spelled. */
export function losesSpelling(type: SimpleModel): boolean {
  return /number|bigint|boolean|Uint8Array/.test(valueTypeOf(type));
}

/**
 * The type with its values held as strings. A pattern such as `\d{5}` constrains the spelling, which a number would
 * not keep. What binding cannot check on a string is left to full validation.
 */
export function asText(type: SimpleModel): SimpleModel {
  if (!losesSpelling(type)) return type;
  switch (type.kind) {
    case 'named':
      return asText(type.type);
    case 'validated':
      return validatedAs(asText(type.type), type.schemaType);
    case 'list':
      return { ...type, item: asText(type.item) };
    case 'union':
      return { ...type, members: type.members.map((member) => asText(member)) };
    case 'restriction': {
      const base = asText(type.base);
      if (!isStringLike(base)) return { ...type, base, facets: withTextEnumeration(type.facets) };
      return validatedAs(builtIn('token'), type);
    }
    default: {
      if (!isInteger(type)) return validatedAs(builtIn('token'), type);
      const facets = { fractionDigits: 0, ...signBoundsOf(type) };
      return validatedAs({ kind: 'restriction', base: builtIn('decimal'), facets }, type);
    }
  }
}

export function validatedAs(type: SimpleModel, schemaType: SimpleModel): SimpleModel {
  return {
    kind: 'validated',
    type: type.kind === 'validated' ? type.type : type,
    schemaType: schemaTypeOf(schemaType),
  };
}

/** The type with a change made to each type that it is directly built from. It is the same object if none changes. */
function mapComponents(type: SimpleModel, change: (component: SimpleModel) => SimpleModel): SimpleModel {
  const components = componentTypesOf(type);
  const changed = components.map(change);
  if (changed.every((component, index) => component === components[index])) return type;
  if (type.kind === 'union') return { ...type, members: changed };
  if (type.kind === 'list') return { ...type, item: changed[0] };
  if (type.kind === 'restriction' || type.kind === 'enumeration') return { ...type, base: changed[0] };
  return changed.at(-1)!;
}

/** The type as the schema has it, however its values are held. */
export function schemaTypeOf(type: SimpleModel): SimpleModel {
  return type.kind === 'validated' ? type.schemaType : mapComponents(type, schemaTypeOf);
}

/** The type with no integer in it held as a `number` that could be too small. */
export function withBigIntegers(type: SimpleModel): SimpleModel {
  const isUnbounded = type.kind === 'built-in' && Object.hasOwn(xsBig, type.name);
  return isUnbounded
    ? { kind: 'big-integer', name: type.name as keyof typeof xsBig }
    : mapComponents(type, withBigIntegers);
}

/** Whether a string stands in for another kind of value, such as a float or bytes. */
export function isHeldAsText(type: SimpleModel): boolean {
  if (!isStringLike(type)) return false;
  let underlying = underlyingTypeOf(schemaTypeOf(type));
  while (underlying.kind === 'enumeration') underlying = underlyingTypeOf(underlying.base ?? STRING);
  return !isStringLike(underlying);
}

/**
 * The simplest base for an enumeration of valid values of a string-like type, or `undefined` for `xs:string`. All that
 * still matters is how white space is read, what the values are equal to, and whether they are IDs.
 */
export function enumerationBaseOf(type: SimpleModel): SimpleModel | undefined {
  if (isHeldAsText(type)) return type;
  const underlying = underlyingTypeOf(type);
  const root = underlying.kind === 'enumeration' ? enumerationBaseOf(underlying.base ?? STRING) : underlying;
  const name = underlyingNameOf(root ?? STRING);
  if (/^(anyURI|ID|IDREF|ENTITY)$/.test(name)) return root;
  const whiteSpace = facetsAlong(type).findLast((facets) => facets.whiteSpace)?.whiteSpace;
  if (whiteSpace === 'collapse' || !/^(String|anySimpleType|normalizedString)$/.test(name)) return builtIn('token');
  return whiteSpace === 'replace' || name === 'normalizedString' ? builtIn('normalizedString') : undefined;
}

/** The type with its values held as `bigint`s, if it is derived from one of the unbounded integer types. */
export function asBigInt(type: SimpleModel): SimpleModel {
  if (valueTypeOf(type) !== 'number' || !/integer$/i.test(underlyingNameOf(type))) return type;
  if (type.kind === 'named') return asBigInt(type.type);
  if (type.kind === 'validated') return { ...type, type: asBigInt(type.type) };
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
  if (underlying.kind !== 'big-integer' || schemaTypeOf(type) !== type) return type;
  const restrictions = facetsAlong(type);
  if (!allowOnlySafeIntegers([signBoundsOf(underlying), ...restrictions])) return type;
  const restrict = (base: SimpleModel, facets: AnyFacets): SimpleModel => ({ kind: 'restriction', base, facets });
  return restrictions.reduce(restrict, builtIn(underlying.name));
}

/** The facets of each restriction that leads from the underlying type to this one. */
export function facetsAlong(type: SimpleModel): AnyFacets[] {
  if (type.kind === 'named' || type.kind === 'validated') return facetsAlong(type.type);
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
