import { transformOf } from './built-in.js';
import { toTransform } from './checkers/checker.js';
import { RestrictionChecker } from './checkers/restriction-checker.js';
import { toDecimalText } from './decimal.js';
import { builtInOf, definitionOf, whiteSpaceOf, type Restriction } from './definition.js';
import { BOUND_NAMES, BoundFacet } from './facets/bound-facet.js';
import { COUNT_NAMES, CountFacet } from './facets/count-facet.js';
import { EnumerationFacet } from './facets/enumeration-facet.js';
import type { Facet } from './facets/facet.js';
import { PatternFacet } from './facets/pattern-facet.js';
import type { Facets, ScalarType, Transform, ValueOf, WriteScope } from './transform.js';

/**
 * A type with the facets of XML Schema, which hold on reading and on writing.
 *
 * @example
 * const currency = restrict(String, { pattern: '[A-Z]{3}' });
 * const amount = restrict(xs.decimal, { minInclusive: '0', fractionDigits: 2 });
 */
export function restrict<T extends ScalarType>(type: T, facets: Facets<ValueOf<T>>): Transform<ValueOf<T>> {
  const base: Transform = transformOf(type);
  const definition = defineRestriction(base, facets);
  const compiled = compileFacets(definition.facets, base);
  const checker = RestrictionChecker.of(base, whiteSpaceOf(definition), compiled);
  return toTransform(checker, base.acceptsEmpty, definition) as Transform<ValueOf<T>>;
}

/** A facet may be given as a value or as text. A number gets no exponent, because a decimal may have none. */
function textOf(given: unknown, base: Transform, scope?: WriteScope): string {
  if (typeof given === 'object') return base.write(given, scope);
  return typeof given === 'number' ? toDecimalText(given) : String(given);
}

/** A scope that adds each namespace to `prefixes`, under the preferred prefix if that is free. */
function declaringIn(prefixes: Map<string, string>): WriteScope {
  return {
    prefixFor(namespace, preferred) {
      let prefix = preferred;
      for (let count = 1; (prefixes.get(prefix) ?? namespace) !== namespace; count++) prefix = `ns${count}`;
      prefixes.set(prefix, namespace);
      return prefix;
    },
  };
}

function defineRestriction(base: Transform, { namespaces = {}, ...facets }: Facets): Restriction {
  const prefixes = new Map(Object.entries(namespaces));
  const scope = declaringIn(prefixes);
  const converted: Record<string, unknown> = { ...facets };
  for (const name of BOUND_NAMES) {
    if (facets[name] !== undefined) converted[name] = textOf(facets[name], base);
  }
  if (facets.enumeration) converted.enumeration = facets.enumeration.map((value) => textOf(value, base, scope));
  const definition = { base: definitionOf(base), facets: converted };
  return prefixes.size > 0 ? { ...definition, namespaces: Object.fromEntries(prefixes) } : definition;
}

/** The facets in the order that they are checked in. A pattern, bound or value that is not legal is refused here. */
function compileFacets(facets: Facets<string>, base: Transform): Facet[] {
  const compiled: Facet[] = [];
  const isDecimal = builtInOf(definitionOf(base)) === 'decimal';
  for (const name of COUNT_NAMES) {
    if (facets[name] !== undefined) compiled.push(new CountFacet(name, textOf(facets[name], base), isDecimal));
  }
  for (const name of BOUND_NAMES) {
    if (facets[name] !== undefined) compiled.push(new BoundFacet(name, String(facets[name]), base));
  }
  if (facets.enumeration) compiled.push(new EnumerationFacet(facets.enumeration, base));
  const patterns = typeof facets.pattern === 'string' ? [facets.pattern] : facets.pattern;
  if (patterns?.length) compiled.push(new PatternFacet(patterns));
  return compiled;
}
