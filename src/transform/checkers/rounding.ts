// An integer type that is held in a `number` misses a text that it would have to round. These tell that from a real miss.

/** A word that is an integer of more digits than a `number` is sure to hold, and that is not infinite as one. */
const LONG_INTEGER = /(?<!\S)[-+]?\d{16,308}(?!\S)/g;

/** The text with each integer as a `number` would hold it. */
export function withRoundedIntegers(text: string): string {
  return text.replace(LONG_INTEGER, (digits) => String(BigInt(Number(digits))));
}

/** Whether a value is, or is a list that has, a number past the safe integers. */
export function hasUnsafeNumber(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(hasUnsafeNumber);
  return typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER;
}
