// Decoders of the encodings other than UTF-8 and UTF-16, for a runtime whose TextDecoder may be Node's.
import type { ChunkDecoder } from './chunk-decoder.js';
import { createIso2022JpDecoder } from './iso-2022-jp-decoder.js';
import { SIGN_OF_A_FAULT, correctedEncoding } from './node-corrections.js';
import { createPlatformDecoder, platformEncodingOf } from './platform-decoder.js';
import { createTableDecoder } from './table-decoder.js';

/** Node lacks ISO-8859-16, and takes KOI8-RU for KOI8-U. */
const UNKNOWN_TO_NODE = ['iso-8859-16', 'koi8-ru'];

const GREATER_THAN = 0x3e;

/** The name of the encoding that a label stands for, if the label is known. */
export function standardEncodingOf(label: string): string | undefined {
  const name = label.trim().toLowerCase();
  return UNKNOWN_TO_NODE.includes(name) ? name : platformEncodingOf(label);
}

export function createLegacyDecoder(encoding: string): ChunkDecoder {
  if (encoding === 'iso-2022-jp') return createIso2022JpDecoder();
  const corrected = correctedEncoding(encoding);
  if (!corrected) return createPlatformDecoder(encoding);
  const tableDecoder = createTableDecoder(encoding, corrected);
  return UNKNOWN_TO_NODE.includes(encoding) ? tableDecoder : withFastPath(encoding, tableDecoder);
}

/** Tries `TextDecoder` first, which is several times faster, and keeps its text unless that shows a sign of a fault. */
function withFastPath(encoding: string, tableDecoder: ChunkDecoder): ChunkDecoder {
  const platform = new TextDecoder(encoding === 'gbk' ? 'gb18030' : encoding);
  return (bytes, isLast) => {
    // In none of these encodings is the byte of `>` part of another character.
    const boundary = bytes.lastIndexOf(GREATER_THAN) + 1;
    const text = boundary ? platform.decode(bytes.subarray(0, boundary)) : '';
    if (SIGN_OF_A_FAULT.test(text)) return tableDecoder(bytes, isLast);
    const rest = tableDecoder(bytes.subarray(boundary), isLast);
    return { text: text + rest.text, isValid: rest.isValid, end: boundary + rest.end };
  };
}
