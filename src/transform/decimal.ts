// Decimals held as text, which are checked, measured and compared in place. https://www.w3.org/TR/xmlschema-2/#decimal

const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;

/** A decimal without the zeros that do not change its value. */
export interface Decimal {
  /** -1, 0 or 1. */
  readonly sign: number;
  /** The digits on both sides of the point. */
  readonly digits: string;
  /** How many of them stand before the point. */
  readonly wholeLength: number;
}

function signLength(text: string): number {
  const first = text.charCodeAt(0);
  return first === MINUS || first === PLUS ? 1 : 0;
}

export function isDecimal(text: string): boolean {
  if (text === '') return false;
  let hasDigit = false;
  let hasPoint = false;
  for (let index = signLength(text); index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= ZERO && code <= NINE) hasDigit = true;
    else if (code === POINT && !hasPoint) hasPoint = true;
    else return false;
  }
  return hasDigit;
}

/** The index after the sign and the leading zeros. */
function startOfDigits(text: string): number {
  let index = signLength(text);
  while (index < text.length && text.charCodeAt(index) === ZERO) index++;
  return index;
}

/** The index of the point, or the length if there is none. */
function indexOfPoint(text: string, start: number): number {
  let index = start;
  while (index < text.length && text.charCodeAt(index) !== POINT) index++;
  return index;
}

/** The number of digits after the point, not counting trailing zeros. */
function fractionLength(text: string, point: number): number {
  let last = text.length - 1;
  while (last > point && text.charCodeAt(last) === ZERO) last--;
  return last > point ? last - point : 0;
}

function signOf(text: string, digitCount: number): number {
  if (digitCount === 0) return 0;
  return text.charCodeAt(0) === MINUS ? -1 : 1;
}

export function countFractionDigits(text: string): number {
  return fractionLength(text, indexOfPoint(text, 0));
}

export function countTotalDigits(text: string): number {
  const start = startOfDigits(text);
  const point = indexOfPoint(text, start);
  return point - start + fractionLength(text, point);
}

export function parseDecimal(text: string): Decimal {
  const start = startOfDigits(text);
  const point = indexOfPoint(text, start);
  const whole = text.slice(start, point);
  const fraction = text.slice(point + 1, point + 1 + fractionLength(text, point));
  const digits = whole + fraction;
  return { sign: signOf(text, digits.length), digits, wholeLength: whole.length };
}

/** Compares exactly. The result is negative, zero or positive, as `text` is less than, equal to or more than `other`. */
export function compareDecimal(text: string, other: Decimal): number {
  const start = startOfDigits(text);
  const point = indexOfPoint(text, start);
  const wholeLength = point - start;
  const digitCount = wholeLength + fractionLength(text, point);
  const sign = signOf(text, digitCount);
  if (sign !== other.sign || sign === 0) return sign - other.sign;

  let difference = wholeLength - other.wholeLength;
  const sharedCount = Math.min(digitCount, other.digits.length);
  for (let digit = 0; difference === 0 && digit < sharedCount; digit++) {
    const index = digit < wholeLength ? start + digit : start + digit + 1;
    difference = text.charCodeAt(index) - other.digits.charCodeAt(digit);
  }
  if (difference === 0) difference = digitCount - other.digits.length;
  return sign > 0 ? difference : 0 - difference;
}

/** A value as `String` prints it, but with an exponent written out: `1e-7` gives `0.0000001`. */
export function toDecimalText(value: unknown): string {
  const text = String(value);
  if (!text.includes('e')) return text;
  const [mantissa, exponent] = text.split('e');
  const { sign, digits, wholeLength } = parseDecimal(mantissa);
  const point = wholeLength + Number(exponent);
  const minus = sign < 0 ? '-' : '';
  if (point <= 0) return `${minus}0.${'0'.repeat(-point)}${digits}`;
  return minus + digits.padEnd(point, '0');
}
