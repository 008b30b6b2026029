import { expected, trim, type Transform } from './transform.js';

const DOUBLE = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
const INTEGER = /^[-+]?\d+$/;
/** XSD's spellings, and Java's. */
const INFINITE = /^[-+]?(?:INF|Infinity)$/;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));

/** Converting digits to a BigInt takes more than linear time. */
const MOST_DIGITS = 10_000;

/**
 * Reads a plain decimal of up to 15 digits, and gives `NaN` for anything else. The digits and the power of ten are
 * both exact as doubles, so one division rounds correctly. It saves a pattern and a call into the runtime.
 */
export function readShort(text: string, start: number, end: number): number {
  if (start === end) return NaN;
  const isNegative = text.charCodeAt(start) === 0x2d;
  let digits = 0;
  let point = -1;
  let at = isNegative ? start + 1 : start;
  if (end === at || end - at > 15) return NaN;
  for (; at < end; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === -2 && point < 0 && at < end - 1) point = at;
    else return NaN;
  }
  if (point >= 0) digits /= POWERS_OF_TEN[end - 1 - point];
  return isNegative ? -digits : digits;
}

export function readDouble(raw: string): number {
  const short = readShort(raw, 0, raw.length);
  if (short === short) return short;
  const text = trim(raw);
  if (text === 'NaN') return NaN;
  if (INFINITE.test(text)) return text[0] === '-' ? -Infinity : Infinity;
  const value = DOUBLE.test(text) ? Number(text) : expected('a number');
  return Number.isFinite(value) ? value : expected('a number within the range of a double');
}

export function readNumber(text: string): number {
  const value = readDouble(text);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  const digits = /^([-+]?\d+)(?:\.0*)?$/.exec(trim(text))?.[1];
  const isRounded = digits ? BigInt(digits) !== BigInt(value) : losesDigits(trim(text), Math.abs(value));
  return isRounded ? expected('an integer that Number holds exactly', 'Use BigInt.') : value;
}

/**
 * Whether an integer with an exponent has digits that the double lacks. One that a double was printed as, to whatever
 * precision, has none. From 1e21 on, an exponent is the usual way to write an inexact number.
 */
function losesDigits(text: string, size: number): boolean {
  if (!(size < 1e21) || !/e/i.test(text)) return false;
  const significant = (printed: string): string =>
    splitDecimal(
      `.${printed
        .split(/e/i)[0]
        .replace('.', '')
        .replace(/^[-+]?0*/, '')}`,
    )[2];
  const digits = significant(text);
  if (digits.length > String(size).length) return false;
  return digits !== significant(size.toExponential()) && digits !== significant(size.toExponential(digits.length - 1));
}

/** Whether {@link writeNumber} gives what `String` gives. */
export function isPrintedPlainly(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER && (value !== 0 || 1 / value > 0);
}

export function writeNumber(value: number): string {
  if (typeof value !== 'number') expected('a number');
  const size = Math.abs(value);
  if (size === Infinity) return value > 0 ? 'INF' : '-INF';
  // Between these bounds JavaScript prints an integer that ends in zeros, which reading would find rounded.
  if (size > Number.MAX_SAFE_INTEGER && size < 1e21) return String(BigInt(value));
  return Object.is(value, -0) ? '-0' : String(value);
}

export const number: Transform<number> = { read: readNumber, write: writeNumber, definition: { builtIn: 'double' } };

export const bigint: Transform<bigint> = {
  read(raw) {
    const text = trim(raw);
    return text.length <= MOST_DIGITS && INTEGER.test(text)
      ? BigInt(text)
      : expected('an integer of up to 10,000 digits');
  },
  write(value) {
    const text = typeof value === 'bigint' ? String(value) : expected('a bigint');
    return text.length <= MOST_DIGITS ? text : expected('an integer of up to 10,000 digits');
  },
  definition: { builtIn: 'integer' },
};

/** An integer type of XML Schema that is held in a `number`. */
export function integer(builtIn: string, least: number, most: number): Transform<number> {
  const checked = (value: number): number =>
    Number.isInteger(value) && value >= least && value <= most ? value || 0 : expected(`an xs:${builtIn}`);
  return {
    read: (text) => checked(INTEGER.test(trim(text)) ? readNumber(text) : NaN),
    write: (value) => (Number.isSafeInteger(checked(value)) ? String(value) : String(BigInt(value))),
    definition: { builtIn },
  };
}

/** An integer type of XML Schema that needs a `bigint`. */
export function bigInteger(builtIn: string, min: bigint | number, max: bigint | number): Transform<bigint> {
  const checked = (value: bigint): bigint => (value >= min && value <= max ? value : expected(`an xs:${builtIn}`));
  return {
    read: (text) => checked(bigint.read(text)),
    write: (value) => bigint.write(checked(value)),
    definition: { builtIn },
  };
}

/** The sign of a decimal, and its digits on each side of the point, less the zeros that say nothing. */
export function splitDecimal(text: string): [sign: number, whole: string, fraction: string] {
  const [whole, fraction = ''] = text.replace(/^[-+]?0*/, '').split('.');
  let end = fraction.length;
  while (fraction[end - 1] === '0') end--;
  return [whole || end ? (text[0] === '-' ? -1 : 1) : 0, whole, fraction.slice(0, end)];
}

/** Compares two decimals exactly. */
export function compareDecimals(first: string, second: string): number {
  const [[sign, whole, fraction], [otherSign, otherWhole, otherFraction]] = [first, second].map(splitDecimal);
  const [a, b] = [whole + fraction, otherWhole + otherFraction];
  return sign - otherSign || sign * (whole.length - otherWhole.length || +(a > b) - +(a < b));
}
