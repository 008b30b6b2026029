// The attributes of a start tag in the source, and how they are spelled.
import { GREATER, SLASH } from '../../stream/characters.js';
import { readAttribute } from '../../stream/reader/attributes.js';
import type { SourceText, Span } from './source-text.js';

/** An attribute or a namespace declaration. Its span starts with the white space before its name. */
export interface SourceAttribute extends Span {
  /** With its prefix. */
  readonly name: string;
  readonly value: string;
  readonly spaceBefore: string;
  readonly quote: string;
  /** Where the value starts, inside its quotes. */
  readonly valueStart: number;
}

/** `nameEnd` is the offset after the element's name. */
export function readSourceAttributes(source: SourceText, nameEnd: number): SourceAttribute[] {
  const { text } = source;
  const cursor = source.cursorAt(nameEnd);
  const attributes: SourceAttribute[] = [];
  for (let start = nameEnd; cursor.skipSpace(); start = cursor.pos) {
    const nameStart = cursor.pos;
    const code = text.charCodeAt(nameStart);
    if (code === GREATER || code === SLASH) break;
    const { name, value } = readAttribute(cursor, source.dtd.withFreshCount());
    const end = cursor.pos;
    const quote = text[end - 1];
    const valueStart = text.indexOf(quote, nameStart) + 1;
    attributes.push({ start, end, name, value, spaceBefore: text.slice(start, nameStart), quote, valueStart });
  }
  return attributes;
}
