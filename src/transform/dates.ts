import { expected, type Transform } from './transform.js';
import { trim } from './white-space.js';

/** The named groups of a date's pattern. */
type DateParts = Record<string, string | undefined>;

const MS_PER_MINUTE = 60_000;
const MS_PER_DAY = 86_400_000;

/** No date is longer, and the limit keeps the patterns from backtracking far. */
const MAX_LENGTH = 100;

const MONTHS = 'january february march april may june july august september october november december';

/** Hours from UTC. The American names are those of RFC 822; names with several meanings, such as IST, are left out. */
// prettier-ignore
const ZONES: Readonly<Record<string, number>> = {
  Z: 0, UT: 0, UTC: 0, GMT: 0, WET: 0, CET: 1, MET: 1, WEST: 1, CEST: 2, MEST: 2, EET: 2, EEST: 3, MSK: 3,
  HKT: 8, SGT: 8, JST: 9, KST: 9, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13,
  EDT: -4, EST: -5, CDT: -5, CST: -6, MDT: -6, MST: -7, PDT: -7, PST: -8,
};

function compileFormats(): RegExp[] {
  const time =
    '(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?(?: ?(?<half>[ap])m)?';
  const zone =
    '(?<gap> ?)(?<zone>[a-z]{1,4})?(?:(?<hours>[-+]\\d\\d?)(?::?(?<minutes>\\d\\d))?)?(?: \\((?<comment>[\\w ]+)\\))?';
  const weekday = '(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ?)?';
  return [
    // ISO 8601, extended: 2024-01-02T03:04:05+01:00
    `(?<year>\\d{4}|[-+]\\d{6})[-/](?<month>\\d\\d)(?:[-/](?<day>\\d\\d)(?:(?<separator>[T ])${time})?${zone})?`,
    // ISO 8601, basic: 20240102T030405Z
    `(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)(?:T(?<hour>\\d\\d)(?<minute>\\d\\d)(?<second>\\d\\d)?(?:\\.(?<fraction>\\d+))?${zone})?`,
    // RFC 822: Tue, 02 Jan 2024 03:04:05 GMT
    `${weekday}(?<day>\\d\\d?)[ -](?<month>[a-z]{3,9})[ -](?<year>\\d{4}|\\d\\d)(?:,? ${time}${zone})?`,
    // The month first: January 2, 2024 3:04 AM
    `${weekday}(?<month>[a-z]{3,9}) (?<day>\\d\\d?),? (?<year>\\d{4})(?:,? ${time}${zone})?`,
  ].map((format) => new RegExp(`^${format}$`, 'i'));
}

const FORMATS = /* @__PURE__ */ compileFormats();

/** The parts of a date in any of the formats, whether or not that date exists. */
export function matchDate(raw: string): DateParts | undefined {
  const text = trim(raw).replace(/\s+/g, ' ');
  let parts: DateParts | undefined;
  if (text.length <= MAX_LENGTH) for (const format of FORMATS) parts ??= format.exec(text)?.groups;
  return parts;
}

/** Midnight in UTC. Unlike `Date.UTC`, it takes the years 0 to 99 as they are. */
export function startOfDay(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

/** The number of a month that is given in digits or by the start of its name, or 0 if there is none. */
function monthOf(text: string): number {
  return +text || MONTHS.split(' ').findIndex((name) => name.startsWith(text.toLowerCase())) + 1;
}

/** The start of the day in UTC, or `NaN` if there is no such day. */
function midnightOf(parts: DateParts): number {
  let year = +parts.year!;
  // https://www.rfc-editor.org/rfc/rfc5322#section-4.3
  if (parts.year!.length === 2) year += year < 50 ? 2000 : 1900;
  const month = monthOf(parts.month!);
  const midnight = startOfDay(year, month, +(parts.day ?? 1));
  // A day or a month that is out of range rolls over into another month.
  return new Date(midnight).getUTCMonth() === month - 1 ? midnight : NaN;
}

/** Milliseconds since midnight, or `NaN` if there is no such time. */
function timeOf(parts: DateParts): number {
  const { minute = 0, second = 0, fraction = '', half } = parts;
  let hour = +(parts.hour ?? 0);
  if (half) {
    if (hour > 12) return NaN;
    hour = (hour % 12) + (/p/i.test(half) ? 12 : 0);
  }
  // Simple XML writes "yyyy-MM-dd HH:mm:ss.S z", in which S counts milliseconds: ".6" is 6 ms there.
  const isSimpleXml = parts.separator === ' ' && parts.gap && parts.zone;
  const milliseconds = (isSimpleXml ? fraction : fraction.padEnd(3, '0')).slice(0, 3);
  const time = (hour * 60 + +minute) * MS_PER_MINUTE + +second * 1000 + +milliseconds;
  return +minute < 60 && +second <= 60 && time <= MS_PER_DAY ? time : NaN;
}

/** Minutes ahead of UTC, or `NaN` if the zone is unknown, or its name and its offset disagree. */
function offsetOf({ zone, hours, minutes = '0', comment }: DateParts): number {
  // A name in brackets counts only if nothing else gives the zone.
  zone ??= hours || !comment ? 'UTC' : comment;
  const named = ZONES[zone.toUpperCase()] * 60;
  if (!hours) return named;
  if (Math.abs(+hours) > 23 || +minutes > 59) return NaN;
  const offset = +hours * 60 + (hours[0] === '-' ? -minutes : +minutes);
  // In "GMT+0100" the name says what the offset is from. In "CET+0100" both say the same thing.
  return offset === named || /^(?:GMT|UTC?)$/i.test(zone) ? offset : NaN;
}

export function isValidDate(value: unknown): value is Date {
  return value instanceof Date && !Number.isNaN(+value);
}

export const date: Transform<Date> = {
  read(text) {
    const parts = matchDate(text);
    if (!parts) {
      expected(
        'a calendar date in ISO 8601 or RFC 822',
        'A date such as 01/02/2024 is ambiguous: give the field a Transform.',
      );
    }
    const value = new Date(midnightOf(parts) + timeOf(parts) - offsetOf(parts) * MS_PER_MINUTE);
    return isValidDate(value) ? value : expected('a date that exists, with an offset or an unambiguous time zone');
  },
  write: (value) => (isValidDate(value) ? value.toISOString() : expected('a valid Date')),
  definition: { builtIn: 'dateTime' },
};
