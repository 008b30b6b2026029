// https://www.w3.org/TR/xmlschema-2/#rf-facets
import { PersistenceError, type Facets } from '../../index.js';
import { transformOf, tryRead } from '../emit/evaluate.js';
import type { SimpleModel } from '../model/model.js';
import { builtIn, coreOf, heldAs } from '../model/simple-model.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';

const COUNTS = ['length', 'minLength', 'maxLength', 'totalDigits', 'fractionDigits'];
const BOUNDS = ['minInclusive', 'maxInclusive', 'minExclusive', 'maxExclusive'];
export const FACETS = [...COUNTS, ...BOUNDS, 'pattern', 'enumeration', 'whiteSpace'];

/** The types whose values are equal only if their texts are. */
const WORDS = /^(String|normalizedString|token|anyURI|language|N?C?Name|ID|IDREF|ENTITY|NMTOKEN|anySimpleType)$/;

/** The most digits that every `number` holds exactly. */
const SAFE_DIGITS = 15;

const isUnsafe = (bound: string): boolean => Math.abs(Number(bound)) > Number.MAX_SAFE_INTEGER;

export function isWord(type: SimpleModel): boolean {
  const core = coreOf(type);
  return core.kind === 'enumeration' || ('name' in core && WORDS.test(core.name));
}

function isInteger(type: SimpleModel): boolean {
  const core = coreOf(type);
  return 'name' in core && /^(number|bigint)$/.test(heldAs(core)) && !/^(float|double)$/.test(core.name);
}

/** Applies the facets that a `restriction` element lists. */
export function applyFacets(given: SimpleModel, restriction: SchemaNode, schemas: SchemaSet): SimpleModel {
  const valuesOf = (facet: string): string[] =>
    restriction.children.filter(({ kind }) => kind === facet).map((node) => node.raw('value') ?? '');
  const present = FACETS.filter((facet) => restriction.child(facet));
  if (present.length && heldAs(given).includes('QName')) {
    schemas.warn(restriction, 'The facets of a qualified name are not checked');
    return given;
  }
  if (present.includes('enumeration') && isWord(given)) {
    const spaced = applySpace(given, valuesOf('whiteSpace')[0]);
    const values = valuesOf('enumeration').map((text) => (tryRead(spaced, text) as string | undefined) ?? text);
    return { kind: 'enumeration', values: [...new Set(values)] };
  }

  let base = given;
  if (present.includes('pattern') && heldAs(given) !== 'boolean') {
    base = asText(given, () => schemas.warn(restriction, LOST_FACETS));
  } else if (Number(valuesOf('totalDigits')[0]) > SAFE_DIGITS || BOUNDS.flatMap(valuesOf).some(isUnsafe)) {
    base = asBigInt(given);
  }
  const isOrderless = base !== given && isWord(base);

  const facets: Record<string, unknown> = {};
  for (const facet of present) {
    const values = valuesOf(facet).map((text) => literalOf(facet, text, base));
    const value = facet === 'enumeration' || (facet === 'pattern' && values.length > 1) ? values : values[0];
    try {
      if (isOrderless && !['pattern', 'whiteSpace'].includes(facet)) schemas.warn(restriction, LOST_FACETS);
      else if (transformOf({ kind: 'restriction', base, facets: { [facet]: value } })) facets[facet] = value;
    } catch (error) {
      const reason = error instanceof PersistenceError ? error.reason : (error as Error).message;
      schemas.warn(restriction.child(facet)!, `This ${facet} is not checked: ${reason}`);
    }
  }
  return Object.keys(facets).length ? { kind: 'restriction', base, facets } : base;
}

const LOST_FACETS = 'The value is held as text, to keep to its pattern, so its other facets are not checked';

function applySpace(base: SimpleModel, whiteSpace: string | undefined): SimpleModel {
  return whiteSpace ? { kind: 'restriction', base, facets: { whiteSpace } as Facets<string> } : base;
}

/** A number is shown as a number where that changes nothing. */
function literalOf(facet: string, text: string, base: SimpleModel): string | number {
  if (facet === 'pattern' || (facet === 'enumeration' && heldAs(base) !== 'number')) return text;
  const trimmed = text.trim();
  const isNumber = COUNTS.includes(facet) || (heldAs(base) === 'number' && String(Number(trimmed)) === trimmed);
  return isNumber && Number.isFinite(Number(trimmed)) ? Number(trimmed) : trimmed;
}

/** A pattern such as `\d{5}` is about the spelling, which a number would not keep. */
function asText(type: SimpleModel, onLoss: () => void): SimpleModel {
  if (!/number|bigint|boolean|Uint8Array/.test(heldAs(type))) return type;
  if (type.kind === 'named') return asText(type.type, onLoss);
  if (type.kind === 'list') return { ...type, item: asText(type.item, onLoss) };
  if (type.kind === 'union') return { ...type, members: type.members.map((member) => asText(member, onLoss)) };
  if (type.kind === 'restriction') {
    const base = asText(type.base, onLoss);
    if (!isWord(base)) return { ...type, base, facets: withTextValues(type.facets) };
    onLoss();
    return base;
  }
  return isInteger(type) ? { kind: 'restriction', base: builtIn('decimal'), facets: rangeOf(type) } : builtIn('token');
}

/** An integer of more digits than a `number` holds. */
export function asBigInt(type: SimpleModel): SimpleModel {
  const core = coreOf(type);
  if (!('name' in core) || !/integer$/i.test(core.name)) return type;
  if (type.kind === 'named') return asBigInt(type.type);
  if (type.kind === 'restriction') return { ...type, base: asBigInt(type.base), facets: withTextValues(type.facets) };
  const { minInclusive, maxInclusive } = rangeOf(type);
  const base: SimpleModel = { kind: 'native', name: 'BigInt' };
  return minInclusive || maxInclusive ? { kind: 'restriction', base, facets: { minInclusive, maxInclusive } } : base;
}

function withTextValues(facets: Facets<string | number>): Facets<string> {
  return { ...facets, enumeration: facets.enumeration?.map(String) };
}

/** The facets that say of a decimal that it is whole, and what signs an integer type allows. */
function rangeOf(integer: SimpleModel): Facets<string> {
  const takes = (text: string): boolean => tryRead(integer, text) !== undefined;
  const zero = takes('0');
  return {
    fractionDigits: 0,
    minInclusive: takes('-1') ? undefined : zero ? '0' : '1',
    maxInclusive: takes('1') ? undefined : zero ? '0' : '-1',
  };
}
