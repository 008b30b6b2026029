import { expected, type Transform } from './transform.js';
import { trim } from './white-space.js';

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

const DOUBLE = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
export const INTEGER = /^[-+]?\d+$/;
/** XML Schema's spellings, and Java's. */
const INFINITY = /^[-+]?(?:INF|Infinity)$/;

/** A double holds every integer of this many digits. */
export const MAX_EXACT_DIGITS = 15;

/** Converting digits to a BigInt takes more than linear time. */
const MAX_BIGINT_DIGITS = 10_000;

/** From here on, JavaScript prints a number with an exponent. */
const MIN_EXPONENTIAL = 1e21;

/**
 * Reads a plain decimal of up to 15 digits, and gives `NaN` for anything else. The digits and the power of ten are
 * both exact as doubles, so one division rounds correctly. It saves a pattern and a call into the runtime.
 */
export function readShort(text: string, start: number, end: number): number {
  if (start === end) return NaN;
  const isNegative = text.charCodeAt(start) === MINUS;
  if (isNegative) start++;
  if (start === end || end - start > MAX_EXACT_DIGITS) return NaN;
  let value = 0;
  /** Ten to the power of the digits after the point, or 0 before the point. */
  let divisor = 0;
  for (let index = start; index < end; index++) {
    const code = text.charCodeAt(index);
    if (code >= ZERO && code <= ZERO + 9) {
      value = value * 10 + (code - ZERO);
      divisor *= 10;
    } else if (code === POINT && divisor === 0 && index < end - 1) {
      divisor = 1;
    } else {
      return NaN;
    }
  }
  if (divisor !== 0) value /= divisor;
  return isNegative ? -value : value;
}

/** Whether a text has the form of a double, whatever its size. */
export function isDouble(raw: string): boolean {
  const text = trim(raw);
  return DOUBLE.test(text) || INFINITY.test(text) || text === 'NaN';
}

export function readDouble(raw: string): number {
  const short = readShort(raw, 0, raw.length);
  if (!Number.isNaN(short)) return short;
  const text = trim(raw);
  if (text === 'NaN') return NaN;
  if (INFINITY.test(text)) return text[0] === '-' ? -Infinity : Infinity;
  if (!DOUBLE.test(text)) expected('a number');
  const value = Number(text);
  return Number.isFinite(value) ? value : expected('a number within the range of a double');
}

/** As {@link readDouble}, but refuses to round an integer. */
export function readNumber(text: string): number {
  const value = readDouble(text);
  const isRounded = Math.abs(value) > Number.MAX_SAFE_INTEGER && isRoundedInteger(trim(text), value);
  return isRounded ? expected('an integer that Number holds exactly', 'Use BigInt.') : value;
}

/** Whether `text`, which was read as a `value` past the safe integers, is an integer with digits that `value` lacks. */
function isRoundedInteger(text: string, value: number): boolean {
  const integer = /^([-+]?\d+)(?:\.0*)?$/.exec(text)?.[1];
  if (integer) return BigInt(integer) !== BigInt(value);

  // For the largest numbers, an exponent is the usual way to write an inexact value.
  const size = Math.abs(value);
  if (size >= MIN_EXPONENTIAL || !/e/i.test(text)) return false;
  const digits = significantDigits(text);
  const hasFraction = digits.length > String(size).length;
  if (hasFraction) return false;

  // Nothing is lost if the text is the double as printed, in its shortest form or to the text's own precision.
  const shortest = significantDigits(size.toExponential());
  const toPrecision = significantDigits(size.toExponential(digits.length - 1));
  return digits !== shortest && digits !== toPrecision;
}

/** The digits before the exponent, from the first that is not zero to the last. */
function significantDigits(text: string): string {
  const mantissa = text.split(/e/i)[0].replace('.', '');
  return /[1-9](?:\d*[1-9])?/.exec(mantissa)![0];
}

/** Whether {@link writeNumber} gives what `String` gives. */
export function isPrintedPlainly(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER && !Object.is(value, -0);
}

export function writeNumber(value: number): string {
  if (typeof value !== 'number') expected('a number');
  const size = Math.abs(value);
  if (size === Infinity) return value > 0 ? 'INF' : '-INF';
  // Between these bounds JavaScript prints an integer that ends in zeros, which reading would find rounded.
  if (size > Number.MAX_SAFE_INTEGER && size < MIN_EXPONENTIAL) return String(BigInt(value));
  return Object.is(value, -0) ? '-0' : String(value);
}

export const number: Transform<number> = { read: readNumber, write: writeNumber, definition: { builtIn: 'double' } };

function checkBigIntText(text: string): string {
  const isValid = text.length <= MAX_BIGINT_DIGITS && INTEGER.test(text);
  return isValid ? text : expected('an integer of up to 10,000 digits');
}

export const bigint: Transform<bigint> = {
  read: (text) => BigInt(checkBigIntText(trim(text))),
  write: (value) => (typeof value === 'bigint' ? checkBigIntText(String(value)) : expected('a bigint')),
  definition: { builtIn: 'integer' },
};
