// Equality, order and length in each primitive type. The texts are valid, and have their white space normalised.
import { parseBoolean } from '../built-in.js';
import { isCalendarType } from '../calendar.js';
import { compareDecimal, parseDecimal } from '../decimal.js';
import { compareNumbers } from '../facets/comparand.js';
import { keyOfDecimal } from '../facets/value-key.js';
import { readShort } from '../numbers.js';
import { splitQName } from '../qualified-name.js';
import type { ReadScope } from '../transform.js';
import { splitAtSpace } from '../white-space.js';
import { base64Digits } from './lexical-space.js';
import { calendarOrder, durationOrder, keyOfCalendar, keyOfDuration } from './time-line.js';

/** Negative, zero or positive as a text is less than, equal to or more than a bound. `NaN` if they have no order. */
export type Order = (text: string) => number;

export type KeyFunction = (text: string, scope: ReadScope | undefined) => string;

export function parseDouble(text: string): number {
  const short = readShort(text, 0, text.length);
  return Number.isNaN(short) ? Number(text.replace('INF', 'Infinity')) : short;
}

function parseFloat32(text: string): number {
  return Math.fround(parseDouble(text));
}

function keyOfName(text: string, scope: ReadScope | undefined): string {
  const { prefix, localName } = splitQName(text)!;
  return `${localName} ${scope?.namespaceOf(prefix) ?? ''}`;
}

/** Gives one string for all the spellings of a value. https://www.w3.org/TR/xmlschema-2/#equal */
export function keyFunctionOf(primitive: string): KeyFunction {
  switch (primitive) {
    case 'boolean':
      return (text) => String(parseBoolean(text));
    case 'decimal':
      return keyOfDecimal;
    case 'float':
      return (text) => String(parseFloat32(text));
    case 'double':
      return (text) => String(parseDouble(text));
    case 'duration':
      return keyOfDuration;
    case 'hexBinary':
      return (text) => text.toUpperCase();
    case 'base64Binary':
      return base64Digits;
    case 'QName':
    case 'NOTATION':
      return keyOfName;
    default:
      return isCalendarType(primitive) ? (text) => keyOfCalendar(primitive, text) : (text) => text;
  }
}

export function isOrdered(primitive: string): boolean {
  return /^(?:decimal|float|double|duration)$/.test(primitive) || isCalendarType(primitive);
}

/** The type must be ordered. */
export function orderAgainst(primitive: string, bound: string): Order {
  if (isCalendarType(primitive)) return calendarOrder(primitive, bound);
  if (primitive === 'duration') return durationOrder(bound);
  if (primitive === 'decimal') {
    const decimal = parseDecimal(bound);
    return (text) => compareDecimal(text, decimal);
  }
  const parse = primitive === 'float' ? parseFloat32 : parseDouble;
  const number = parse(bound);
  return (text) => compareNumbers(parse(text), number);
}

function countBase64Bytes(text: string): number {
  const digits = base64Digits(text);
  const count = digits.endsWith('=') ? digits.indexOf('=') : digits.length;
  return Math.floor((count * 3) / 4);
}

/** Counts the bytes or items of a text, or is `undefined` for a type whose length is in characters. */
export function lengthFunctionOf(primitive: string): ((text: string) => number) | undefined {
  if (primitive === 'hexBinary') return (text) => text.length / 2;
  if (primitive === 'base64Binary') return countBase64Bytes;
  return primitive === 'list' ? (text) => splitAtSpace(text).length : undefined;
}
