// Escapes a block of text in a typed array, which is scanned several times as fast as a string.
import { isSurrogatePair } from '../characters.js';
import { CodeUnitCopier, dataViewOf } from '../code-units.js';
import { UNESCAPED_RUN, copyRun } from '../runs.js';
import { BLOCK_LENGTH, failForbidden, type EscapeTable } from './escapes.js';
import { writePacked } from './packed.js';

const encoder = /* @__PURE__ */ new TextEncoder();

// The arrays are module constants, so that V8 compiles them to fixed addresses. Each has room for the zero that follows
// a block and stops a run, and for what a scan touches past that.
const asciiBytes = /* @__PURE__ */ new Uint8Array(BLOCK_LENGTH + 4);
const asciiWords = /* @__PURE__ */ dataViewOf(asciiBytes);
const inputUnits = /* @__PURE__ */ new Uint16Array(BLOCK_LENGTH + 3);
const outputUnits = /* @__PURE__ */ new Uint16Array(6 * BLOCK_LENGTH + 3);
const input = /* @__PURE__ */ new CodeUnitCopier(inputUnits);
const output = /* @__PURE__ */ new CodeUnitCopier(outputUnits);

/**
 * Writes an escaped block as bytes at `targetIndex`, and returns the index after them. If the block is not all ASCII, it
 * writes nothing and returns -1.
 */
export function escapeAscii(block: string, escapes: EscapeTable, target: DataView, targetIndex: number): number {
  const { read, written } = encoder.encodeInto(block, asciiBytes);
  if (written !== block.length || read !== written) return -1;
  asciiBytes[block.length] = 0;
  for (let i = 0; ; i++) {
    const count = copyAsciiRun(i, target, targetIndex);
    i += count;
    targetIndex += count;
    if (i === block.length) return targetIndex;
    const code = asciiBytes[i];
    const escape = escapes[code];
    if (escape === undefined) target.setUint8(targetIndex++, code);
    else if (escape === null) failForbidden(code);
    else targetIndex = writePacked(escape.packed, target, targetIndex);
  }
}

/** Copies four bytes at a time, up to the next control character or one of `<>&"`. Returns how many come before that. */
function copyAsciiRun(start: number, target: DataView, targetIndex: number): number {
  for (let count = 0; ; count += 4) {
    const word = asciiWords.getInt32(start + count, true);
    target.setInt32(targetIndex + count, word, true);
    // Each subtraction sets the top bit of the bytes that it looks for. A borrow can set it only in later bytes.
    // `<` and `>` differ in one bit, and so do `"` and `&`, so one mask finds both.
    const controls = word - 0x20202020;
    const brackets = ((word & 0x7d7d7d7d) ^ 0x3c3c3c3c) - 0x01010101;
    const quotesAndAmpersands = ((word & 0x7b7b7b7b) ^ 0x22222222) - 0x01010101;
    const hits = (controls | brackets | quotesAndAmpersands) & 0x80808080;
    if (hits !== 0) {
      const lowestBit = 31 - Math.clz32(hits & -hits);
      return count + (lowestBit >> 3);
    }
  }
}

/** Escapes a block of any characters. The block may be one unit over `BLOCK_LENGTH`, so as not to split a surrogate pair. */
export function escapeUnicode(block: string, escapes: EscapeTable): string {
  input.write(block);
  inputUnits[block.length] = 0;
  let length = 0;
  for (let i = 0; ; i++) {
    const count = copyRun(UNESCAPED_RUN, inputUnits, i, outputUnits, length);
    i += count;
    length += count;
    if (i === block.length) return length === block.length ? block : output.read(length);
    const code = inputUnits[i];
    if (code >= 0x80) {
      i++;
      if (!isSurrogatePair(code, inputUnits[i])) failForbidden(code);
      outputUnits[length++] = code;
      outputUnits[length++] = inputUnits[i];
    } else if (escapes[code] === undefined) {
      outputUnits[length++] = code;
    } else {
      const { reference } = escapes[code] ?? failForbidden(code);
      for (let j = 0; j < reference.length; j++) outputUnits[length++] = reference.charCodeAt(j);
    }
  }
}
