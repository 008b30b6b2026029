import { expected, type Transform } from './transform.js';
import { trim } from './white-space.js';

export type Bytes = Uint8Array<ArrayBuffer>;

/** Few enough bytes to pass as arguments, and a multiple of three, so that base64 pads only the last block. */
const BLOCK_SIZE = 6000;

export function isBytes(value: unknown): value is Bytes {
  return ArrayBuffer.isView(value) && (value as Bytes).BYTES_PER_ELEMENT === 1;
}

function encodeInBlocks(bytes: Bytes, encode: (block: Bytes) => string): string {
  if (!isBytes(bytes)) expected('a Uint8Array');
  let text = '';
  for (let start = 0; start < bytes.length; start += BLOCK_SIZE) {
    text += encode(bytes.subarray(start, start + BLOCK_SIZE));
  }
  return text;
}

function encodeBase64(block: Bytes): string {
  return btoa(String.fromCharCode.apply(null, block as unknown as number[]));
}

export const base64: Transform<Bytes> = {
  read(text) {
    let binary: string;
    try {
      binary = atob(text);
    } catch {
      expected('base64');
    }
    const bytes = new Uint8Array(binary.length);
    for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
    return bytes;
  },
  write: (bytes) => encodeInBlocks(bytes, encodeBase64),
  acceptsEmpty: true,
  definition: { builtIn: 'base64Binary' },
};

export function isHex(text: string): boolean {
  return text.length % 2 === 0 && !/[^\da-f]/i.test(text);
}

function encodeHex(block: Bytes): string {
  const pairs = Array.from(block, (byte) => byte.toString(16).padStart(2, '0'));
  return pairs.join('').toUpperCase();
}

export const hex: Transform<Bytes> = {
  read(raw) {
    const text = trim(raw);
    if (!isHex(text)) expected('pairs of hexadecimal digits');
    const bytes = new Uint8Array(text.length / 2);
    for (let index = 0; index < bytes.length; index++) {
      bytes[index] = parseInt(text.slice(2 * index, 2 * index + 2), 16);
    }
    return bytes;
  },
  write: (bytes) => encodeInBlocks(bytes, encodeHex),
  acceptsEmpty: true,
  definition: { builtIn: 'hexBinary' },
};

/**
 * Writes bytes that have not changed as they were read, with their line breaks or letter case.
 *
 * @param unusual Finds what `binary` itself would not have written.
 */
export function keepingSpelling(binary: Transform<Bytes>, unusual: RegExp): Transform<Bytes> {
  const spellings = new WeakMap<Bytes, string>();
  return {
    ...binary,
    read(text) {
      const bytes = binary.read(text);
      if (unusual.test(text)) spellings.set(bytes, text);
      return bytes;
    },
    write(bytes) {
      const text = binary.write(bytes);
      const spelling = spellings.get(bytes);
      if (spelling === undefined) return text;
      const isUnchanged = binary.write(binary.read(spelling)) === text;
      return isUnchanged ? spelling : text;
    },
  };
}
