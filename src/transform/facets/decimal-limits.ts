const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** Up to this many digits, a double is near enough to a decimal to compare it with a bound that is not close. */
const MAX_DIGITS = 22;
const MARGIN = 1e-12;

/**
 * The bounds and digit counts of a decimal type, together, so that one pass over a text can show that it meets them all.
 * A text that is unusual, or close to a limit, is left to the facets themselves.
 */
export class DecimalLimits {
  /** A little inside the true bounds. */
  private low = -Infinity;
  private high = Infinity;
  private totalDigits = MAX_DIGITS;
  private fractionDigits = MAX_DIGITS;

  addBound(isMinimum: boolean, bound: number): void {
    const margin = Math.abs(bound) * MARGIN;
    if (isMinimum) this.low = Math.max(this.low, bound + margin);
    else this.high = Math.min(this.high, bound - margin);
  }

  addDigitLimit(name: 'totalDigits' | 'fractionDigits', limit: number): void {
    this[name] = Math.min(this[name], limit);
  }

  surelyAllows(text: string): boolean {
    if (text === '') return false;
    const start = text.charCodeAt(0) === MINUS ? 1 : 0;
    let point = -1;
    let digits = 0;
    let scale = 1;
    for (let index = start; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code >= ZERO && code <= ZERO + 9) {
        digits = digits * 10 + (code - ZERO);
        if (point >= 0) scale *= 10;
      } else if (code === POINT && point < 0) {
        point = index;
      } else {
        return false;
      }
    }
    const count = text.length - start - (point < 0 ? 0 : 1);
    if (count === 0 || count > this.totalDigits) return false;
    if (point >= 0 && text.length - 1 - point > this.fractionDigits) return false;
    const value = (start === 0 ? digits : -digits) / scale;
    return value > this.low && value < this.high;
  }
}
