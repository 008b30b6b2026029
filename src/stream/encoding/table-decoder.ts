import type { ChunkDecoder } from './chunk-decoder.js';

/** An encoding with no shift states, in which the bytes below 0x80 are ASCII. */
export interface StatelessEncoding {
  /** How many bytes a character has that starts with these two. `second` is 0 at the end of a chunk. */
  lengthOf(lead: number, second: number): number;
  /** The one or two code units of a sequence, or `''` if it is invalid. `code` is its bytes as a big-endian number. */
  textOf(code: number, bytes: Uint8Array): string;
}

/**
 * For each encoding, the one- and two-byte sequences met so far, by their code. An entry packs the first code unit
 * into its low half and the second, if any, into its high half.
 */
const tables = new Map<string, Uint32Array>();

/** Decodes character by character, and asks `encoding` about each short sequence only once. */
export function createTableDecoder(name: string, encoding: StatelessEncoding): ChunkDecoder {
  const table = tables.get(name) ?? new Uint32Array(0x10000);
  tables.set(name, table);
  const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
  const utf16 = new TextDecoder(isLittleEndian ? 'utf-16le' : 'utf-16be', { ignoreBOM: true });

  return (bytes, isLast) => {
    // No sequence has more code units than bytes.
    const units = new Uint16Array(bytes.length);
    let unitCount = 0;
    let offset = 0;
    let isValid = true;
    while (offset < bytes.length) {
      const lead = bytes[offset];
      if (lead < 0x80) {
        units[unitCount++] = lead;
        offset++;
        continue;
      }
      const second = offset + 1 < bytes.length ? bytes[offset + 1] : 0;
      let length = table[lead] ? 1 : 2;
      let packed = table[lead] || table[(lead << 8) | second];
      if (!packed) {
        length = encoding.lengthOf(lead, second);
        const isCutShort = offset + length > bytes.length;
        packed = isCutShort ? 0 : lookUp(bytes.subarray(offset, offset + length), encoding, table);
        if (!packed) {
          isValid = isCutShort && !isLast;
          break;
        }
      }
      units[unitCount++] = packed & 0xffff;
      if (packed >>> 16) units[unitCount++] = packed >>> 16;
      offset += length;
    }
    return { text: utf16.decode(units.subarray(0, unitCount)), isValid, end: offset };
  };
}

/** Gives the packed code units of a sequence, or zero if it is invalid, and enters a short one in `table`. */
function lookUp(sequence: Uint8Array, encoding: StatelessEncoding, table: Uint32Array): number {
  const code = sequence.reduce((leading, byte) => leading * 0x100 + byte, 0);
  const text = encoding.textOf(code, sequence);
  const packed = text.charCodeAt(0) | (text.charCodeAt(1) << 16);
  if (sequence.length <= 2) table[code] = packed;
  return packed;
}
