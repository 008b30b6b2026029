// Skips markup that is well-formed at sight, building no text. All else, a fault included, is left to the reader.
import { COLON, EQUALS, GREATER, LESS, PLAIN_TEXT, SLASH, isQuote } from '../characters.js';
import { NAME_RUN, SPACE_RUN, TEXT_RUN, VALUE_RUN } from '../runs.js';
import { endOf, skipToTag, isBoundary, isTextAt, offsetOf, internString, units } from './scan-buffer.js';
import type { TextReader } from './text-reader.js';

/** The count bounds the stack of the pattern. */
const ESCAPED_TEXT = new RegExp(`${PLAIN_TEXT}(?:(?:&(?:amp|lt|gt|quot|apos);|\\r)${PLAIN_TEXT}){0,200}`, 'y');

/** Their names are compared in pairs, so a tag with more is left to the reader. */
export const MAX_SKIPPED_ATTRIBUTES = 16;
const attributeNames: string[] = [];

/** Goes on while it can, and more than `depth` elements are open. */
export function skipPlain(reader: TextReader, depth: number): void {
  const { cursor } = reader;
  while (reader.depth > depth) {
    const at = endOf(TEXT_RUN, skipToTag(cursor));
    cursor.pos = offsetOf(at);
    if (units[at] !== LESS) return cursor.skip(ESCAPED_TEXT);
    if (!(units[at + 1] === SLASH ? skipEndTag(reader, at) : skipStartTag(reader, at))) return;
  }
}

/** The local name of the tag at `at`, if that is a start tag which {@link skipStartTag} may take. */
export function peekLocalName(reader: TextReader, at: number): string | undefined {
  const from = units[at] === LESS ? localNameStart(reader, at + 1) : -1;
  return from < 0 ? undefined : internString(reader.cursor, from, endOf(NAME_RUN, from));
}

/** Skips the whole of an element with no children, and opens any other. Returns false, having changed nothing, if it cannot. */
export function skipStartTag(reader: TextReader, at: number): boolean {
  const { cursor } = reader;
  const local = localNameStart(reader, at + 1);
  if (local < 0 || reader.depth >= cursor.limits.depth) return false;
  const nameEnd = endOf(NAME_RUN, local);
  const end = isBoundary(nameEnd) ? endOfAttributes(reader, endOf(SPACE_RUN, nameEnd)) : -1;
  if (end < 0) return false;
  if (units[end] === SLASH) {
    if (units[end + 1] !== GREATER) return false;
    cursor.pos = offsetOf(end + 2);
    return true;
  }
  const textEnd = endOf(TEXT_RUN, end + 1);
  const isLeaf = closes(textEnd, at + 1, nameEnd);
  if (!isLeaf) reader.open(internString(cursor, at + 1, nameEnd));
  cursor.pos = offsetOf(isLeaf ? textEnd + nameEnd - at + 2 : textEnd);
  return true;
}

function skipEndTag(reader: TextReader, at: number): boolean {
  const name = reader.openName;
  const end = at + 2 + name.length;
  if (!isTextAt(name, at + 2) || units[end] !== GREATER) return false;
  reader.cursor.pos = offsetOf(end + 1);
  reader.close();
  return true;
}

/** Whether there is an end tag at `at` for the name between `from` and `to`. */
function closes(at: number, from: number, to: number): boolean {
  if (units[at++] !== LESS || units[at++] !== SLASH) return false;
  while (from < to) if (units[at++] !== units[from++]) return false;
  return units[at] === GREATER;
}

/** Where the local part of a name starts, or -1 unless it starts as a name must and any prefix is declared. */
function localNameStart({ cursor, namespaces }: TextReader, at: number): number {
  if (!startsName(at)) return -1;
  const colon = endOf(NAME_RUN, at);
  if (units[colon] !== COLON) return at;
  return startsName(colon + 1) && namespaces.get(internString(cursor, at, colon)) !== undefined ? colon + 1 : -1;
}

function startsName(at: number): boolean {
  const letter = units[at] | 0x20;
  return (letter >= 0x61 && letter <= 0x7a) || units[at] === 0x5f;
}

/** From the first attribute, gives the index of the `>` or `/` after the last, or -1. None may declare a namespace. */
export function endOfAttributes(reader: TextReader, at: number): number {
  const most = Math.min(MAX_SKIPPED_ATTRIBUTES, reader.cursor.limits.attributes);
  for (let count = 0; units[at] !== GREATER && units[at] !== SLASH; count++) {
    const local = count < most ? localNameStart(reader, at) : -1;
    if (local < 0) return -1;
    const equals = endOf(NAME_RUN, local);
    const name = (attributeNames[count] = internString(reader.cursor, local, equals));
    if (name === 'xmlns' || attributeNames.indexOf(name) < count) return -1;
    if (units[equals] !== EQUALS || !isQuote(units[equals + 1])) return -1;
    const quote = endOf(VALUE_RUN, equals + 2);
    if (units[quote] !== units[equals + 1] || !isBoundary(quote + 1)) return -1;
    at = endOf(SPACE_RUN, quote + 1);
  }
  return at;
}
