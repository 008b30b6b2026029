// Equality in XML Schema's value space. https://www.w3.org/TR/xmlschema-2/#equal
import { instantOf, isCalendarType } from '../calendar.js';
import { checkerOf } from '../checkers/checker-of.js';
import { MISS } from '../checkers/checker.js';
import { parseDecimal, toDecimalText } from '../decimal.js';
import { builtInOf, definitionOf } from '../definition.js';
import { endsOfDuration } from '../duration.js';
import type { Transform } from '../transform.js';

/** A facet's prefixes cannot be resolved, so qualified names are compared by their local names. */
export function identityOf(value: unknown): string {
  return String((value as { localName?: string } | null | undefined)?.localName ?? value);
}

/** A string that two values of a type share if, and only if, they are equal. */
export function keyOf(type: Transform, value: unknown): string {
  const { itemType, memberTypes } = checkerOf(type);
  const member = memberTypes?.find((candidate) => checkerOf(candidate).write(value, undefined, true) !== MISS);
  if (member) return keyOf(member, value);
  if (itemType && Array.isArray(value)) return JSON.stringify(value.map((item) => keyOf(itemType, item)));

  const builtIn = builtInOf(definitionOf(type));
  if (typeof value === 'string') return keyOfText(builtIn, value);
  if (typeof value === 'number' && builtIn === 'float') return `float ${Math.fround(value)}`;
  if (typeof value === 'bigint' || Number.isFinite(value)) return keyOfDecimal(toDecimalText(value));
  if (value instanceof Date) return `Date ${value.getTime()}`;
  return `${typeof value} ${identityOf(value)}`;
}

export function keyOfDecimal(text: string): string {
  const { sign, wholeLength, digits } = parseDecimal(text);
  return `decimal ${sign} ${wholeLength} ${digits}`;
}

function keyOfText(builtIn: string, text: string): string {
  if (builtIn === 'decimal') return keyOfDecimal(text);
  if (builtIn !== 'duration' && !isCalendarType(builtIn)) return `string ${text}`;
  const instants = builtIn === 'duration' ? endsOfDuration(text) : [instantOf(builtIn, text)];
  // A year beyond the range of Date has no instant, and is equal only to its own spelling.
  return `${builtIn} ${instants.every(Number.isFinite) ? instants.join() : text}`;
}
