// The value spaces of dates, times and durations, with no limit on size or precision.
import { DAYS_IN_400_YEARS, SECONDS_PER_DAY, instantOf, offsetOf, type CalendarType } from '../calendar.js';
import { startOfDay } from '../dates.js';
import { DURATION, REFERENCE_MONTHS } from '../duration.js';

/** A number of seconds: `units` divided by ten to the power of `scale`, which is as small as it can be. */
interface Seconds {
  readonly units: bigint;
  readonly scale: number;
}

/** The furthest that a time zone is from UTC. */
const MAX_OFFSET = 14 * 3600;

const YEAR = /^-?\d{4,}/;
const FRACTION = /\.(\d+)/;

function secondsOf(whole: bigint, fraction = ''): Seconds {
  let scale = fraction.length;
  while (fraction[scale - 1] === '0') scale--;
  return { units: whole * 10n ** BigInt(scale) + BigInt(fraction.slice(0, scale)), scale };
}

function plus({ units, scale }: Seconds, whole: bigint | number): Seconds {
  return { units: units + BigInt(whole) * 10n ** BigInt(scale), scale };
}

function compareSeconds(first: Seconds, second: Seconds): number {
  const difference = first.units * 10n ** BigInt(second.scale) - second.units * 10n ** BigInt(first.scale);
  return Math.sign(Number(difference));
}

/** The seconds in whole cycles of the calendar, which are taken off a year to bring it within the range of `Date`. */
function secondsInCycles(cycles: bigint): bigint {
  return cycles * BigInt(DAYS_IN_400_YEARS * SECONDS_PER_DAY);
}

/** A time has no next day, so its `24:00:00` is `00:00:00`. */
function roughInstantOf(type: CalendarType, text: string): number {
  const isEndOfDay = type === 'time' && text.startsWith('24');
  return instantOf(type, text) - (isEndOfDay ? SECONDS_PER_DAY : 0);
}

/** The seconds since 1970 at which a value starts. No zone means UTC. */
function exactInstantOf(type: CalendarType, text: string): Seconds {
  const fraction = FRACTION.exec(text)?.[1];
  const whole = text.replace(FRACTION, '');
  const yearText = YEAR.exec(whole)?.[0];
  if (yearText === undefined) return secondsOf(BigInt(roughInstantOf(type, whole)), fraction);
  const year = BigInt(yearText);
  const cycles = year / 400n - 5n;
  const nearby = `${year - cycles * 400n}${whole.slice(yearText.length)}`;
  return secondsOf(BigInt(instantOf(type, nearby)) + secondsInCycles(cycles), fraction);
}

export function keyOfCalendar(type: CalendarType, text: string): string {
  const instant = exactInstantOf(type, text);
  // A time recurs every day, so it is the same time when its zone moves it past midnight.
  const day = BigInt(SECONDS_PER_DAY) * 10n ** BigInt(instant.scale);
  const units = type === 'time' ? instant.units % day : instant.units;
  return `${units} ${instant.scale} ${offsetOf(text) === undefined ? 'local' : 'UTC'}`;
}

/**
 * Compares texts with a bound. A value with no zone may be in any, so within 14 hours of one that has a zone the result
 * is `NaN`. https://www.w3.org/TR/xmlschema-2/#dateTime-order
 */
export function calendarOrder(type: CalendarType, bound: string): (text: string) => number {
  const roughBound = roughInstantOf(type, bound);
  const exactBound = exactInstantOf(type, bound);
  const isBoundLocal = offsetOf(bound) === undefined;
  return (text) => {
    const isLocal = offsetOf(text) === undefined;
    const doubt = isLocal === isBoundLocal ? 0 : MAX_OFFSET;
    // Doubles decide all but close calls, and years beyond the range of `Date`.
    const distance = roughInstantOf(type, text) - roughBound;
    if (Math.abs(distance) > doubt + 1) return distance;
    const instant = exactInstantOf(type, text);
    const earliest = compareSeconds(plus(instant, -doubt), exactBound);
    return earliest === compareSeconds(plus(instant, doubt), exactBound) ? earliest : NaN;
  };
}

interface Duration {
  readonly months: bigint;
  readonly seconds: Seconds;
}

function parseDuration(text: string): Duration {
  const [, minus, ...parts] = DURATION.exec(text)!;
  const [years, months, days, hours, minutes, seconds] = parts.map((part = '0') => part.slice(0, -1));
  const [wholeSeconds, fraction] = seconds.split('.');
  const whole = ((BigInt(days) * 24n + BigInt(hours)) * 60n + BigInt(minutes)) * 60n + BigInt(wholeSeconds);
  const { units, scale } = secondsOf(whole, fraction);
  const sign = minus ? -1n : 1n;
  return { months: sign * (BigInt(years) * 12n + BigInt(months)), seconds: { units: sign * units, scale } };
}

export function keyOfDuration(text: string): string {
  const { months, seconds } = parseDuration(text);
  return `${months} ${seconds.units} ${seconds.scale}`;
}

const MONTHS_IN_400_YEARS = 4800n;

/** Where a duration ends, from each of the reference months. */
function exactEndsOf(text: string): Seconds[] {
  const { months, seconds } = parseDuration(text);
  const cycles = secondsInCycles(months / MONTHS_IN_400_YEARS);
  const otherMonths = Number(months % MONTHS_IN_400_YEARS);
  return REFERENCE_MONTHS.map(({ year, month }) => {
    const midnight = startOfDay(year, month + otherMonths, 1) / 1000;
    return plus(seconds, cycles + BigInt(midnight));
  });
}

/** Gives `NaN` where the order depends on the month. https://www.w3.org/TR/xmlschema-2/#duration-order */
export function durationOrder(bound: string): (text: string) => number {
  const boundEnds = exactEndsOf(bound);
  return (text) => {
    const orders = exactEndsOf(text).map((end, index) => compareSeconds(end, boundEnds[index]));
    return orders.every((order) => order === orders[0]) ? orders[0] : NaN;
  };
}
