const ZERO = 0x30;

/**
 * Prints a number as `String` would, straight into a buffer, and returns where it ends. It takes up to nine digits on
 * each side of the point and fifteen in all, and returns 0 for any other number. A decimal of fifteen digits is the
 * only one of its length to round to its double, so if it reads back equal it is also the shortest that does.
 */
export function printShort(value: number, bytes: Uint8Array, start: number): number {
  const size = Math.abs(value);
  if (!(size < 1e9)) return 0;
  const whole = size | 0;
  let fraction = 0;
  let places = 0;
  if (whole !== size) {
    const scale = whole < 1e6 ? 1e9 : 1e6;
    const scaled = Math.round(size * scale);
    if (scaled / scale !== size || size < 1e-6) return 0;
    fraction = (scaled - whole * scale) | 0;
    for (places = whole < 1e6 ? 9 : 6; fraction % 10 === 0; places--) fraction = (fraction / 10) | 0;
  }

  let end = start;
  if (value < 0) bytes[end++] = 0x2d;
  let count = 1;
  for (let bound = 10; bound <= whole; bound *= 10) count++;
  end = printDigits(whole, count, bytes, end);
  if (places === 0) return end;
  bytes[end++] = 0x2e;
  return printDigits(fraction, places, bytes, end);
}

function printDigits(digits: number, count: number, bytes: Uint8Array, start: number): number {
  for (let at = start + count - 1; at >= start; at--) {
    const rest = (digits / 10) | 0;
    bytes[at] = ZERO + digits - 10 * rest;
    digits = rest;
  }
  return start + count;
}
