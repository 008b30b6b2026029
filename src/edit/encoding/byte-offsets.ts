import { createLegacyDecoder } from '../../stream/encoding/legacy-decoder.js';

/** Turns offsets of a text into offsets of its bytes. It must be given them in rising order. */
export type ByteCounter = (offset: number) => number;

/** `bytes` has no byte-order mark. */
export function createByteCounter(text: string, bytes: Uint8Array, encoding: string): ByteCounter {
  if (encoding.startsWith('utf-16')) return (offset) => 2 * offset;
  // No character has fewer bytes than code units, so each has as many.
  if (bytes.length === text.length) return (offset) => offset;
  const count = encoding === 'utf-8' ? countUtf8(text) : countByDecoding(bytes, encoding);
  return (offset) => (offset === text.length ? bytes.length : count(offset));
}

function countUtf8(text: string): ByteCounter {
  let [counted, extraBytes] = [0, 0];
  return (offset) => {
    for (; counted < offset; counted++) {
      const code = text.charCodeAt(counted);
      // Each half of a surrogate pair stands for two bytes.
      if (code >= 0x80) extraBytes += code < 0x800 || (code & 0xf800) === 0xd800 ? 1 : 2;
    }
    return offset + extraBytes;
  };
}

function countByDecoding(bytes: Uint8Array, encoding: string): ByteCounter {
  const decodeChunk = createLegacyDecoder(encoding);
  let [decodedLength, consumed, given] = [0, 0, 0];
  return (offset) => {
    while (decodedLength < offset) {
      // A character of two code units has up to four bytes, of which the decoder may hold three already.
      given += Math.max(1, offset - decodedLength - 1);
      const { text, end } = decodeChunk(bytes.subarray(consumed, given), false);
      decodedLength += text.length;
      consumed += end;
    }
    return consumed;
  };
}
