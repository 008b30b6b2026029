// Escapes a block of text in a typed array, which is scanned several times as fast as a string.
import { isSurrogatePair } from '../characters.js';
import { CodeUnits } from '../code-units.js';
import { UNESCAPED_RUN, copyRun } from '../runs.js';
import { BLOCK, refuse, type Escapes } from './escapes.js';
import { store } from './packed.js';

const encoder = new TextEncoder();
/** Either copy of a block ends in a zero, which stops a run. */
const ascii = new Uint8Array(BLOCK + 4);
const words = new DataView(ascii.buffer);
const input = new CodeUnits(BLOCK + 3);
const output = new CodeUnits(6 * BLOCK + 3);
/** As constants, the arrays are compiled to fixed addresses. */
const [from, to] = [input.units, output.units];

/** Writes a block as bytes, and gives the index after them. Gives -1, having written nothing, unless it is all ASCII. */
export function escapeAscii(block: string, escapes: Escapes, target: DataView, at: number): number {
  if (encoder.encodeInto(block, ascii).written !== block.length) return -1;
  ascii[block.length] = 0;
  for (let i = 0; ; i++) {
    const count = copyAsciiRun(i, target, at);
    at += count;
    if ((i += count) === block.length) return at;
    const escape = escapes[ascii[i]];
    if (escape === undefined) target.setUint8(at++, ascii[i]);
    else at = store((escape ?? refuse(ascii[i])).packed, target, at);
  }
}

/** Copies four bytes at a time, up to the next control character or one of `<>&"`, and gives the count. */
function copyAsciiRun(from: number, target: DataView, at: number): number {
  for (let count = 0; ; count += 4) {
    const word = words.getInt32(from + count, true);
    target.setInt32(at + count, word, true);
    // A subtraction sets the top bit of a byte that is too small. Its borrow can mark only later bytes.
    const controls = word - 0x20202020;
    const brackets = ((word & 0x7d7d7d7d) ^ 0x3c3c3c3c) - 0x01010101;
    const quotesAndAmpersands = ((word & 0x7b7b7b7b) ^ 0x22222222) - 0x01010101;
    const marks = (controls | brackets | quotesAndAmpersands) & 0x80808080;
    if (marks !== 0) return count + ((31 - Math.clz32(marks & -marks)) >> 3);
  }
}

/** Escapes any block. It may be one unit too long, so as to end with a whole character. */
export function escapeUnits(block: string, escapes: Escapes): string {
  input.write(block);
  from[block.length] = 0;
  let length = 0;
  for (let i = 0; ; i++) {
    const count = copyRun(UNESCAPED_RUN, from, i, to, length);
    length += count;
    if ((i += count) === block.length) return length === i ? block : output.read(length);
    const code = from[i];
    if (code >= 0x80) {
      if (!isSurrogatePair(code, from[i + 1])) refuse(code);
      to[length++] = code;
      to[length++] = from[++i];
    } else if (escapes[code] === undefined) {
      to[length++] = code;
    } else {
      const { reference } = escapes[code] ?? refuse(code);
      for (let j = 0; j < reference.length; j++) to[length++] = reference.charCodeAt(j);
    }
  }
}
