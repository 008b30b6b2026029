// Other texts for a value, for when a pattern rules out the usual one, or an earlier member of a union would read it.
// They are only candidates: the caller checks that one reads as the value.
import { isBytes } from './bytes.js';

const MAX_ZEROS = 20;

/** `007` for 7, `1.50` for 1.5, `+7`, `7E0`, and `Infinity` for `INF`. */
function* numberSpellings(text: string): Generator<string> {
  if (/^-?[\d.]+$/.test(text)) {
    const withPoint = text.includes('.') ? text : `${text}.`;
    for (let zeros = '0'; zeros.length <= MAX_ZEROS; zeros += '0') {
      yield text.replace(/\d/, `${zeros}$&`);
      yield withPoint + zeros;
    }
    yield `${text}E0`;
  }
  yield `+${text}`;
  if (text.endsWith('INF')) yield text.replace('INF', 'Infinity');
}

/** Respells all the items of a list in step: each in its first other spelling, then each in its second, and so on. */
function* listSpellings(values: readonly unknown[], text: string, separator: string): Generator<string> {
  const parts = text.split(separator);
  if (parts.length !== values.length) return;
  const spellings = parts.map((part, index) => otherSpellings(values[index], part));
  for (;;) {
    const next = spellings.map((spelling) => spelling.next());
    if (next.every(({ done }) => done)) return;
    yield next.map(({ done, value }, index) => (done ? parts[index] : value)).join(separator);
  }
}

/**
 * @param text The usual spelling of the value.
 * @param separator What stands between the items, if the value is a list.
 */
export function* otherSpellings(value: unknown, text: string, separator = ' '): Generator<string> {
  if (typeof value === 'number' || typeof value === 'bigint') {
    yield* numberSpellings(text);
  } else if (typeof value === 'boolean') {
    yield value ? '1' : '0';
    yield text.toUpperCase();
  } else if (Array.isArray(value)) {
    yield* listSpellings(value, text, separator);
  } else if (value instanceof Date) {
    yield text.replace('T', ' ');
    yield value.toUTCString();
  } else if (isBytes(value)) {
    // Hexadecimal may be in either case, and base64 may hold spaces.
    yield text.toLowerCase();
    yield text.replace(/^./, '$& ');
  }
}
