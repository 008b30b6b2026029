// Other texts for a value, for when its usual text will not do. The caller checks that each reads as the value.

const MAX_ZEROS = 20;

/** `1` for true, `007` for 7, `1.50` for 1.5. */
export function* otherSpellings(value: unknown, text: string): Generator<string> {
  if (typeof value === 'boolean') {
    yield value ? '1' : '0';
  } else if (typeof value !== 'object' && /^-?[\d.]+$/.test(text)) {
    const withPoint = text.includes('.') ? text : `${text}.`;
    for (let zeros = '0'; zeros.length <= MAX_ZEROS; zeros += '0') {
      yield text.replace(/\d/, `${zeros}$&`);
      yield withPoint + zeros;
    }
  }
}
