// The scan buffer is a copy of the few thousand code units at the cursor. A typed array is scanned several times as fast
// as a string, and unlike a regular expression the scan leaves no garbage.
//
// An *index* is a place in the buffer, and an *offset* is a place in the document. All readers share the one buffer, so
// an index is valid only until a user's code runs: that code may read another document.
import { COLON, GREATER, LESS, LINE_FEED, RETURN, SLASH, copyString, isSpace } from '../characters.js';
import { CodeUnitCopier, dataViewOf } from '../code-units.js';
import { NAME_RUN, RUN_ENDS, SPACE_RUN } from '../runs.js';
import type { Cursor } from './cursor.js';

export const SCAN_BUFFER_SIZE = 8192;
/** At least this many units follow an index that {@link seek} returns, unless the text ends first. */
const LOOKAHEAD = 1024;

/** The double whose four units are each 0x20. */
const FOUR_SPACES = 4.450283526817318e-308;

/** The buffered text. A zero follows it, which stops every scan and every comparison. */
export const units: Uint16Array = /* @__PURE__ */ createUnitArray();
/** The same memory, for comparing several units at a time. */
export const view: DataView = /* @__PURE__ */ dataViewOf(units);
const copier = /* @__PURE__ */ new CodeUnitCopier(units);

/** Which text the buffer holds, the offset of its first unit, and the last offset that has the full lookahead. */
const buffered = { textId: -1, startOffset: 0, lastSeekOffset: 0 };

/** An array as large as the scan buffer, with room for what a scan or a comparison may touch past the text. */
export function createUnitArray(): Uint16Array {
  return new Uint16Array(SCAN_BUFFER_SIZE + LOOKAHEAD);
}

/**
 * The four units at `index`, as one double. Two such are equal only if their units are, unless they are zeros, which XML
 * does not have. Units that make a NaN equal nothing, and are then left to the general reader.
 */
export function quadAt(index: number): number {
  return view.getFloat64(2 * index, true);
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
  let index = seek(cursor);
  if (units[index] === LESS) return index;
  if (units[index] === RETURN) index++;
  if (units[index] === LINE_FEED) index++;
  while (quadAt(index) === FOUR_SPACES) index += 4;
  index = endOfRun(SPACE_RUN, index);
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

/** A fixed piece of markup, from two units to {@link LOOKAHEAD} long, prepared for comparing four units at a time. */
export class Literal {
  readonly length: number;
  /** The first and the last four units, which may overlap. In a shorter text, the first and the last two. */
  private readonly head: number;
  private readonly tail: number;
  /** The four units after the head and the four before the tail, and whatever lies between those. */
  private readonly second: number;
  private readonly secondLast: number;
  private readonly middle: number[] = [];

  constructor(readonly text: string) {
    const { length } = text;
    const own = dataViewOf(Uint16Array.from(text.split(''), (unit) => unit.charCodeAt(0)));
    const quad = (start: number): number => own.getFloat64(2 * start, true);
    this.length = length;
    this.head = length < 4 ? own.getInt32(0, true) : quad(0);
    this.tail = length < 4 ? own.getInt32(2 * length - 4, true) : quad(length - 4);
    this.second = length > 8 ? quad(4) : NaN;
    this.secondLast = length > 8 ? quad(length - 8) : NaN;
    for (let start = 8; start < length - 8; start += 4) this.middle.push(quad(start));
  }

  isAt(index: number): boolean {
    const { length } = this;
    if (length < 4) return pairAt(index) === this.head && pairAt(index + length - 2) === this.tail;
    // Names that share a prefix differ at their ends. The view is used directly, which saves the engine's inlining budget.
    const start = 2 * index;
    const end = start + 2 * length;
    if (view.getFloat64(end - 8, true) !== this.tail || view.getFloat64(start, true) !== this.head) return false;
    if (length <= 8) return true;
    if (view.getFloat64(start + 8, true) !== this.second || view.getFloat64(end - 16, true) !== this.secondLast)
      return false;
    return length <= 16 || this.hasMiddleAt(index);
  }

  private hasMiddleAt(index: number): boolean {
    const { middle } = this;
    for (let i = 0; i < middle.length; i++) if (quadAt(index + 8 + 4 * i) !== middle[i]) return false;
    return true;
  }
}

export function pairAt(index: number): number {
  return view.getInt32(2 * index, true);
}

/** A longer string is not kept, which bounds the memory that the table holds between reads. */
const MAX_INTERNED_LENGTH = 128;

/** Recent strings, each in the slot that its length and its first and last two units hash to. */
const interned = /* @__PURE__ */ createInternTable();

/** For each slot, four numbers that the units of its string make. */
const keys = /* @__PURE__ */ new Float64Array(4 * 4096);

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
  const head = pairAt(start);
  const tail = pairAt(end - 2);
  const slot = Math.imul((Math.imul(head, 0x9e3779b1) + tail + length) | 0, 0x85ebca6b) >>> 20;
  // The ends and two quads cover up to twelve units, which spares a look at the string itself.
  const first = length <= 4 ? 0 : quadAt(start + (length < 8 ? 1 : 2));
  const second = length <= 6 ? 0 : quadAt(end - 6);
  const key = 4 * slot;
  const known = interned[slot];
  const hasSameKey =
    keys[key] === head && keys[key + 1] === tail && keys[key + 2] === first && keys[key + 3] === second;
  if (hasSameKey && known.length === length && (length <= 12 || isTextAt(known, start))) return known;
  const copy = copyString(cursor.text.slice(offsetOf(start), offsetOf(end)));
  if (length > MAX_INTERNED_LENGTH) return copy;
  interned[slot] = copy;
  keys[key] = head;
  keys[key + 1] = tail;
  keys[key + 2] = first;
  keys[key + 3] = second;
  return copy;
}
