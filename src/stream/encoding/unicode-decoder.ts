import { decodedChunk, type ChunkDecoder } from './chunk-decoder.js';

/** Decodes UTF-8 or UTF-16. Only whole characters go to `TextDecoder`, since its streaming mode is slower. */
export function createUnicodeDecoder(encoding: string): ChunkDecoder {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return (bytes, isLast) => {
    const end = isLast ? bytes.length : endOfWholeCharacters(bytes, encoding);
    const text = decoder.decode(bytes.subarray(0, end));
    return decodedChunk(text, findInvalid(text, bytes, encoding), end);
  };
}

function endOfWholeCharacters(bytes: Uint8Array, encoding: string): number {
  const { length } = bytes;
  if (encoding === 'utf-8') {
    for (let present = 1; present <= 3 && bytes[length - present] >= 0x80; present++) {
      const byte = bytes[length - present];
      // A lead byte starts with as many one bits as its character has bytes.
      const leadingOnes = Math.clz32(~byte << 24);
      if (leadingOnes > 1) return leadingOnes > present ? length - present : length;
    }
    return length;
  }
  const evenLength = length - (length % 2);
  const highByte = bytes[evenLength - (encoding === 'utf-16le' ? 1 : 2)];
  const endsInHighSurrogate = (highByte & 0xfc) === 0xd8;
  return endsInHighSurrogate ? evenLength - 2 : evenLength;
}

/** The index of the first U+FFFD that stands for invalid bytes, or -1. A fatal `TextDecoder` would not say where. */
function findInvalid(text: string, bytes: Uint8Array, encoding: string): number {
  const isUtf8 = encoding === 'utf-8';
  const utf16Replacement = encoding === 'utf-16le' ? [0xfd, 0xff] : [0xff, 0xfd];
  const encodedReplacement = isUtf8 ? [0xef, 0xbf, 0xbd] : utf16Replacement;
  let offset = 0;
  let start = 0;
  for (let index = text.indexOf('\ufffd'); index >= 0; index = text.indexOf('\ufffd', start)) {
    offset += isUtf8 ? new TextEncoder().encode(text.slice(start, index)).length : 2 * (index - start);
    if (encodedReplacement.some((byte, i) => bytes[offset + i] !== byte)) return index;
    offset += encodedReplacement.length;
    start = index + 1;
  }
  return -1;
}
