// The dates and times of XML Schema, held as text. https://www.w3.org/TR/xmlschema-2/#dateTime
import { readShort } from './numbers.js';

export type CalendarType = 'dateTime' | 'date' | 'time' | 'gYearMonth' | 'gYear' | 'gMonthDay' | 'gMonth' | 'gDay';

const PLUS = 0x2b;
const HYPHEN = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const COLON = 0x3a;

export const SECONDS_PER_DAY = 86_400;
/** The Gregorian calendar repeats after 400 years. */
export const DAYS_IN_400_YEARS = 146_097;

/** Stands in where a type has no year, so that 29 February exists. */
const LEAP_YEAR = 2000;

function compileFormats(): Record<CalendarType, RegExp> {
  const year = '-?(?!0000)(?:\\d{4}|[1-9]\\d{4,})';
  const month = '(?:0[1-9]|1[0-2])';
  const day = '(?:0[1-9]|[12]\\d|3[01])';
  const time = '(?:(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?|24:00:00(?:\\.0+)?)';
  const zone = '(?:Z|[-+](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?';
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

/** The index of the first character from `start` on that is no digit. */
function skipDigits(text: string, start: number): number {
  let index = start;
  while (index < text.length && text.charCodeAt(index) >= ZERO && text.charCodeAt(index) <= ZERO + 9) index++;
  return index;
}

/** Where `-MM-DD` starts: after the year, or after the hyphen that stands for it in `--MM-DD`. */
function endOfYear(text: string): number {
  return skipDigits(text, 1);
}

function yearOf(text: string, yearEnd: number): number {
  return yearEnd === 1 ? LEAP_YEAR : readShort(text, 0, yearEnd);
}

/** Whether the month has the day, in a text that starts with `YYYY-MM-DD` or `--MM-DD`. */
function dayExists(text: string): boolean {
  const yearEnd = endOfYear(text);
  const day = twoDigitsAt(text, yearEnd + '-MM-'.length);
  if (day <= 28) return true;
  // However long a year is, its last four digits say whether it is a leap year.
  const year = yearEnd === 1 ? LEAP_YEAR : readShort(text, yearEnd - 4, yearEnd);
  return day <= daysInMonth(year, twoDigitsAt(text, yearEnd + 1));
}

function hasMonthAndDay(type: CalendarType): boolean {
  return type === 'dateTime' || type === 'date' || type === 'gMonthDay';
}

/** Whether the text is `YYYY-MM-DD`, from the year 1000 on and up to the 28th. A loop is quicker than the pattern. */
function isCommonDate(text: string): boolean {
  if (text.length !== 10) return false;
  let digits = 0;
  for (let index = 0; index < 10; index++) {
    const code = text.charCodeAt(index);
    if (index === 4 || index === 7) {
      if (code !== HYPHEN) return false;
    } else if (code >= ZERO && code <= ZERO + 9) {
      digits = digits * 10 + (code - ZERO);
    } else {
      return false;
    }
  }
  const day = digits % 100;
  const month = ((digits - day) / 100) % 100;
  return digits >= 1000_00_00 && month >= 1 && month <= 12 && day >= 1 && day <= 28;
}

/** The test of whether a text is a value of the type. */
export function calendarTest(type: CalendarType): (text: string) => boolean {
  const format = FORMATS[type];
  const checksDay = hasMonthAndDay(type);
  const test = (text: string): boolean => format.test(text) && (!checksDay || dayExists(text));
  return type === 'date' ? (text) => isCommonDate(text) || test(text) : test;
}

/** Midnight in UTC, in seconds since 1970. */
function midnightOf(year: number, month: number, day: number): number {
  // Date.UTC takes the years 0 to 99 for 1900 to 1999.
  if (year >= 0 && year < 100) return midnightOf(year + 400, month, day) - DAYS_IN_400_YEARS * SECONDS_PER_DAY;
  return Date.UTC(year, month - 1, day) / 1000;
}

/** The seconds in the `hh:mm` at an index. */
function hoursAndMinutesAt(text: string, index: number): number {
  return twoDigitsAt(text, index) * 3600 + twoDigitsAt(text, index + 'hh:'.length) * 60;
}

/** The seconds in the `hh:mm:ss` at an index, with their fraction. */
function timeAt(text: string, index: number): number {
  const start = index + 'hh:mm:'.length;
  const hasFraction = start + 2 < text.length && text.charCodeAt(start + 2) === POINT;
  const seconds = hasFraction ? Number(text.slice(start, skipDigits(text, start + 3))) : twoDigitsAt(text, start);
  return hoursAndMinutesAt(text, index) + seconds;
}

/** The seconds by which the zone at the end of a text is ahead of UTC, if there is a zone. */
export function offsetOf(text: string): number | undefined {
  const start = text.length - '+hh:mm'.length;
  if (start < 0 || text.charCodeAt(start + '+hh'.length) !== COLON) return text.endsWith('Z') ? 0 : undefined;
  const sign = text.charCodeAt(start);
  if (sign === PLUS) return hoursAndMinutesAt(text, start + 1);
  return sign === HYPHEN ? -hoursAndMinutesAt(text, start + 1) : undefined;
}

/** The start of a value in seconds since 1970, were it in UTC. */
function localInstantOf(type: CalendarType, text: string): number {
  if (type === 'time') return midnightOf(LEAP_YEAR, 1, 1) + timeAt(text, 0);
  if (type === 'gDay') return midnightOf(LEAP_YEAR, 1, twoDigitsAt(text, '---'.length));
  const yearEnd = endOfYear(text);
  const month = type === 'gYear' ? 1 : twoDigitsAt(text, yearEnd + 1);
  const day = hasMonthAndDay(type) ? twoDigitsAt(text, yearEnd + '-MM-'.length) : 1;
  const midnight = midnightOf(yearOf(text, yearEnd), month, day);
  return type === 'dateTime' ? midnight + timeAt(text, yearEnd + '-MM-DDT'.length) : midnight;
}

/** The seconds since 1970 at which a valid value of the type starts. No zone means UTC. */
export function instantOf(type: CalendarType, text: string): number {
  return localInstantOf(type, text) - (offsetOf(text) ?? 0);
}
