import { INTEGER, MAX_EXACT_DIGITS, readNumber } from '../numbers.js';
import { expected } from '../transform.js';
import { trim } from '../white-space.js';
import { MISS, type Checker, type Miss } from './checker.js';

const MINUS = 0x2d;
const ZERO = 0x30;

/** Reads up to 15 digits, with or without a minus, and gives `NaN` for anything else. */
export function readShortInteger(text: string): number {
  if (text === '' || text.length > MAX_EXACT_DIGITS) return NaN;
  const isNegative = text.length > 1 && text.charCodeAt(0) === MINUS;
  let value = 0;
  for (let index = isNegative ? 1 : 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    value = value * 10 + digit;
  }
  return isNegative ? -value : value;
}

/** Reads an integer in any form, and gives `NaN` for anything else. One that would be rounded is refused. */
function readAnyInteger(raw: string, isQuiet: boolean): number {
  const text = trim(raw);
  if (!INTEGER.test(text)) return NaN;
  const value = Number(text);
  if (Number.isSafeInteger(value)) return value;
  if (!isQuiet) return readNumber(text);
  return Number.isFinite(value) && BigInt(value) === BigInt(text) ? value : NaN;
}

/** A built-in integer type that is held in a `number`. */
export class IntegerChecker implements Checker<number> {
  /** It writes -0 as 0. */
  readonly isLossless = false;

  constructor(
    readonly name: string,
    private readonly min: number,
    private readonly max: number,
  ) {}

  read(text: string, _scope: unknown, isQuiet: boolean): number | Miss {
    let value = readShortInteger(text);
    if (Number.isNaN(value)) value = readAnyInteger(text, isQuiet);
    if (!this.isInRange(value)) return this.refuse(isQuiet);
    // XML Schema's integers have no negative zero.
    return value === 0 ? 0 : value;
  }

  write(value: number, _scope: unknown, isQuiet: boolean): string | Miss {
    if (!Number.isInteger(value) || !this.isInRange(value)) return this.refuse(isQuiet);
    return Number.isSafeInteger(value) ? `${value}` : `${BigInt(value)}`;
  }

  private isInRange(value: number): boolean {
    return value >= this.min && value <= this.max;
  }

  private refuse(isQuiet: boolean): Miss {
    return isQuiet ? MISS : expected(`an xs:${this.name}`);
  }
}
