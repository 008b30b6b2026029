import { countFractionDigits, countTotalDigits, toDecimalText } from '../decimal.js';
import type { DecimalLimits } from './decimal-limits.js';
import type { Facet } from './facet.js';

export const COUNT_NAMES = ['length', 'minLength', 'maxLength', 'totalDigits', 'fractionDigits'] as const;
export type CountName = (typeof COUNT_NAMES)[number];

const WORDING: Readonly<Record<CountName, string>> = {
  length: 'a length of',
  minLength: 'a length of at least',
  maxLength: 'a length of at most',
  totalDigits: 'a count of digits up to',
  fractionDigits: 'a count of decimals up to',
};

function countCharacters(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const isLowSurrogate = code >= 0xdc00 && code <= 0xdfff;
    if (!isLowSurrogate) count++;
  }
  return count;
}

/** A limit on the number of characters, bytes, items or digits. */
export class CountFacet implements Facet {
  private readonly min: number;
  private readonly max: number;

  constructor(
    private readonly name: CountName,
    private readonly limit: string,
    /** Whether the type is `xs:decimal`, whose text has no exponent to write out. */
    private readonly isDecimal: boolean,
  ) {
    this.min = name === 'length' || name === 'minLength' ? Number(limit) : 0;
    this.max = name === 'minLength' ? Infinity : Number(limit);
  }

  allows(value: unknown): boolean {
    return this.allowsCount(this.count(value));
  }

  allowsCount(count: number): boolean {
    return count >= this.min && count <= this.max;
  }

  addTo(limits: DecimalLimits): boolean {
    const { name } = this;
    const countsDigits = name === 'totalDigits' || name === 'fractionDigits';
    if (countsDigits) limits.addDigitLimit(name, this.max);
    return countsDigits;
  }

  describe(): string {
    return `${WORDING[this.name]} ${this.limit}`;
  }

  private count(value: unknown): number {
    if (this.name === 'totalDigits') return countTotalDigits(this.decimalTextOf(value));
    if (this.name === 'fractionDigits') return countFractionDigits(this.decimalTextOf(value));
    if (typeof value !== 'string') return (value as ArrayLike<unknown>).length ?? String(value).length;
    // A character is one code unit or two. If both extremes are within the limits, there is no need to count.
    const isSurelyAllowed = value.length <= this.max && value.length >= 2 * this.min;
    return isSurelyAllowed ? value.length : countCharacters(value);
  }

  private decimalTextOf(value: unknown): string {
    return this.isDecimal && typeof value === 'string' ? value : toDecimalText(value);
  }
}
