// Other texts for a value, for when a pattern rules out the usual one, or an earlier member of a union would read it.
// They are only candidates: the caller checks that one reads as the value.
import { isBytes } from './bytes.js';

const MAX_ZEROS = 20;

/** No zeros, one zero, and so on. */
const PADDINGS = /* @__PURE__ */ Array.from({ length: MAX_ZEROS + 1 }, (_, count) => '0'.repeat(count));

type Speller = (value: unknown, text: string) => Generator<string>;

/** `007` for 7, `1.50` for 1.5, `+7`, `7E0`, and `Infinity` for `INF`. */
function* numberSpellings(text: string): Generator<string> {
  if (/^-?[\d.]+$/.test(text)) {
    const withPoint = text.includes('.') ? text : `${text}.`;
    for (const zeros of PADDINGS.slice(1)) {
      yield text.replace(/\d/, `${zeros}$&`);
      yield withPoint + zeros;
    }
    yield `${text}E0`;
  }
  yield `+${text}`;
  if (text.endsWith('INF')) yield text.replace('INF', 'Infinity');
}

/** `.5`, `1.`, `+007`, `01.50` and `-0`. */
function* paddedSpellings(text: string): Generator<string> {
  const [, minus, whole, fraction = ''] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  if (whole === undefined) return;
  const signs = minus ? [minus] : ['', '+', ...(text === '0' ? ['-'] : [])];
  const wholes = [...(whole === '0' ? [''] : []), ...PADDINGS.map((zeros) => zeros + whole)];
  const fractions = [...(fraction ? [] : ['']), ...PADDINGS.map((zeros) => `.${fraction}${zeros}`)];
  for (const sign of signs) {
    for (const start of wholes) for (const end of fractions) yield sign + start + end;
  }
}

/** `1.5E3`, `1.50e+03` and the like, with one digit before the point. */
function* scientificSpellings(value: number): Generator<string> {
  const [, mantissa, sign, power] = /^(.+)e([-+])(\d+)$/.exec(value.toExponential()) ?? [];
  if (mantissa === undefined) return;
  const withPoint = mantissa.includes('.') ? mantissa : `${mantissa}.`;
  const mantissas = [mantissa, ...PADDINGS.slice(1).map((zeros) => withPoint + zeros)];
  const starts = sign === '+' ? ['E', 'e', 'E+', 'e+'] : ['E-', 'e-'];
  const exponents = starts.flatMap((start) => [1, 2, 3].map((width) => start + power.padStart(width, '0')));
  for (const digits of mantissas) for (const exponent of exponents) yield digits + exponent;
}

/** Respells all the items of a list in step: each in its first other spelling, then each in its second, and so on. */
function* listSpellings(
  values: readonly unknown[],
  text: string,
  separator: string,
  spell: Speller,
): Generator<string> {
  const parts = text.split(separator);
  if (parts.length !== values.length) return;
  const spellings = parts.map((part, index) => spell(values[index], part));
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
    yield* listSpellings(value, text, separator, otherSpellings);
  } else if (value instanceof Date) {
    yield text.replace('T', ' ');
    yield value.toUTCString();
  } else if (isBytes(value)) {
    // Hexadecimal may be in either case, and base64 may hold spaces.
    yield text.toLowerCase();
    yield text.replace(/^./, '$& ');
  }
}

/** As {@link otherSpellings}, followed by the many rare spellings of a number that only a pattern would ask for. */
export function* spellingsForPattern(value: unknown, text: string, separator = ' '): Generator<string> {
  if (Array.isArray(value)) return yield* listSpellings(value, text, separator, spellingsForPattern);
  yield* otherSpellings(value, text);
  if (typeof value === 'number' || typeof value === 'bigint') yield* paddedSpellings(text);
  if (typeof value === 'number') yield* scientificSpellings(value);
}
