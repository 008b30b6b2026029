import { instantOf, isCalendarType, type CalendarType } from '../calendar.js';
import { compareDecimal, parseDecimal, type Decimal } from '../decimal.js';
import { compareDuration, endsOfDuration } from '../duration.js';
import { identityOf } from './value-key.js';

/** Compares numbers, bigints, booleans or Dates. NaN is equal to itself, as in XML Schema. */
export function compareNumbers(value: number, other: number): number {
  if (value > other) return 1;
  if (value < other) return -1;
  return value >= other || Object.is(value, other) ? 0 : NaN;
}

/** The value of a bound, parsed once to be compared with many values. */
export class Comparand {
  private readonly decimal: Decimal | undefined = undefined;
  private readonly durationEnds: readonly number[] | undefined = undefined;
  private readonly calendar: { readonly type: CalendarType; readonly instant: number } | undefined = undefined;

  /** @param builtIn The built-in type, which says what a string stands for. */
  constructor(
    builtIn: string,
    private readonly value: unknown,
  ) {
    if (typeof value !== 'string') return;
    if (builtIn === 'decimal') this.decimal = parseDecimal(value);
    else if (builtIn === 'duration') this.durationEnds = endsOfDuration(value);
    else if (isCalendarType(builtIn)) this.calendar = { type: builtIn, instant: instantOf(builtIn, value) };
  }

  /** Negative, zero or positive as `given` is less than, equal to or more than this. `NaN` if they have no order. */
  orderOf(given: unknown): number {
    if (typeof given === 'string' && typeof this.value === 'string') return this.orderOfText(given);
    if (typeof given !== 'object' || given instanceof Date)
      return compareNumbers(given as number, this.value as number);
    return identityOf(given) === identityOf(this.value) ? 0 : NaN;
  }

  private orderOfText(text: string): number {
    if (this.decimal !== undefined) return compareDecimal(text, this.decimal);
    if (this.calendar !== undefined) return instantOf(this.calendar.type, text) - this.calendar.instant;
    if (this.durationEnds !== undefined) return compareDuration(text, this.durationEnds);
    return text === this.value ? 0 : NaN;
  }
}
