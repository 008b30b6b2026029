// https://www.w3.org/TR/xmlschema-2/#rf-whiteSpace
import type { Facets } from './transform.js';

export type WhiteSpace = NonNullable<Facets['whiteSpace']>;

const SPACE = 0x20;

/** Removes white space from both ends. Unlike `String.prototype.trim`, it leaves no-break and other Unicode spaces. */
export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= SPACE) start++;
  while (end > start && text.charCodeAt(end - 1) <= SPACE) end--;
  return text.slice(start, end);
}

export function normaliseSpace(text: string, rule: WhiteSpace): string {
  if (rule === 'collapse') return trim(text).replace(/[ \t\r\n]+/g, ' ');
  if (rule === 'replace') return text.replace(/[\t\r\n]/g, ' ');
  return text;
}
