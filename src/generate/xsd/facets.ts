// Translates the facets of a restriction. https://www.w3.org/TR/xmlschema-2/#rf-facets
import { PersistenceError, type Facets } from '../../index.js';
import { transformOf, tryRead } from '../expressions/transforms.js';
import type { SimpleModel } from '../model/model.js';
import { holdsQName, valueTypeOf } from '../model/simple-model.js';
import { MAX_SAFE_DIGITS, asBigInt, asNumberIfSafe, asText, isStringLike } from './representation.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';

const COUNT_FACETS = ['length', 'minLength', 'maxLength', 'totalDigits', 'fractionDigits'];
const BOUND_FACETS = ['minInclusive', 'maxInclusive', 'minExclusive', 'maxExclusive'];
export const FACETS = [...COUNT_FACETS, ...BOUND_FACETS, 'pattern', 'enumeration', 'whiteSpace'];

/** The facets that constrain a value's text, whatever it means. */
const LEXICAL_FACETS = ['pattern', 'whiteSpace'];

const FACETS_LOST = 'The value is held as text, to keep to its pattern, so its other facets are not checked';

/** Applies the facets that a `restriction` element lists, and warns of those that cannot be checked. */
export function applyFacets(declaredBase: SimpleModel, restriction: SchemaNode, schemas: SchemaSet): SimpleModel {
  const listed = FACETS.filter((facet) => restriction.child(facet));
  if (listed.length && holdsQName(declaredBase)) {
    schemas.warn(restriction, 'The facets of a qualified name are not checked');
    return declaredBase;
  }
  if (listed.includes('enumeration') && isStringLike(declaredBase)) return stringEnumeration(declaredBase, restriction);

  const warnOfLostFacets = (): void => schemas.warn(restriction, FACETS_LOST);
  const base = chooseRepresentation(declaredBase, restriction, warnOfLostFacets);
  const isReducedToString = base !== declaredBase && isStringLike(base);

  const facets: Record<string, unknown> = {};
  for (const facet of listed) {
    if (isReducedToString && !LEXICAL_FACETS.includes(facet)) {
      warnOfLostFacets();
      continue;
    }
    const value = facetValueOf(restriction, facet, base);
    const reason = whyUnsupported({ kind: 'restriction', base, facets: { [facet]: value } });
    if (reason === undefined) facets[facet] = value;
    else schemas.warn(restriction.child(facet)!, `This ${facet} is not checked: ${reason}`);
  }
  if (!Object.keys(facets).length) return base;
  const restricted: SimpleModel = { kind: 'restriction', base, facets };
  // An inherited bound may be too large for the transform of a `number`.
  const narrowed = asNumberIfSafe(restricted);
  return narrowed !== restricted && whyUnsupported(narrowed) === undefined ? narrowed : restricted;
}

/** The `value` of each occurrence of a facet. */
function textsOf(restriction: SchemaNode, facet: string): string[] {
  return restriction.childrenOfKind(facet).map((node) => node.rawAttribute('value') ?? '');
}

/** A union of string literals, each with its white space normalised as the type requires. */
function stringEnumeration(base: SimpleModel, restriction: SchemaNode): SimpleModel {
  const [whiteSpace] = textsOf(restriction, 'whiteSpace');
  const facets = { whiteSpace } as Facets<string>;
  const normalising: SimpleModel = whiteSpace ? { kind: 'restriction', base, facets } : base;
  const normalise = (text: string): string => (tryRead(normalising, text) as string | undefined) ?? text;
  return { kind: 'enumeration', values: [...new Set(textsOf(restriction, 'enumeration').map(normalise))] };
}

/** The base as text if a pattern needs its spelling, or as a `bigint` if the facets allow more than a `number` holds. */
function chooseRepresentation(base: SimpleModel, restriction: SchemaNode, onFacetsLost: () => void): SimpleModel {
  if (restriction.child('pattern') && valueTypeOf(base) !== 'boolean') return asText(base, onFacetsLost);
  const [totalDigits] = textsOf(restriction, 'totalDigits');
  const bounds = BOUND_FACETS.flatMap((facet) => textsOf(restriction, facet));
  const hasUnsafeBound = bounds.some((bound) => Math.abs(Number(bound)) > Number.MAX_SAFE_INTEGER);
  return Number(totalDigits) > MAX_SAFE_DIGITS || hasUnsafeBound ? asBigInt(base) : base;
}

/** A facet's value as `restrict` takes it. */
function facetValueOf(restriction: SchemaNode, facet: string, base: SimpleModel): unknown {
  const literals = textsOf(restriction, facet).map((text) => literalOf(facet, text, base));
  const isArray = facet === 'enumeration' || (facet === 'pattern' && literals.length > 1);
  return isArray ? literals : literals[0];
}

/** A number literal if that is exact, and otherwise a string. */
function literalOf(facet: string, text: string, base: SimpleModel): string | number {
  const holdsNumbers = valueTypeOf(base) === 'number';
  if (facet === 'pattern' || (facet === 'enumeration' && !holdsNumbers)) return text;
  const trimmed = text.trim();
  const number = Number(trimmed);
  const isExact = COUNT_FACETS.includes(facet) || (holdsNumbers && String(number) === trimmed);
  return isExact && Number.isFinite(number) ? number : trimmed;
}

/** The reason that the library gives for refusing a type, if it does. */
function whyUnsupported(type: SimpleModel): string | undefined {
  try {
    transformOf(type);
    return undefined;
  } catch (error) {
    return error instanceof PersistenceError ? error.reason : (error as Error).message;
  }
}
