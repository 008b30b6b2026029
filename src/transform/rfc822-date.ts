import { date, isValidDate } from './dates.js';
import { expected, type Transform } from './transform.js';

/** https://www.rfc-editor.org/rfc/rfc1123#section-5.2.14 gives the year four digits. */
const MAX_YEAR = 9999;

/**
 * The dates of RSS and of e-mail. It reads what `Date` reads, and writes `Tue, 02 Jan 2024 03:04:05 GMT`. That form has
 * no fraction of a second, so milliseconds are dropped.
 *
 * @example
 * \@Element({ type: rfc822Date }) pubDate!: Date;
 */
export const rfc822Date: Transform<Date> = {
  read: (text) => date.read(text),
  write(value) {
    if (!isValidDate(value)) expected('a valid Date');
    const year = value.getUTCFullYear();
    return year >= 0 && year <= MAX_YEAR ? value.toUTCString() : expected('a Date in a year of four digits');
  },
};
