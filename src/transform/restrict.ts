import { transformOf } from './built-in.js';
import { compareCalendarValues, compareDurations, isCalendarType } from './calendar.js';
import { definitionOf, expectedOneOf } from './combinators.js';
import { compareDecimals, splitDecimal } from './numbers.js';
import { compilePattern } from './pattern.js';
import {
  expected,
  normaliseSpace,
  type Facets,
  type ScalarType,
  type SimpleType,
  type Transform,
  type ValueOf,
} from './transform.js';

/** Throws unless a value, and its text, meet one facet. */
type Check = (value: unknown, text: string) => void;

/** For each limiting facet: what it measures, its wording, and the signs that value minus limit may have. */
const LIMITS = {
  length: [lengthOf, 'a length of', 0],
  minLength: [lengthOf, 'a length of at least', 0, 1],
  maxLength: [lengthOf, 'a length of at most', 0, -1],
  totalDigits: [(value: unknown) => digitsOf(value).join('').length, 'a count of digits up to', 0, -1],
  fractionDigits: [(value: unknown) => digitsOf(value)[1].length, 'a count of decimals up to', 0, -1],
  minInclusive: [undefined, 'at least', 0, 1],
  maxInclusive: [undefined, 'at most', 0, -1],
  minExclusive: [undefined, 'more than', 1],
  maxExclusive: [undefined, 'less than', -1],
} as const;

function lengthOf(value: unknown): number {
  if (typeof value !== 'string') return (value as ArrayLike<unknown>).length ?? String(value).length;
  return value.replace(/[\udc00-\udfff]/g, '').length;
}

function digitsOf(value: unknown): string[] {
  const [digits, exponent = 0] = String(value).split('e');
  const [, whole, fraction] = splitDecimal(digits);
  if (+exponent < 0) return ['', (whole + fraction).padStart(fraction.length - +exponent, '0')];
  return +exponent ? [(whole + fraction).padEnd(whole.length + +exponent, '0'), ''] : [whole, fraction];
}

/** A decimal has no exponent, though its bound may be given as any number. */
function withoutExponent(value: number): string {
  if (!String(value).includes('e')) return String(value);
  const [whole, fraction] = digitsOf(value);
  return (value < 0 ? '-' : '') + (whole || `0.${fraction}`);
}

/** Other texts for a value, for a pattern that rules out the usual one: `1` for true, `007` for 7, `1.50` for 1.5. */
function respellings(value: unknown, text: string): string[] {
  if (typeof value === 'boolean') return [String(+value)];
  if (typeof value === 'object' || !/^-?[\d.]+$/.test(text)) return [];
  return Array.from({ length: 20 }, (_, count) => '0'.repeat(count + 1)).flatMap((zeros) => [
    text.replace(/\d/, `${zeros}$&`),
    text + (text.includes('.') ? '' : '.') + zeros,
  ]);
}

function rootOf(type: SimpleType): SimpleType {
  return 'base' in type ? rootOf(type.base) : type;
}

function whiteSpaceOf(type: SimpleType): Facets['whiteSpace'] {
  if ('base' in type) return type.facets.whiteSpace ?? whiteSpaceOf(type.base);
  const name = 'builtIn' in type ? type.builtIn : 'members' in type && 'string';
  return name === 'string' || name === 'anySimpleType'
    ? 'preserve'
    : name === 'normalizedString'
      ? 'replace'
      : 'collapse';
}

/** The order of two values of a type: negative, zero, positive, or `NaN` if they have none. */
function comparing(base: Transform<unknown>): (first: unknown, second: unknown) => number {
  const root = rootOf(definitionOf(base));
  const name = 'builtIn' in root ? root.builtIn : '';
  return (first, second) => {
    if (typeof first === 'string' && typeof second === 'string') {
      if (name === 'decimal') return compareDecimals(first, second);
      if (name === 'duration') return compareDurations(first, second);
      if (isCalendarType(name)) return compareCalendarValues(name, first, second);
    } else if (first instanceof Date || typeof first !== 'object') {
      const [a, b] = [first, second] as number[];
      return a > b ? 1 : a < b ? -1 : a >= b || Object.is(a, b) ? 0 : NaN;
    }
    // A facet's prefixes cannot be resolved, so qualified names are compared by their local names.
    const [a, b] = [first, second].map((value) => String((value as { localName?: string }).localName ?? value));
    return a === b ? 0 : NaN;
  };
}

/**
 * A type with the facets of XML Schema, which hold on reading and on writing.
 *
 * @example
 * const currency = restrict(String, { pattern: '[A-Z]{3}' });
 * const amount = restrict(xs.decimal, { minInclusive: '0', fractionDigits: 2 });
 */
export function restrict<T extends ScalarType>(type: T, facets: Facets<ValueOf<T>>): Transform<ValueOf<T>> {
  const base = transformOf(type) as Transform<unknown>;
  const compare = comparing(base);
  const textOf = (given: unknown): string =>
    typeof given === 'object' ? base.write(given) : typeof given === 'number' ? withoutExponent(given) : String(given);
  const described: Record<string, unknown> = { ...facets };
  const checks: Check[] = [];

  for (const [facet, [measure, wording, ...signs]] of Object.entries(LIMITS)) {
    if (described[facet] === undefined) continue;
    const text = textOf(described[facet]);
    const limit = measure ? +text : readBound(base, text);
    if (!measure) described[facet] = text;
    checks.push((value) => {
      const order = measure ? measure(value) - +text : compare(value, limit);
      if (!(signs as number[]).includes(Math.sign(order))) expected(`${wording} ${text}`);
    });
  }
  if (facets.enumeration) {
    const texts = (described.enumeration = facets.enumeration.map(textOf));
    const [spellings, values] = [new Set(texts), texts.map((text) => base.read(text))];
    checks.push(
      (value, text) => spellings.has(text) || values.some((one) => compare(value, one) === 0) || expectedOneOf(texts),
    );
  }
  const sources = [facets.pattern ?? []].flat();
  const patterns = sources.map(compilePattern);
  const matches = (text: string): boolean => !patterns.length || patterns.some((one) => one.test(text));
  if (patterns.length) checks.push((_, text) => matches(text) || expected(`the pattern ${sources.join(' or ')}`));

  const definition = { base: definitionOf(base), facets: described };
  const whiteSpace = whiteSpaceOf(definition);
  return {
    read(raw, scope) {
      const text = normaliseSpace(raw, whiteSpace);
      const value = base.read(text, scope);
      for (const check of checks) check(value, text);
      return value as ValueOf<T>;
    },
    write(value, scope) {
      let text = base.write(value, scope);
      if (typeof value !== 'string' && !matches(text)) {
        text = respellings(value, text).find((other) => matches(other) && base.read(other) === value) ?? text;
      }
      if (normaliseSpace(text, whiteSpace) !== text) expected(`white space that "${whiteSpace}" leaves as it is`);
      for (const check of checks) check(value, text);
      return text;
    },
    acceptsEmpty: base.acceptsEmpty,
    definition,
  };
}

/** A bound on a number need not be a value of the type: a restriction may repeat its base's exclusive bound. */
function readBound(base: Transform<unknown>, text: string): unknown {
  try {
    return base.read(text);
  } catch (error) {
    if (Number.isNaN(+text)) throw error;
    return JSON.stringify(definitionOf(base)).includes('"decimal"') ? text : +text;
  }
}
