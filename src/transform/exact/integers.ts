// The built-in integer types, checked as text. https://www.w3.org/TR/xmlschema-2/#integer
import { readShortInteger } from '../checkers/integer-checker.js';
import { compareDecimal, parseDecimal } from '../decimal.js';
import { INTEGER } from '../numbers.js';

const RANGES: Readonly<Record<string, { readonly min?: string; readonly max?: string }>> = {
  integer: {},
  nonPositiveInteger: { max: '0' },
  negativeInteger: { max: '-1' },
  nonNegativeInteger: { min: '0' },
  positiveInteger: { min: '1' },
  long: { min: '-9223372036854775808', max: '9223372036854775807' },
  int: { min: '-2147483648', max: '2147483647' },
  short: { min: '-32768', max: '32767' },
  byte: { min: '-128', max: '127' },
  unsignedLong: { min: '0', max: '18446744073709551615' },
  unsignedInt: { min: '0', max: '4294967295' },
  unsignedShort: { min: '0', max: '65535' },
  unsignedByte: { min: '0', max: '255' },
};

export function isIntegerType(builtIn: string): boolean {
  return Object.hasOwn(RANGES, builtIn);
}

export function integerTest(builtIn: string): (text: string) => boolean {
  const range = RANGES[builtIn];
  const [min, max] = [range.min, range.max].map((bound) => (bound === undefined ? undefined : parseDecimal(bound)));
  const roughMin = Number(range.min ?? -Infinity);
  const roughMax = Number(range.max ?? Infinity);
  return (text) => {
    const short = readShortInteger(text);
    if (!Number.isNaN(short)) return short >= roughMin && short <= roughMax;
    return INTEGER.test(text) && (!min || compareDecimal(text, min) >= 0) && (!max || compareDecimal(text, max) <= 0);
  };
}
