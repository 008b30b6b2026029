import { AMPERSAND, LINE_FEED, RETURN, RIGHT_BRACKET, SEMICOLON, SPACE, isSurrogatePair } from '../characters.js';
import { CodeUnitCopier } from '../code-units.js';
import { TEXT_RUN, copyRun } from '../runs.js';
import type { Cursor } from './cursor.js';
import { PREDEFINED_ENTITIES, codePointOfReference } from './references.js';
import { Literal, createUnitArray, offsetOf, seek, units } from './scan-buffer.js';

interface PredefinedEntity {
  readonly reference: Literal;
  readonly code: number;
}

const unescapedUnits = /* @__PURE__ */ createUnitArray();
const unescaped = /* @__PURE__ */ new CodeUnitCopier(unescapedUnits);

/** The predefined entities, by {@link slotOf}. The table is filled on first use, which keeps start-up short. */
const entityTable: (PredefinedEntity | undefined)[] = [];

/** Hashes the first two letters of an entity's name. No two predefined entities collide. */
function slotOf(first: number, second: number): number {
  return (first + second) & 15;
}

function fillEntityTable(): void {
  entityTable.length = 16;
  for (const [name, character] of PREDEFINED_ENTITIES) {
    const slot = slotOf(name.charCodeAt(0), name.charCodeAt(1));
    entityTable[slot] = { reference: new Literal(`&${name};`), code: character.charCodeAt(0) };
  }
}

/**
 * Reads text that has references or CRLF in one pass, with no string made for each piece. It stops at markup and at
 * anything that needs a further check, and leaves that to the general reader.
 */
export function readEscapedText(cursor: Cursor): string {
  if (entityTable.length === 0) fillEntityTable();
  let text = '';
  for (;;) {
    const part = readBufferedPart(cursor);
    if (part === '') return text;
    text += part;
  }
}

/** Reads as much of the text as the scan buffer holds. */
function readBufferedPart(cursor: Cursor): string {
  const start = seek(cursor);
  // With the arrays in constants outside the loop, V8 compiles them to fixed addresses.
  const input = units;
  const output = unescapedUnits;
  let index = start;
  let length = 0;
  for (;;) {
    const count = copyRun(TEXT_RUN, input, index, output, length);
    index += count;
    length += count;
    const code = input[index];
    const next = input[index + 1];
    if (code === AMPERSAND) {
      const entity = entityTable[slotOf(next, input[index + 2])];
      if (entity !== undefined && entity.reference.isAt(index)) {
        output[length++] = entity.code;
        index += entity.reference.length;
        continue;
      }
      const end = endOfReference(index);
      const codePoint = input[end] === SEMICOLON ? codePointOfReference(cursor.text, offsetOf(index)) : -1;
      if (codePoint < 0 || codePoint > 0xffff) break;
      output[length++] = codePoint;
      index = end + 1;
    } else if (code === RETURN && next === LINE_FEED) {
      index++;
    } else if (code === RIGHT_BRACKET && next !== RIGHT_BRACKET && next !== 0) {
      output[length++] = input[index++];
    } else if (isSurrogatePair(code, next)) {
      output[length++] = input[index++];
      output[length++] = input[index++];
    } else {
      break;
    }
  }
  cursor.pos = offsetOf(index);
  const isUnchanged = length === index - start;
  return isUnchanged ? cursor.text.slice(offsetOf(start), cursor.pos) : unescaped.read(length);
}

/** The index of the reference's semicolon, or of the white space or the buffer's end that comes first. */
function endOfReference(index: number): number {
  while (units[index] > SPACE && units[index] !== SEMICOLON) index++;
  return index;
}
