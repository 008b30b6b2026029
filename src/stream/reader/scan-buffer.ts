// A copy of the few thousand code units at the cursor. A typed array is scanned several times as fast as a string, and
// unlike a regular expression leaves no garbage.
// All readers share it. So an index into it, always called `at`, is good only until a user's code runs, which may read.
import { GREATER, SLASH, copyString, isSpace } from '../characters.js';
import { CodeUnits } from '../code-units.js';
import { ENDS, SPACE_RUN } from '../runs.js';
import type { Cursor } from './cursor.js';

export const SIZE = 8192;
/** How much lies ahead of an index that {@link seek} has given, unless the text ends first. */
const MARGIN = 1024;

const copy = new CodeUnits(SIZE + 2);
/** The copy ends in a zero, which stops every scan and every comparison. */
export const units: Uint16Array = copy.units;
/** The same units, two at a time. */
export const pairs: DataView = new DataView(units.buffer);

/** Which text is shown, from which offset, and up to which offset the margin holds. */
const shown = { textId: -1, start: 0, last: 0 };

/** The index of the cursor's position. The cursor must not be inside an entity. */
export function seek(cursor: Cursor): number {
  const { pos } = cursor;
  if (cursor.textId !== shown.textId || pos > shown.last || pos < shown.start) refill(cursor);
  return pos - shown.start;
}

/** Skips white space, and gives the index of what follows. */
export function skipToTag(cursor: Cursor): number {
  const at = endOf(SPACE_RUN, seek(cursor));
  cursor.pos = offsetOf(at);
  return at;
}

export function offsetOf(at: number): number {
  return shown.start + at;
}

export function endOf(run: number, at: number): number {
  while ((ENDS[units[at]] & run) === 0) at++;
  return at;
}

/** Whether a name or an attribute may end before `at`. */
export function isBoundary(at: number): boolean {
  const code = units[at];
  return code === GREATER || isSpace(code) || code === SLASH;
}

export function isEmptyTagEnd(at: number): boolean {
  return units[at] === SLASH && units[at + 1] === GREATER;
}

/** Markup as the numbers that {@link pairs} gives for it. A last unit that is left over stands alone. */
export class Literal {
  readonly length: number;
  readonly pairs: readonly number[];
  readonly last: number;

  constructor(text: string) {
    const view = new DataView(Uint16Array.from(text.split(''), (unit) => unit.charCodeAt(0)).buffer);
    this.length = text.length;
    this.pairs = Array.from({ length: text.length >> 1 }, (_, index) => view.getInt32(4 * index, true));
    this.last = text.charCodeAt(text.length - 1);
  }

  isAt(at: number): boolean {
    for (let i = 0; i < this.pairs.length; i++)
      if (pairs.getInt32(2 * at + 4 * i, true) !== this.pairs[i]) return false;
    return units[at + this.length - 1] === this.last;
  }
}

/** Strings that were cut lately, by a hash of their length and their first and last units. */
const recent: string[] = new Array(4096).fill('');

/** Cuts a name or a short value. Such strings tend to repeat, and then all share one copy, as they do in `JSON.parse`. */
export function internString(cursor: Cursor, from: number, to: number): string {
  const length = to - from;
  if (length < 2) return cursor.text.slice(offsetOf(from), offsetOf(to));
  const ends = Math.imul(pairs.getInt32(2 * from, true), 0x9e3779b1) + pairs.getInt32(2 * to - 4, true);
  const slot = Math.imul((ends + length) | 0, 0x85ebca6b) >>> 20;
  const known = recent[slot];
  if (known.length === length && isTextAt(known, from)) return known;
  return (recent[slot] = copyString(cursor.text.slice(offsetOf(from), offsetOf(to))));
}

export function isTextAt(text: string, at: number): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) !== units[at + i]) return false;
  return true;
}

function refill({ text, textId, pos }: Cursor): void {
  const part = text.slice(pos, pos + SIZE);
  copy.write(part);
  units[part.length] = 0;
  shown.textId = textId;
  shown.start = pos;
  shown.last = part.length < SIZE ? text.length : pos + SIZE - MARGIN;
}
