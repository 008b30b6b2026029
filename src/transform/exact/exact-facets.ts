// Facets that judge a value by its text, and so hold whatever it is read as.
import { EVERY_PREFIX, MISS } from '../checkers/checker.js';
import { describeChoices } from '../checkers/enum-checker.js';
import { toDecimalText } from '../decimal.js';
import type { Restriction } from '../definition.js';
import type { DecimalLimits } from '../facets/decimal-limits.js';
import {
  BOUND_NAMES,
  BoundFacet,
  addBoundTo,
  describeBound,
  orderTest,
  type BoundName,
} from '../facets/bound-facet.js';
import { COUNT_NAMES, CountFacet, type CountName } from '../facets/count-facet.js';
import type { Facet } from '../facets/facet.js';
import { PatternFacet } from '../facets/pattern-facet.js';
import type { ReadScope, Transform } from '../transform.js';
import { lexicalCheckerOf } from './lexical-space.js';
import { holdsNames, isNameType, primitiveOf } from './schema-type.js';
import { isOrdered, lengthFunctionOf, orderAgainst, parseDouble } from './value-space.js';

/** What the facets of a restriction need of its base. */
export interface FacetBase {
  /** The key of a text's value, or `undefined` if the text is not valid. */
  findKey(text: string, scope: ReadScope | undefined): string | undefined;
  /** The transform that holds the values, unless they are only checked. */
  readonly transform?: Transform;
}

class TextFacet implements Facet {
  constructor(
    private readonly test: (text: string, scope: ReadScope | undefined) => boolean,
    readonly describe: () => string,
    readonly addTo?: Facet['addTo'],
  ) {}

  allows(_value: unknown, text: string, scope?: ReadScope): boolean {
    return this.test(text, scope);
  }
}

class TextCountFacet extends CountFacet {
  override allows(_value: unknown, text?: string): boolean {
    return super.allows(text);
  }
}

/** A facet of a hand-written type may be in a spelling that only binding takes, such as `2024-01-31` for a `Date`. */
function respell(text: string, { transform }: FacetBase): string {
  try {
    return transform ? transform.write(transform.read(text)) : text;
  } catch {
    return text;
  }
}

function countFacet(name: CountName, limit: number, primitive: string): Facet | undefined {
  // A qualified name satisfies every length. https://www.w3.org/TR/xmlschema-2/#cvc-length-valid
  if (isNameType(primitive)) return undefined;
  const facet = new TextCountFacet(name, String(limit), true);
  const describe = (): string => facet.describe();
  const lengthOf = lengthFunctionOf(primitive);
  if (lengthOf) return new TextFacet((text) => facet.allowsCount(lengthOf(text)), describe);
  const mayHaveExponent = primitive === 'double' || primitive === 'float';
  if (mayHaveExponent) return new TextFacet((text) => facet.allows(text, toDecimalText(parseDouble(text))), describe);
  return facet;
}

function boundFacet(name: BoundName, given: string, primitive: string, base: FacetBase): Facet | undefined {
  if (isOrdered(primitive)) {
    const lexical = lexicalCheckerOf(primitive);
    let bound = lexical.read(given, undefined, true);
    if (bound === MISS) bound = lexical.read(respell(given, base), undefined, true);
    if (bound !== MISS) {
      const orderOf = orderAgainst(primitive, bound);
      const allowsOrder = orderTest(name);
      const describe = (): string => describeBound(name, given);
      const addTo = (limits: DecimalLimits): boolean => addBoundTo(limits, name, bound);
      return new TextFacet((text) => allowsOrder(orderOf(text)), describe, addTo);
    }
  }
  // XML Schema has no such bound, but a hand-written type may, and it means what it does in binding.
  return base.transform && new BoundFacet(name, given, base.transform);
}

function enumerationFacet(texts: readonly string[], type: Restriction, base: FacetBase): Facet {
  const testIn = (declared: ReadScope): ((text: string, scope: ReadScope | undefined) => boolean) => {
    let keys: ReadonlySet<string | undefined> | undefined;
    const keyOf = (text: string): string | undefined =>
      base.findKey(text, declared) ?? base.findKey(respell(text, base), declared);
    return (text, scope) => {
      keys ??= new Set(texts.map(keyOf));
      const key = base.findKey(text, scope);
      return key !== undefined && keys.has(key);
    };
  };
  const describe = (): string => describeChoices(texts);

  const hasLocalValue = testIn(EVERY_PREFIX);
  if (!type.namespaces || !holdsNames(type)) {
    const spellings = new Set(texts);
    return new TextFacet((text) => spellings.has(text) || hasLocalValue(text, EVERY_PREFIX), describe);
  }
  const namespaces = new Map([['', ''], ...Object.entries(type.namespaces)]);
  const hasValue = testIn({ namespaceOf: (prefix) => namespaces.get(prefix) });
  return new TextFacet(
    (text, scope = EVERY_PREFIX) => (scope === EVERY_PREFIX ? hasLocalValue(text, scope) : hasValue(text, scope)),
    () => `${describe()}, in the namespace that the schema gives it`,
  );
}

/** The facets of one restriction, in the order that they are checked in. */
export function exactFacetsOf(type: Restriction, base: FacetBase): Facet[] {
  const { facets } = type;
  const primitive = primitiveOf(type);
  const compiled: (Facet | undefined)[] = [];
  for (const name of COUNT_NAMES) {
    if (facets[name] !== undefined) compiled.push(countFacet(name, facets[name], primitive));
  }
  for (const name of BOUND_NAMES) {
    if (facets[name] !== undefined) compiled.push(boundFacet(name, String(facets[name]), primitive, base));
  }
  if (facets.enumeration) compiled.push(enumerationFacet(facets.enumeration, type, base));
  const patterns = [facets.pattern ?? []].flat();
  if (patterns.length > 0) compiled.push(new PatternFacet(patterns));
  return compiled.filter((facet) => facet !== undefined);
}
