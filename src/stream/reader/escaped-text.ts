import { AMPERSAND, LINE_FEED, RETURN, RIGHT_BRACKET, SEMICOLON, SPACE, isSurrogatePair } from '../characters.js';
import { CodeUnits } from '../code-units.js';
import { TEXT_RUN, copyRun } from '../runs.js';
import type { Cursor } from './cursor.js';
import { Literal, SIZE, seek, offsetOf, units } from './scan-buffer.js';
import { PREDEFINED, referredCode } from './references.js';

const result = new CodeUnits(SIZE + 2);
const resultUnits = result.units;

/** The predefined entities, by the first two letters of their names. No two have the same slot. */
const entities: ({ reference: Literal; code: number } | undefined)[] = [];
const slotOf = (first: number, second: number): number => (first + second) & 15;

/**
 * Reads text with references and CRLF in one pass, where joining its pieces would take a string for each. It stops at
 * markup and at whatever needs a closer look, and leaves that to the reader.
 */
export function readEscapedText(cursor: Cursor): string {
  if (entities.length === 0) listEntities();
  let text = '';
  for (let part; (part = readPart(cursor)) !== '';) text += part;
  return text;
}

function listEntities(): void {
  entities.length = 16;
  for (const [name, character] of PREDEFINED) {
    const slot = slotOf(name.charCodeAt(0), name.charCodeAt(1));
    entities[slot] = { reference: new Literal(`&${name};`), code: character.charCodeAt(0) };
  }
}

/** As much as the lens shows. */
function readPart(cursor: Cursor): string {
  const start = seek(cursor);
  // Named outside the loop, the arrays are compiled to fixed addresses.
  const input = units;
  const output = resultUnits;
  let at = start;
  let length = 0;
  for (;;) {
    const count = copyRun(TEXT_RUN, input, at, output, length);
    length += count;
    let code = input[(at += count)];
    const next = input[at + 1];
    if (code === AMPERSAND) {
      const entity = entities[slotOf(next, input[at + 2])];
      const isPredefined = entity !== undefined && entity.reference.isAt(at);
      const end = isPredefined ? at + entity.reference.length - 1 : endOfReference(at);
      code = isPredefined ? entity.code : input[end] === SEMICOLON ? referredCode(cursor.text, offsetOf(at)) : -1;
      if (code < 0 || code > 0xffff) break;
      output[length++] = code;
      at = end + 1;
    } else if (code === RETURN && next === LINE_FEED) {
      at++;
    } else if (code === RIGHT_BRACKET && next !== RIGHT_BRACKET && next !== 0) {
      output[length++] = input[at++];
    } else if (isSurrogatePair(code, next)) {
      output[length++] = input[at++];
      output[length++] = input[at++];
    } else {
      break;
    }
  }
  cursor.pos = offsetOf(at);
  return length === at - start ? cursor.text.slice(offsetOf(start), cursor.pos) : result.read(length);
}

function endOfReference(at: number): number {
  while (units[at] > SPACE && units[at] !== SEMICOLON) at++;
  return at;
}
