const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/**
 * Prints a number as `String` would, straight into a buffer, and returns the index after it. It takes up to nine digits
 * on each side of the point and fifteen in all. For any other number it returns 0.
 *
 * A decimal of fifteen digits is the only one of its length to round to its double. So if it reads back equal, it is
 * also the shortest that does, which is the one that `String` prints.
 */
export function tryPrintNumber(value: number, bytes: Uint8Array, start: number): number {
  const magnitude = Math.abs(value);
  // The test is negated so that NaN fails it too.
  if (!(magnitude < 1e9)) return 0;
  const whole = magnitude | 0;
  let fraction = 0;
  let fractionDigits = 0;
  if (whole !== magnitude) {
    const scale = whole < 1e6 ? 1e9 : 1e6;
    const scaled = Math.round(magnitude * scale);
    // Below 1e-6, `String` uses an exponent.
    if (scaled / scale !== magnitude || magnitude < 1e-6) return 0;
    fraction = (scaled - whole * scale) | 0;
    fractionDigits = whole < 1e6 ? 9 : 6;
    while (fraction % 10 === 0) {
      fraction = (fraction / 10) | 0;
      fractionDigits--;
    }
  }

  let end = start;
  if (value < 0) bytes[end++] = MINUS;
  let wholeDigits = 1;
  for (let bound = 10; bound <= whole; bound *= 10) wholeDigits++;
  end = printDigits(whole, wholeDigits, bytes, end);
  if (fractionDigits === 0) return end;
  bytes[end++] = POINT;
  return printDigits(fraction, fractionDigits, bytes, end);
}

/** Prints exactly `count` digits, with zeros in front if need be, and returns the index after them. */
function printDigits(value: number, count: number, bytes: Uint8Array, start: number): number {
  for (let index = start + count - 1; index >= start; index--) {
    const quotient = (value / 10) | 0;
    bytes[index] = ZERO + value - 10 * quotient;
    value = quotient;
  }
  return start + count;
}
