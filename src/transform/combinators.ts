import { transformOf } from './built-in.js';
import { checkerOf } from './checkers/checker-of.js';
import { toTransform } from './checkers/checker.js';
import { EnumChecker } from './checkers/enum-checker.js';
import { ListChecker } from './checkers/list-checker.js';
import { SCHEMA_TYPE } from './checkers/schema-test.js';
import { UnionChecker } from './checkers/union-checker.js';
import { STRING_DEFINITION, definitionOf } from './definition.js';
import type { ScalarType, Transform, ValueOf } from './transform.js';
import { trim } from './white-space.js';

/**
 * One of a fixed set of values. A member of a numeric enum is written by its name, as in Java.
 *
 * @param base The type that the values restrict, for full validation and `toXsd`. The default is `xs.string`.
 * @example
 * \@Attribute({ type: enumOf(['open', 'closed']) }) state!: 'open' | 'closed';
 */
export function enumOf<const T extends string | number>(members: readonly T[], base?: ScalarType): Transform<T>;
export function enumOf<E extends Record<string, string | number>>(members: E, base?: ScalarType): Transform<E[keyof E]>;
export function enumOf(
  members: readonly unknown[] | Record<string, unknown>,
  base: ScalarType = String,
): Transform<unknown> {
  const valuesByText = Array.isArray(members) ? indexArray(members) : indexEnum(members as Record<string, unknown>);
  const enumeration = [...valuesByText.keys()];
  const acceptsEmpty = enumeration.some((text) => trim(text) === '');
  const definition = { base: definitionOf(transformOf(base)), facets: { enumeration } };
  return toTransform(new EnumChecker(valuesByText), acceptsEmpty, definition);
}

function indexArray(values: readonly unknown[]): Map<string, unknown> {
  const valuesByText = new Map<string, unknown>();
  values.forEach((value) => valuesByText.set(String(value), value));
  return valuesByText;
}

function indexEnum(members: Record<string, unknown>): Map<string, unknown> {
  const valuesByText = new Map<string, unknown>();
  for (const [key, value] of Object.entries(members)) {
    // TypeScript also maps each number of a numeric enum back to its name.
    const isReverseMapping = typeof value === 'string' && members[value] === Number(key);
    if (!isReverseMapping) valuesByText.set(typeof value === 'string' ? value : key, value);
  }
  return valuesByText;
}

/**
 * Several values in one text. The default separator stands for any white space; white space around any other is ignored.
 *
 * @example
 * \@Attribute({ type: listOf(Number, ',') }) sizes!: number[];
 */
export function listOf<T extends ScalarType>(type: T, separator = ' '): Transform<ValueOf<T>[]> {
  const item = transformOf(type);
  // XML Schema's lists are separated only by white space.
  const definition = trim(separator) === '' ? { item: definitionOf(item) } : STRING_DEFINITION;
  return toTransform(new ListChecker(item, separator), true, definition) as Transform<ValueOf<T>[]>;
}

/**
 * A value of the first of several types that takes it.
 *
 * @example
 * \@Attribute({ type: unionOf(xs.int, enumOf(['unbounded'])) }) most!: number | 'unbounded';
 */
export function unionOf<const T extends readonly ScalarType[]>(...types: T): Transform<ValueOf<T[number]>> {
  const members: Transform[] = types.map(transformOf);
  const acceptsEmpty = members.some((member) => member.acceptsEmpty);
  const definition = { members: members.map(definitionOf) };
  return toTransform(new UnionChecker(members), acceptsEmpty, definition) as Transform<ValueOf<T[number]>>;
}

/**
 * Reads and writes as `type` does. Under full validation, the text must also be valid for `schemaType`.
 * In a union, a text that `schemaType` refuses goes to a later member, if one takes it.
 *
 * @example
 * const port = validatedAs(xs.token, xs.unsignedShort); // held as a string, with any leading zeros
 */
export function validatedAs<T extends ScalarType>(type: T, schemaType: ScalarType): Transform<ValueOf<T>> {
  const held = transformOf(type);
  const declared = transformOf(schemaType);
  const definition = { ...definitionOf(held), validatedAs: definitionOf(declared) };
  const transform = toTransform(checkerOf(held), held.acceptsEmpty, definition) as Transform<ValueOf<T>>;
  return Object.defineProperty(transform, SCHEMA_TYPE, { value: declared });
}
