// https://www.w3.org/TR/xmlschema-2/#rf-whiteSpace
import type { Facets } from './transform.js';

export type WhiteSpace = NonNullable<Facets['whiteSpace']>;

const TAB = 0x09;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;

/** Removes white space from both ends. Unlike `String.prototype.trim`, it leaves no-break and other Unicode spaces. */
export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= SPACE) start++;
  while (end > start && text.charCodeAt(end - 1) <= SPACE) end--;
  return text.slice(start, end);
}

/** Up to this length, a loop scans a text faster than a regular expression can be called. */
const MAX_LOOP_LENGTH = 12;

const CONTROL_SPACE = /[\t\r\n]/;
const COLLAPSIBLE_SPACE = /[\t\r\n]| {2}/;

export function hasNoSpace(text: string): boolean {
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) <= SPACE) return false;
  return true;
}

function collapse(raw: string): string {
  if (raw.length <= MAX_LOOP_LENGTH && hasNoSpace(raw)) return raw;
  const text = trim(raw);
  return COLLAPSIBLE_SPACE.test(text) ? text.replace(/[ \t\r\n]+/g, ' ') : text;
}

/** A text that is already normal is returned as it is, and not copied. */
export function normaliseSpace(text: string, rule: WhiteSpace): string {
  if (rule === 'preserve') return text;
  if (rule === 'collapse') return collapse(text);
  return rule === 'replace' && CONTROL_SPACE.test(text) ? text.replace(/[\t\r\n]/g, ' ') : text;
}

/** The runs of a text between white space. */
export function splitAtSpace(text: string): string[] {
  const words: string[] = [];
  let start = 0;
  for (let index = 0; index <= text.length; index++) {
    if (index < text.length && !isSpace(text.charCodeAt(index))) continue;
    if (index > start) words.push(text.slice(start, index));
    start = index + 1;
  }
  return words;
}

function isSpace(code: number): boolean {
  return code === SPACE || code === TAB || code === LINE_FEED || code === CARRIAGE_RETURN;
}
