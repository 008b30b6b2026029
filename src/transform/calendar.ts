// The dates and times of XML Schema, held as text. https://www.w3.org/TR/xmlschema-2/#dateTime
import { startOfDay } from './dates.js';

export type CalendarType = 'dateTime' | 'date' | 'time' | 'gYearMonth' | 'gYear' | 'gMonthDay' | 'gMonth' | 'gDay';

const HYPHEN = 0x2d;
const ZERO = 0x30;

/** Stands in where a type has no year, so that 29 February exists. */
const LEAP_YEAR = 2000;

function compileFormats(): Record<CalendarType, RegExp> {
  const year = '(?<year>-?(?!0000)(?:\\d{4}|[1-9]\\d{4,8}))';
  const month = '(?<month>0[1-9]|1[0-2])';
  const day = '(?<day>0[1-9]|[12]\\d|3[01])';
  const time = '(?<time>(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?|24:00:00(?:\\.0+)?)';
  const zone = '(?<zone>Z|[-+](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?';
  const withZone = (format: string): RegExp => new RegExp(`^${format}${zone}$`);
  return {
    dateTime: withZone(`${year}-${month}-${day}T${time}`),
    date: withZone(`${year}-${month}-${day}`),
    time: withZone(time),
    gYearMonth: withZone(`${year}-${month}`),
    gYear: withZone(year),
    gMonthDay: withZone(`--${month}-${day}`),
    gMonth: withZone(`--${month}(?:--)?`),
    gDay: withZone(`---${day}`),
  };
}

const FORMATS = /* @__PURE__ */ compileFormats();

export function isCalendarType(name: string): name is CalendarType {
  return Object.hasOwn(FORMATS, name);
}

function daysInMonth(year: number, month: number): number {
  if (month === 4 || month === 6 || month === 9 || month === 11) return 30;
  if (month !== 2) return 31;
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return isLeapYear ? 29 : 28;
}

function twoDigitsAt(text: string, index: number): number {
  return (text.charCodeAt(index) - ZERO) * 10 + (text.charCodeAt(index + 1) - ZERO);
}

/** Whether the month has the day, in a text that starts with `YYYY-MM-DD` or `--MM-DD`. */
function dayExists(text: string): boolean {
  const hasYear = text.charCodeAt(1) !== HYPHEN;
  let yearEnd = hasYear ? 'YYYY'.length : 1;
  while (text.charCodeAt(yearEnd) !== HYPHEN) yearEnd++;
  const day = twoDigitsAt(text, yearEnd + '-MM-'.length);
  if (day <= 28) return true;
  // The last four digits decide whether a year is a leap year.
  const year = hasYear ? twoDigitsAt(text, yearEnd - 4) * 100 + twoDigitsAt(text, yearEnd - 2) : LEAP_YEAR;
  return day <= daysInMonth(year, twoDigitsAt(text, yearEnd + 1));
}

/** The test of whether a text is a value of the type. */
export function calendarTest(type: CalendarType): (text: string) => boolean {
  const format = FORMATS[type];
  const hasMonthAndDay = type === 'dateTime' || type === 'date' || type === 'gMonthDay';
  return (text) => format.test(text) && (!hasMonthAndDay || dayExists(text));
}

/** The seconds in `hh:mm` or `hh:mm:ss`. */
function secondsOf(clock: string): number {
  const [hours, minutes, seconds = 0] = clock.split(':').map(Number);
  return hours * 3600 + minutes * 60 + seconds;
}

/** The seconds since 1970 at which a value starts. No zone means UTC. */
export function instantOf(type: CalendarType, text: string): number {
  const { year = LEAP_YEAR, month = 1, day = 1, time = '00:00', zone = 'Z' } = FORMATS[type].exec(text)!.groups!;
  const local = startOfDay(+year, +month, +day) / 1000 + secondsOf(time);
  if (zone === 'Z') return local;
  const offset = secondsOf(zone.slice(1));
  return zone[0] === '-' ? local + offset : local - offset;
}
