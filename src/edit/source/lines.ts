// Where a node stands on its line.
import { LINE_FEED, RETURN, SPACE, TAB } from '../../stream/characters.js';

function isIndentation(code: number): boolean {
  return code === SPACE || code === TAB;
}

/** The start of the spaces and tabs that end at `offset`. */
export function skipSpacesBack(text: string, offset: number): number {
  while (isIndentation(text.charCodeAt(offset - 1))) offset--;
  return offset;
}

/** The end of the spaces and tabs that start at `offset`. */
export function skipSpaces(text: string, offset: number): number {
  while (isIndentation(text.charCodeAt(offset))) offset++;
  return offset;
}

export function isLineEnd(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset);
  return code === LINE_FEED || code === RETURN;
}

/** The line end that `offset` follows, or `''`. */
export function lineEndBefore(text: string, offset: number): string {
  if (!isLineEnd(text, offset - 1)) return '';
  return text.startsWith('\r\n', offset - 2) ? '\r\n' : text[offset - 1];
}

/** What stands before `offset` on its line, if that is only spaces and tabs. */
export function indentationAt(text: string, offset: number): string | undefined {
  const lineStart = skipSpacesBack(text, offset);
  return lineStart === 0 || isLineEnd(text, lineStart - 1) ? text.slice(lineStart, offset) : undefined;
}
