// The scan buffer is a copy of the few thousand code units at the cursor. A typed array is scanned several times as fast
// as a string, and unlike a regular expression the scan leaves no garbage.
//
// An *index* is a place in the buffer, and an *offset* is a place in the document. All readers share the one buffer, so
// an index is valid only until a user's code runs: that code may read another document.
import { COLON, GREATER, SLASH, copyString, isSpace } from '../characters.js';
import { CodeUnitCopier, dataViewOf } from '../code-units.js';
import { NAME_RUN, RUN_ENDS, SPACE_RUN } from '../runs.js';
import type { Cursor } from './cursor.js';

export const SCAN_BUFFER_SIZE = 8192;
/** At least this many units follow an index that {@link seek} returns, unless the text ends first. */
const LOOKAHEAD = 1024;

/** The buffered text. A zero follows it, which stops every scan and every comparison. */
export const units: Uint16Array = /* @__PURE__ */ createUnitArray();
/** The same memory, for comparing two units at a time. */
export const pairs: DataView = /* @__PURE__ */ dataViewOf(units);
const copier = /* @__PURE__ */ new CodeUnitCopier(units);

/** Which text the buffer holds, the offset of its first unit, and the last offset that has the full lookahead. */
const buffered = { textId: -1, startOffset: 0, lastSeekOffset: 0 };

/** An array as large as the scan buffer, with room for the two units that a scan may touch past the text. */
export function createUnitArray(): Uint16Array {
  return new Uint16Array(SCAN_BUFFER_SIZE + 2);
}

/** Returns the index of the cursor's position, and refills the buffer if need be. The cursor must not be in an entity. */
export function seek(cursor: Cursor): number {
  const { pos } = cursor;
  if (cursor.textId !== buffered.textId || pos > buffered.lastSeekOffset || pos < buffered.startOffset) refill(cursor);
  return pos - buffered.startOffset;
}

function refill({ text, textId, pos }: Cursor): void {
  const part = text.slice(pos, pos + SCAN_BUFFER_SIZE);
  copier.write(part);
  units[part.length] = 0;
  buffered.textId = textId;
  buffered.startOffset = pos;
  buffered.lastSeekOffset = part.length < SCAN_BUFFER_SIZE ? text.length : pos + SCAN_BUFFER_SIZE - LOOKAHEAD;
}

/** Moves the cursor past white space, and returns the index of what follows. */
export function skipToTag(cursor: Cursor): number {
  const index = endOfRun(SPACE_RUN, seek(cursor));
  cursor.pos = offsetOf(index);
  return index;
}

export function offsetOf(index: number): number {
  return buffered.startOffset + index;
}

/** The index just past the run of that kind which starts at `index`. */
export function endOfRun(run: number, index: number): number {
  while ((RUN_ENDS[units[index]] & run) === 0) index++;
  return index;
}

/** The index just past the qualified name that starts at `index`, if that is all ASCII. */
export function endOfName(index: number): number {
  const end = endOfRun(NAME_RUN, index);
  return units[end] === COLON ? endOfRun(NAME_RUN, end + 1) : end;
}

/** Whether the unit at `index` may follow an element's name or an attribute in a start tag. */
export function isBoundary(index: number): boolean {
  const code = units[index];
  return code === GREATER || isSpace(code) || code === SLASH;
}

export function isEmptyTagEnd(index: number): boolean {
  return units[index] === SLASH && units[index + 1] === GREATER;
}

export function isTextAt(text: string, index: number): boolean {
  for (let i = 0; i < text.length; i++) {
    if (text.charCodeAt(i) !== units[index + i]) return false;
  }
  return true;
}

/** A fixed piece of markup, prepared for comparing with the buffer two units at a time. */
export class Literal {
  readonly length: number;
  /** The numbers that the buffer's {@link pairs} view gives for the markup. */
  readonly pairs: readonly number[];
  /** The last code unit, which is in no pair if the length is odd. */
  readonly lastUnit: number;

  constructor(readonly text: string) {
    const view = dataViewOf(Uint16Array.from(text.split(''), (unit) => unit.charCodeAt(0)));
    this.length = text.length;
    this.pairs = Array.from({ length: text.length >> 1 }, (_, pair) => view.getInt32(4 * pair, true));
    this.lastUnit = text.charCodeAt(text.length - 1);
  }

  isAt(index: number): boolean {
    for (let i = 0; i < this.pairs.length; i++) {
      if (pairs.getInt32(2 * index + 4 * i, true) !== this.pairs[i]) return false;
    }
    return units[index + this.length - 1] === this.lastUnit;
  }
}

/** A longer string is not kept, which bounds the memory that the table holds between reads. */
const MAX_INTERNED_LENGTH = 128;

/** Recent strings, each in the slot that its length and its first and last two units hash to. */
const interned = /* @__PURE__ */ createInternTable();

/** There is a slot for each value of the 12-bit hash in {@link internString}. */
function createInternTable(): string[] {
  return new Array(4096).fill('');
}

/**
 * Returns the name or short value between two indexes. Such strings tend to repeat, and then they all share one copy,
 * as they do in `JSON.parse`.
 */
export function internString(cursor: Cursor, start: number, end: number): string {
  const length = end - start;
  if (length < 2) return cursor.text.slice(offsetOf(start), offsetOf(end));
  const hashOfEnds = Math.imul(pairs.getInt32(2 * start, true), 0x9e3779b1) + pairs.getInt32(2 * end - 4, true);
  const slot = Math.imul((hashOfEnds + length) | 0, 0x85ebca6b) >>> 20;
  const known = interned[slot];
  if (known.length === length && isTextAt(known, start)) return known;
  const copy = copyString(cursor.text.slice(offsetOf(start), offsetOf(end)));
  if (length <= MAX_INTERNED_LENGTH) interned[slot] = copy;
  return copy;
}
