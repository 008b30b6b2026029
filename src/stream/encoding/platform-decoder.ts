import { decodedChunk, type ChunkDecoder } from './chunk-decoder.js';

/** Bytes 0x80 to 0x9F of windows-1252. Some releases of Node, 20.20 among them, decode them as control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The name that `TextDecoder` gives the encoding of a label, if it knows the label. */
export function platformEncodingOf(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Decodes a legacy encoding with the runtime's own `TextDecoder`, which gives U+FFFD for invalid bytes. */
export function createPlatformDecoder(encoding: string): ChunkDecoder {
  // No `ignoreBOM`: with it, Node 20 drops a ÿ from the start of windows-1252.
  const decoder = new TextDecoder(encoding);
  const invalid = encoding === 'ascii' ? /[^\0-\x7f]/ : /\ufffd/;
  return (bytes, isLast) => {
    let text = decoder.decode(bytes, { stream: !isLast });
    if (encoding === 'windows-1252') {
      text = text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
    }
    return decodedChunk(text, text.search(invalid), bytes.length);
  };
}
