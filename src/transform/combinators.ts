import { clip } from '../errors/position.js';
import { reasonOf } from '../errors/errors.js';
import { transformOf } from './built-in.js';
import {
  expected,
  normaliseSpace,
  trim,
  type ScalarType,
  type SimpleType,
  type Transform,
  type ValueOf,
} from './transform.js';

const STRING: SimpleType = { builtIn: 'string' };

export const definitionOf = (transform: Transform<unknown>): SimpleType => transform.definition ?? STRING;

export function expectedOneOf(texts: Iterable<string>): never {
  return expected(`one of ${clip([...texts].join(', '), 300)}`);
}

/**
 * One of a fixed set of values. A member of a numeric enum is written by its name, as in Java.
 *
 * @example
 * \@Attribute({ type: enumOf(['open', 'closed']) }) state!: 'open' | 'closed';
 */
export function enumOf<const T extends string | number>(members: readonly T[]): Transform<T>;
export function enumOf<E extends Record<string, string | number>>(members: E): Transform<E[keyof E]>;
export function enumOf(members: readonly unknown[] | Record<string, unknown>): Transform<unknown> {
  const values = new Map<string, unknown>();
  for (const [key, value] of Object.entries(members)) {
    if (Array.isArray(members)) values.set(String(value), value);
    else if (typeof value !== 'string') values.set(key, value);
    // A numeric enum also maps each number back to its name.
    else if ((members as Record<string, unknown>)[value] !== +key) values.set(value, value);
  }
  const texts = new Map([...values].map(([text, value]) => [value, text]));
  return {
    read: (text) => values.get(text) ?? values.get(normaliseSpace(text, 'collapse')) ?? expectedOneOf(values.keys()),
    write: (value) => texts.get(value) ?? expectedOneOf(values.keys()),
    acceptsEmpty: [...values.keys()].some((text) => !trim(text)),
    definition: { base: STRING, facets: { enumeration: [...values.keys()] } },
  };
}

/**
 * Several values in one text. The default separator stands for any white space; white space around any other is ignored.
 *
 * @example
 * \@Attribute({ type: listOf(Number, ',') }) sizes!: number[];
 */
export function listOf<T extends ScalarType>(type: T, separator = ' '): Transform<ValueOf<T>[]> {
  const item = transformOf(type);
  const isSpaced = !trim(separator);
  const split = (text: string): string[] =>
    trim(text)
      ? trim(text)
          .split(isSpaced ? /[ \t\r\n]+/ : trim(separator))
          .map(trim)
      : [];
  return {
    read: (text, scope) => split(text).map((part) => item.read(part, scope)),
    write(values, scope) {
      if (!Array.isArray(values)) expected('an array');
      const parts = Array.from(values, (value) => item.write(value, scope));
      const text = parts.join(separator);
      const again = split(text);
      const isKept = again.length === parts.length && again.every((part, index) => part === parts[index]);
      return isKept ? text : expected('items that are not empty, padded or split by the separator');
    },
    acceptsEmpty: true,
    definition: isSpaced ? { item: definitionOf(item) } : STRING,
  };
}

/**
 * A value of the first of several types that takes it.
 *
 * @example
 * \@Attribute({ type: unionOf(xs.int, enumOf(['unbounded'])) }) most!: number | 'unbounded';
 */
export function unionOf<const T extends readonly ScalarType[]>(...types: T): Transform<ValueOf<T[number]>> {
  const members = types.map(transformOf) as Transform<ValueOf<T[number]>>[];
  function first<Result>(attempt: (member: (typeof members)[number]) => Result): Result {
    const reasons = new Set<string>();
    for (const member of members) {
      try {
        return attempt(member);
      } catch (error) {
        reasons.add(reasonOf(error).replace(/^expected /, ''));
      }
    }
    return expected([...reasons].join(', or '));
  }
  return {
    read: (text, scope) => first((member) => member.read(text, scope)),
    write(value, scope) {
      const text = first((member) => member.write(value, scope));
      const isKept = typeof first((member) => member.read(text)) === typeof value;
      return isKept ? text : expected('a value that no earlier type of the union would read');
    },
    acceptsEmpty: members.some((member) => member.acceptsEmpty),
    definition: { members: members.map(definitionOf) },
  };
}
