// Skips plain markup in the scan buffer, without building its text. Markup is plain if one scan shows it to be
// well-formed. All other markup, faults included, is left to the general reader.
import { COLON, EQUALS, GREATER, LESS, SLASH, isQuote } from '../characters.js';
import type { Namespaces } from '../namespaces.js';
import { PLAIN_TEXT, sticky } from '../patterns.js';
import { NAME_RUN, SPACE_RUN, TEXT_RUN, VALUE_RUN } from '../runs.js';
import type { Cursor } from './cursor.js';
import { endOfRun, internString, isBoundary, isTextAt, offsetOf, skipToTag, units } from './scan-buffer.js';

/** What skipping needs of a `TextReader`. */
export interface SkippingReader {
  readonly cursor: Cursor;
  readonly namespaces: Namespaces;
  readonly depth: number;
  readonly openName: string;
  pushElement(name: string): void;
  popElement(): void;
}

/** Text with predefined entities and carriage returns. The repetition count bounds the pattern's backtracking stack. */
const ESCAPED_TEXT = /* @__PURE__ */ sticky(PLAIN_TEXT, '(?:(?:&(?:amp|lt|gt|quot|apos);|\\r)', PLAIN_TEXT, '){0,200}');

/** Attribute names are compared in pairs here, so a tag with more attributes is left to the general reader. */
const MAX_SKIPPED_ATTRIBUTES = 16;

/** The local names of the attributes in the tag being skipped. */
const attributeNames: string[] = [];

/** Skips until only `depth` elements are open. Returns false if it has stopped at markup that is not plain. */
export function skipPlain(reader: SkippingReader, depth: number): boolean {
  const { cursor } = reader;
  while (reader.depth > depth) {
    const index = endOfRun(TEXT_RUN, skipToTag(cursor));
    cursor.pos = offsetOf(index);
    if (units[index] !== LESS) {
      cursor.skip(ESCAPED_TEXT);
      return false;
    }
    const isSkipped = units[index + 1] === SLASH ? skipEndTag(reader, index) : skipStartTag(reader, index);
    if (!isSkipped) return false;
  }
  return true;
}

/** The local name of the tag at `index`, if that is a start tag whose name {@link skipStartTag} accepts. */
export function peekLocalName(reader: SkippingReader, index: number): string | undefined {
  const start = units[index] === LESS ? startOfLocalName(reader, index + 1) : -1;
  return start < 0 ? undefined : internString(reader.cursor, start, endOfRun(NAME_RUN, start));
}

/**
 * Skips the whole of an element that has no child elements, and opens any other. If the start tag is not plain, it
 * returns false and changes nothing.
 */
export function skipStartTag(reader: SkippingReader, index: number): boolean {
  const { cursor } = reader;
  const nameStart = index + 1;
  const localStart = startOfLocalName(reader, nameStart);
  if (localStart < 0 || reader.depth >= cursor.limits.depth) return false;
  const nameEnd = endOfRun(NAME_RUN, localStart);
  const tagEnd = isBoundary(nameEnd) ? endOfAttributes(reader, endOfRun(SPACE_RUN, nameEnd)) : -1;
  if (tagEnd < 0) return false;
  if (units[tagEnd] === SLASH) {
    if (units[tagEnd + 1] !== GREATER) return false;
    cursor.pos = offsetOf(tagEnd + 2);
    return true;
  }
  const textEnd = endOfRun(TEXT_RUN, tagEnd + 1);
  if (isEndTagAt(textEnd, nameStart, nameEnd)) {
    const endTagLength = nameEnd - nameStart + 3;
    cursor.pos = offsetOf(textEnd + endTagLength);
  } else {
    reader.pushElement(internString(cursor, nameStart, nameEnd));
    cursor.pos = offsetOf(textEnd);
  }
  return true;
}

function skipEndTag(reader: SkippingReader, index: number): boolean {
  const name = reader.openName;
  const nameEnd = index + 2 + name.length;
  if (!isTextAt(name, index + 2) || units[nameEnd] !== GREATER) return false;
  reader.cursor.pos = offsetOf(nameEnd + 1);
  reader.popElement();
  return true;
}

/** Whether the end tag for the name between `nameStart` and `nameEnd` is at `index`. */
function isEndTagAt(index: number, nameStart: number, nameEnd: number): boolean {
  if (units[index] !== LESS || units[index + 1] !== SLASH) return false;
  let next = index + 2;
  for (let i = nameStart; i < nameEnd; i++, next++) {
    if (units[next] !== units[i]) return false;
  }
  return units[next] === GREATER;
}

/** Where the local part of the name at `index` starts. Returns -1 if no ASCII name is there, or its prefix is undeclared. */
function startOfLocalName({ cursor, namespaces }: SkippingReader, index: number): number {
  if (!isNameStart(index)) return -1;
  const colon = endOfRun(NAME_RUN, index);
  if (units[colon] !== COLON) return index;
  if (!isNameStart(colon + 1)) return -1;
  return namespaces.get(internString(cursor, index, colon)) === undefined ? -1 : colon + 1;
}

/** Whether the unit is an ASCII letter or an underscore. */
function isNameStart(index: number): boolean {
  const lowerCase = units[index] | 0x20;
  return (lowerCase >= 0x61 && lowerCase <= 0x7a) || units[index] === 0x5f;
}

/**
 * Scans the attributes that start at `index`, and returns the index of the `>` or `/` after the last. Returns -1 if one
 * of them is not plain, or declares a namespace.
 */
export function endOfAttributes(reader: SkippingReader, index: number): number {
  const maxCount = Math.min(MAX_SKIPPED_ATTRIBUTES, reader.cursor.limits.attributes);
  for (let count = 0; units[index] !== GREATER && units[index] !== SLASH; count++) {
    const localStart = count < maxCount ? startOfLocalName(reader, index) : -1;
    if (localStart < 0) return -1;
    const nameEnd = endOfRun(NAME_RUN, localStart);
    const name = internString(reader.cursor, localStart, nameEnd);
    attributeNames[count] = name;
    if (name === 'xmlns' || attributeNames.indexOf(name) < count) return -1;

    const quote = units[nameEnd + 1];
    if (units[nameEnd] !== EQUALS || !isQuote(quote)) return -1;
    const valueEnd = endOfRun(VALUE_RUN, nameEnd + 2);
    if (units[valueEnd] !== quote || !isBoundary(valueEnd + 1)) return -1;
    index = endOfRun(SPACE_RUN, valueEnd + 1);
  }
  return index;
}
