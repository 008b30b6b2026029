// Durations, held as text. https://www.w3.org/TR/xmlschema-2/#duration
import { startOfDay } from './dates.js';

export const DURATION = /^(-?)P(?=.)(\d+Y)?(\d+M)?(\d+D)?(?:T(?=.)(\d+H)?(\d+M)?(\d+(?:\.\d+)?S)?)?$/;

/** Durations are ordered by adding them to the start of each of these months. */
export const REFERENCE_MONTHS = [
  { year: 1696, month: 9 },
  { year: 1697, month: 2 },
  { year: 1903, month: 3 },
  { year: 1903, month: 7 },
];

export function isDuration(text: string): boolean {
  return DURATION.test(text);
}

/** Where a duration ends, in seconds since 1970, from each of the reference months. */
export function endsOfDuration(text: string): number[] {
  const [, sign, ...parts] = DURATION.exec(text)!;
  const [years, months, days, hours, minutes, seconds] = parts.map((part = '0') => parseFloat(sign + part));
  return REFERENCE_MONTHS.map(({ year, month }) => {
    const midnight = startOfDay(year + years, month + months, 1 + days) / 1000;
    return midnight + hours * 3600 + minutes * 60 + seconds;
  });
}

/** Gives `NaN` where the order depends on the month. https://www.w3.org/TR/xmlschema-2/#duration-order */
export function compareDuration(text: string, otherEnds: readonly number[]): number {
  const orders = endsOfDuration(text).map((end, index) => Math.sign(end - otherEnds[index]));
  return orders.every((order) => order === orders[0]) ? orders[0] : NaN;
}
