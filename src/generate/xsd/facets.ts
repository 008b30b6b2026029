// Translates the facets of a restriction. https://www.w3.org/TR/xmlschema-2/#rf-facets
import type { Facets } from '../../index.js';
import { isSupported, transformOf, tryRead, whyUnsupported } from '../expressions/transforms.js';
import type { SimpleModel } from '../model/model.js';
import { holdsQName, valueTypeOf } from '../model/simple-model.js';
import {
  MAX_SAFE_DIGITS,
  asBigInt,
  asNumberIfSafe,
  asText,
  enumerationBaseOf,
  facetsAlong,
  isHeldAsText,
  isStringLike,
  losesSpelling,
  schemaTypeOf,
  validatedAs,
  withBigIntegers,
} from './representation.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';

const COUNT_FACETS = ['length', 'minLength', 'maxLength', 'totalDigits', 'fractionDigits'];
const BOUND_FACETS = ['minInclusive', 'maxInclusive', 'minExclusive', 'maxExclusive'];
export const FACETS = [...COUNT_FACETS, ...BOUND_FACETS, 'pattern', 'enumeration', 'whiteSpace'];

/** The facets that constrain a value's text, whatever it means. */
const LEXICAL_FACETS = ['pattern', 'whiteSpace'];

/** Binding has never checked a pattern that names a block past U+FFFF, and must not begin to refuse documents. */
const SUPPLEMENTARY_BLOCK =
  /\\[pP]\{Is(?:OldItalic|Gothic|Deseret|\w*MusicalSymbols|MathematicalAlpha\w+|CJK\w+(?:ExtensionB|IdeographsSupplement)|Tags|\w+Surrogates)\}/;

/** Applies the facets that a `restriction` element lists, and warns of those that not even full validation can check. */
export function applyFacets(declaredBase: SimpleModel, restriction: SchemaNode, schemas: SchemaSet): SimpleModel {
  const listed = FACETS.filter((facet) => restriction.child(facet) && !repeatsBound(facet, declaredBase, restriction));
  if (!listed.length) return declaredBase;
  if (listed.includes('enumeration') && isStringLike(declaredBase)) {
    return stringEnumeration(declaredBase, restriction, listed, schemas);
  }

  const base = chooseRepresentation(declaredBase, restriction);
  const bound = listed.filter((facet) => bindingChecks(facet, base, restriction));
  const restricted = restrictionOf(base, restriction, bound);
  if (bound.length < listed.length) {
    const schemaBase = withBigIntegers(schemaTypeOf(declaredBase));
    const supported = supportedFacets(schemaBase, restriction, listed, schemas);
    const hasMore = supported.some((facet) => !bound.includes(facet));
    if (hasMore) return validatedAs(restricted, restrictionOf(schemaBase, restriction, supported));
  }
  // An inherited bound may be too large for the transform of a `number`.
  const narrowed = asNumberIfSafe(restricted);
  return narrowed !== restricted && isSupported(narrowed) ? narrowed : restricted;
}

/** An exclusive bound of a date may be stated again, although it is no value of the base. It adds nothing. */
function repeatsBound(facet: string, base: SimpleModel, restriction: SchemaNode): boolean {
  const text = restriction.child(facet)!.attribute('value');
  return facet.endsWith('Exclusive') && facetsAlong(base).some((facets) => Reflect.get(facets, facet) === text);
}

function restrictionOf(base: SimpleModel, restriction: SchemaNode, listed: readonly string[]): SimpleModel {
  if (!listed.length) return base;
  const facets = Object.fromEntries(listed.map((facet) => [facet, facetValueOf(restriction, facet, base)]));
  const hasNames = listed.includes('enumeration') && holdsQName(base);
  return { kind: 'restriction', base, facets: hasNames ? { ...facets, ...enumerationOfNames(restriction) } : facets };
}

/** Whether a facet can be checked on the values as `base` holds them. */
function bindingChecks(facet: string, base: SimpleModel, restriction: SchemaNode): boolean {
  if (holdsQName(base) || (isHeldAsText(base) && !LEXICAL_FACETS.includes(facet))) return false;
  if (facet === 'pattern' && textsOf(restriction, facet).some((text) => SUPPLEMENTARY_BLOCK.test(text))) return false;
  return isSupported(restrictionOf(base, restriction, [facet]));
}

/** Leaves out the facets that the library refuses, with a warning for each. */
function supportedFacets(
  base: SimpleModel,
  restriction: SchemaNode,
  listed: readonly string[],
  schemas: SchemaSet,
): string[] {
  return listed.filter((facet) => {
    const reason = whyUnsupported(restrictionOf(base, restriction, [facet]));
    if (reason !== undefined)
      schemas.warnOfUnchecked(restriction.child(facet)!, `This ${facet} is not checked: ${reason}`, facet);
    return reason === undefined;
  });
}

/** The values of an enumeration of qualified names, and their namespaces. A prefix with two meanings is renamed. */
function enumerationOfNames(restriction: SchemaNode): Facets<string> {
  const namespaces = new Map<string, string>();
  const respell = (node: SchemaNode, word: string): string => {
    const [localName, declared = ''] = word.split(':').reverse();
    const namespace = node.namespaceOf(declared);
    if (namespace === undefined) return word;
    let prefix = declared;
    for (let count = 1; (namespaces.get(prefix) ?? namespace) !== namespace; count++) prefix = `ns${count}`;
    namespaces.set(prefix, namespace);
    return prefix === declared ? word : `${prefix}:${localName}`;
  };
  const enumeration = restriction
    .childrenOfKind('enumeration')
    .map((node) => (node.rawAttribute('value') ?? '').replace(/\S+/g, (word) => respell(node, word)));
  return { enumeration, namespaces: Object.fromEntries(namespaces) };
}

/** The `value` of each occurrence of a facet. */
function textsOf(restriction: SchemaNode, facet: string): string[] {
  return restriction.childrenOfKind(facet).map((node) => node.rawAttribute('value') ?? '');
}

/** A union of string literals, each with its white space normalised as the type requires. */
function stringEnumeration(
  base: SimpleModel,
  restriction: SchemaNode,
  listed: readonly string[],
  schemas: SchemaSet,
): SimpleModel {
  const [whiteSpace] = textsOf(restriction, 'whiteSpace');
  const facets = { whiteSpace } as Facets<string>;
  const normalising: SimpleModel = whiteSpace ? { kind: 'restriction', base, facets } : base;
  const normalise = (text: string): string => (tryRead(normalising, text) as string | undefined) ?? text;
  const values = [...new Set(textsOf(restriction, 'enumeration').map(normalise))];

  // The other facets matter only if they rule out one of the values.
  const schemaType = schemaTypeOf(base);
  const others = listed.filter((facet) => facet !== 'enumeration');
  const restricted = restrictionOf(schemaType, restriction, supportedFacets(schemaType, restriction, others, schemas));
  const isRedundant = !isHeldAsText(base) && acceptsAll(restricted, values);
  return { kind: 'enumeration', values, base: isRedundant ? enumerationBaseOf(restricted) : restricted };
}

function acceptsAll(type: SimpleModel, texts: readonly string[]): boolean {
  const transform = transformOf(type);
  try {
    texts.forEach((text) => transform.read(text));
    return true;
  } catch {
    return false;
  }
}

/** The base as text if a pattern needs its spelling, or as a `bigint` if the facets allow more than a `number` holds. */
function chooseRepresentation(base: SimpleModel, restriction: SchemaNode): SimpleModel {
  if (holdsQName(base)) return spelledByPattern(base, restriction);
  if (restriction.child('pattern') && valueTypeOf(base) !== 'boolean') return asText(base);
  const [totalDigits] = textsOf(restriction, 'totalDigits');
  const bounds = BOUND_FACETS.flatMap((facet) => textsOf(restriction, facet));
  const hasUnsafeBound = bounds.some((bound) => Math.abs(Number(bound)) > Number.MAX_SAFE_INTEGER);
  return Number(totalDigits) > MAX_SAFE_DIGITS || hasUnsafeBound ? asBigInt(base) : base;
}

/**
 * A type with a QName in it is never held as text, so the members of its union that lose their spelling get the pattern
 * to write by. The names do not, since what they match depends on a prefix that only the writer knows.
 */
function spelledByPattern(type: SimpleModel, restriction: SchemaNode): SimpleModel {
  if (!restriction.child('pattern') || !losesSpelling(type)) return type;
  if (holdsQName(type)) {
    if (type.kind === 'named' || type.kind === 'validated') return spelledByPattern(type.type, restriction);
    if (type.kind === 'union') {
      return { ...type, members: type.members.map((member) => spelledByPattern(member, restriction)) };
    }
  }
  const patterned = restrictionOf(type, restriction, ['pattern']);
  return isSupported(patterned) ? patterned : type;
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
