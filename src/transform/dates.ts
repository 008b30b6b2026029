import { expected, trim, type Transform } from './transform.js';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');

/** Hours from UTC. The American names are those of RFC 822; names with several meanings, such as IST, are left out. */
// prettier-ignore
const ZONES: Readonly<Record<string, number>> = {
  Z: 0, UT: 0, UTC: 0, GMT: 0, WET: 0, CET: 1, MET: 1, WEST: 1, CEST: 2, MEST: 2, EET: 2, EEST: 3, MSK: 3,
  HKT: 8, SGT: 8, JST: 9, KST: 9, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13,
  EDT: -4, EST: -5, CDT: -5, CST: -6, MDT: -6, MST: -7, PDT: -7, PST: -8,
};

const TIME = '(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?(?: ?(?<half>[ap])m)?';
const ZONE = '(?<gap> ?)(?<zone>[a-z]{1,4})?(?:(?<hours>[-+]\\d\\d?)(?::?(?<minutes>\\d\\d))?)?(?: \\([\\w ]+\\))?';
const WEEKDAY = '(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ?)?';

/** ISO 8601 in its extended and basic forms, RFC 822, and the month first in words. */
const SPELLINGS = [
  `(?<year>\\d{4}|[-+]\\d{6})[-/](?<month>\\d\\d)(?:[-/](?<day>\\d\\d)(?:(?<mark>[T ])${TIME})?${ZONE})?`,
  `(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)(?:T(?<hour>\\d\\d)(?<minute>\\d\\d)(?<second>\\d\\d)?(?:\\.(?<fraction>\\d+))?${ZONE})?`,
  `${WEEKDAY}(?<day>\\d\\d?)[ -](?<month>[a-z]{3,9})[ -](?<year>\\d{4}|\\d\\d)(?:,? ${TIME}${ZONE})?`,
  `${WEEKDAY}(?<month>[a-z]{3,9}) (?<day>\\d\\d?),? (?<year>\\d{4})(?:,? ${TIME}${ZONE})?`,
].map((spelling) => new RegExp(`^${spelling}$`, 'i'));

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return 30 + ((month + (month >> 3)) & 1);
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** Midnight in UTC. Unlike `Date.UTC`, it takes the years 0 to 99 as they are. */
export function startOfDay(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

/** The instant that the parts of a date name, or `NaN`. */
function instantOf(parts: Record<string, string | undefined>): number {
  const { day = 1, minute = 0, second = 0, fraction = '', half, zone = 'Z', hours = '0', minutes = 0 } = parts;
  let [year, hour] = [+parts.year!, +(parts.hour ?? 0)];
  const month = +parts.month! || MONTHS.findIndex((name) => name.startsWith(parts.month!.toLowerCase())) + 1;
  // https://www.rfc-editor.org/rfc/rfc5322#section-4.3
  if (parts.year!.length === 2) year += year < 50 ? 2000 : 1900;
  if (half) hour = hour > 12 ? NaN : (hour % 12) + (/p/i.test(half) ? 12 : 0);
  // Simple XML writes "yyyy-MM-dd HH:mm:ss.S z", in which S counts milliseconds: ".6" is 6 ms there.
  const isSimple = parts.mark === ' ' && parts.gap && parts.zone && fraction.length < 3;
  const milliseconds = +(isSimple ? fraction : fraction.padEnd(3, '0').slice(0, 3));
  const time = ((hour * 60 + +minute) * 60 + +second) * 1000 + milliseconds;
  const offset = ZONES[zone.toUpperCase()] * 60 + +hours * 60 + (hours[0] === '-' ? -minutes : +minutes);
  const isReal = month >= 1 && month <= 12 && +day >= 1 && +day <= daysInMonth(year, month);
  const isTime = +minute < 60 && +second <= 60 && time <= 864e5 && +minutes < 60 && Math.abs(+hours) < 24;
  return isReal && isTime ? startOfDay(year, month, +day) + time - offset * 6e4 : NaN;
}

export const date: Transform<Date> = {
  read(raw) {
    const text = trim(raw).replace(/\s+/g, ' ');
    let parts: Record<string, string> | undefined;
    if (text.length <= 100) for (const spelling of SPELLINGS) parts ??= spelling.exec(text)?.groups;
    if (!parts) {
      expected(
        'a calendar date in ISO 8601 or RFC 822',
        'A date such as 01/02/2024 is ambiguous: give the field a Transform.',
      );
    }
    const value = new Date(instantOf(parts));
    return Number.isNaN(+value) ? expected('a date that exists, with an offset or an unambiguous time zone') : value;
  },
  write: (value) => (value instanceof Date && !Number.isNaN(+value) ? value.toISOString() : expected('a valid Date')),
  definition: { builtIn: 'dateTime' },
};
