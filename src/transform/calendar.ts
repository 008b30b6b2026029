// The dates, times and durations of XML Schema, held as text. https://www.w3.org/TR/xmlschema-2/#dateTime
import { daysInMonth, startOfDay } from './dates.js';

const YEAR = '(?<year>-?(?!0000)(?:[1-9]\\d{4,8}|\\d{4}))';
const MONTH = '(?<month>0[1-9]|1[0-2])';
const DAY = '(?<day>0[1-9]|[12]\\d|3[01])';
const TIME = '(?<time>(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?|24:00:00(?:\\.0+)?)';
const ZONE = '(?<zone>Z|[-+](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?';

const FORMS = {
  dateTime: `${YEAR}-${MONTH}-${DAY}T${TIME}`,
  date: `${YEAR}-${MONTH}-${DAY}`,
  time: TIME,
  gYearMonth: `${YEAR}-${MONTH}`,
  gYear: YEAR,
  gMonthDay: `--${MONTH}-${DAY}`,
  gMonth: `--${MONTH}(?:--)?`,
  gDay: `---${DAY}`,
};
export type CalendarType = keyof typeof FORMS;

const DURATION = /^(-?)P(?=.)(\d+Y)?(\d+M)?(\d+D)?(?:T(?=.)(\d+H)?(\d+M)?(\d+(?:\.\d+)?S)?)?$/;

const patterns = new Map<CalendarType, RegExp>();

function partsOf(type: CalendarType, text: string): Record<string, string> | undefined {
  if (!patterns.has(type)) patterns.set(type, new RegExp(`^${FORMS[type]}${ZONE}$`));
  return patterns.get(type)!.exec(text)?.groups;
}

export function isCalendarType(name: string): name is CalendarType {
  return Object.hasOwn(FORMS, name);
}

export function isCalendarValue(type: CalendarType, text: string): boolean {
  const parts = partsOf(type, text);
  return !!parts && +(parts.day ?? 1) <= daysInMonth(+(parts.year ?? 2000), +(parts.month ?? 1));
}

export const isDuration = (text: string): boolean => DURATION.test(text);

/** Orders two values of one type. No zone means UTC. */
export function compareCalendarValues(type: CalendarType, first: string, second: string): number {
  const seconds = (clock: string): number =>
    clock.split(':').reduce((sum, part, index) => sum + +part * 60 ** (2 - index), 0);
  const [a, b] = [first, second].map((text) => {
    const { year = 2000, month = 1, day = 1, time = '0', zone = 'Z' } = partsOf(type, text)!;
    return startOfDay(+year, +month, +day) / 1000 + seconds(time) - (zone[0] === '-' ? -1 : 1) * seconds(zone.slice(1));
  });
  return a - b;
}

/** Gives `NaN` where the order depends on the month. https://www.w3.org/TR/xmlschema-2/#duration-order */
export function compareDurations(first: string, second: string): number {
  const signs = [
    [1696, 9],
    [1697, 2],
    [1903, 3],
    [1903, 7],
  ].map(([year, month]) => {
    const [a, b] = [first, second].map((text) => {
      const [, minus, ...parts] = DURATION.exec(text)!;
      const [years, months, days, hours, minutes, seconds] = parts.map((part = '0') => parseFloat(minus + part));
      return startOfDay(year + years, month + months, 1 + days) / 1000 + hours * 3600 + minutes * 60 + seconds;
    });
    return Math.sign(a - b);
  });
  return new Set(signs).size === 1 ? signs[0] : NaN;
}
