import type { ChunkDecoder } from './chunk-decoder.js';
import { createPlatformDecoder } from './platform-decoder.js';

const ESCAPE = 0x1b;
const SPACE = 0x20;

/** What may follow an escape byte: a shift to ASCII or JIS X 0201 Roman, or to katakana or JIS X 0208. */
const SHIFTS_TO_ROMAN = ['(B', '(J'];
const SHIFTS_TO_JAPANESE = ['(I', '$@', '$B'];

/**
 * Decodes ISO-2022-JP, and refuses what Node's `TextDecoder` would guess at: an escape sequence that the Encoding
 * Standard lacks, and a line break in Japanese text, after which some writers mean ASCII and others do not.
 */
export function createIso2022JpDecoder(): ChunkDecoder {
  const decode = createPlatformDecoder('iso-2022-jp');
  let isJapanese = false;
  return (bytes, isLast) => {
    let end = 0;
    let isValid = true;
    for (; end < bytes.length; end++) {
      if (bytes[end] === ESCAPE) {
        const shift = String.fromCharCode(...bytes.subarray(end + 1, end + 3));
        if (shift.length < 2 && !isLast) break;
        isJapanese = SHIFTS_TO_JAPANESE.includes(shift);
        isValid = isJapanese || SHIFTS_TO_ROMAN.includes(shift);
      } else {
        isValid = !isJapanese || bytes[end] > SPACE;
      }
      if (!isValid) break;
    }
    const decoded = decode(bytes.subarray(0, end), isLast);
    return { text: decoded.text, isValid: isValid && decoded.isValid, end };
  };
}
