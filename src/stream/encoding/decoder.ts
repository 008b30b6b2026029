import { LimitError, XmlSyntaxError } from '../../errors/errors.js';
import type { Position } from '../../errors/position.js';
import { Lines } from '../reader/lines.js';
import { ENCODING_HINT, HEAD_LENGTH, detectEncoding, type Decoding } from './detect.js';

/** Bytes 0x80 to 0x9F of windows-1252. Some releases of Node, 20.20 among them, decode them as control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** V8's limit. */
const LONGEST_STRING = 2 ** 29 - 24;

type Platform = InstanceType<typeof TextDecoder>;

/**
 * Decodes a document that arrives in chunks. At the first invalid byte it gives the text before it, and is then
 * faulty. A fatal TextDecoder would not say where that byte is, so this one looks for U+FFFD and asks if it is real.
 */
export class Decoder {
  isFaulty = false;
  private encoding = '';
  private platform: Platform | undefined;
  private held: Uint8Array | undefined;

  constructor(private readonly decoding: Decoding) {}

  decode(chunk: Uint8Array, isLast: boolean): string {
    let bytes = this.held ? concatenate(this.held, chunk) : chunk;
    if (!this.platform && (isLast || bytes.length >= HEAD_LENGTH || bytes.includes(0x3e))) {
      this.encoding = detectEncoding(bytes, this.decoding);
      this.platform = new TextDecoder(this.encoding, { ignoreBOM: true });
    }
    const whole = isLast ? bytes.length : this.platform ? this.wholeLength(bytes) : 0;
    // A copy, since a producer may fill the same buffer again.
    this.held = whole < bytes.length ? new Uint8Array(bytes.subarray(whole)) : undefined;
    bytes = bytes.subarray(0, whole);
    if (!this.platform) return '';

    const isUnicode = this.encoding.startsWith('utf-');
    let text = this.platform.decode(bytes, { stream: !isUnicode && !isLast });
    const invalid = isUnicode
      ? this.findInvalid(text, bytes)
      : text.search(this.encoding === 'ascii' ? /[^\0-\x7f]/ : /\ufffd/);
    if (invalid >= 0) [text, this.isFaulty] = [text.slice(0, invalid), true];
    if (this.encoding !== 'windows-1252') return text;
    return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
  }

  error(position: Position): XmlSyntaxError {
    return new XmlSyntaxError(`The bytes here are not valid in the encoding ${this.encoding}`, {
      hint: ENCODING_HINT,
      position: { ...position, source: this.decoding.source },
    });
  }

  /** Leaves out a character that the chunk cuts short, so that Unicode needs no streaming decoder, which is slower. */
  private wholeLength(bytes: Uint8Array): number {
    const { length } = bytes;
    if (this.encoding === 'utf-8') {
      for (let back = 1; back <= 3 && bytes[length - back] >= 0x80; back++) {
        const lead = bytes[length - back];
        if (lead >= 0xc0) return Math.clz32(~lead << 24) > back ? length - back : length;
      }
    } else if (this.encoding.startsWith('utf-16')) {
      const even = length - (length % 2);
      return bytes[even - (this.encoding === 'utf-16le' ? 1 : 2)] >> 2 === 0xd8 >> 2 ? even - 2 : even;
    }
    return length;
  }

  private findInvalid(text: string, bytes: Uint8Array): number {
    const isUtf8 = this.encoding === 'utf-8';
    const real = isUtf8 ? [0xef, 0xbf, 0xbd] : this.encoding === 'utf-16le' ? [0xfd, 0xff] : [0xff, 0xfd];
    let offset = 0;
    for (let from = 0, index; (index = text.indexOf('\ufffd', from)) >= 0; from = index + 1) {
      offset += isUtf8 ? new TextEncoder().encode(text.slice(from, index)).length : 2 * (index - from);
      if (real.some((byte) => bytes[offset++] !== byte)) return index;
    }
    return -1;
  }
}

function concatenate(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}

/** A view of binary data of any kind, also from another realm. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return /ArrayBuffer]$/.test({}.toString.call(value)) ? new Uint8Array(value as ArrayBuffer) : undefined;
}

export function stripBom(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** Decodes a whole document. */
export function decode(bytes: Uint8Array, decoding: Decoding): string {
  if (bytes.length > LONGEST_STRING) {
    const position = { source: decoding.source };
    throw new LimitError('The document is too large to be one string', { hint: 'Use readEach.', position });
  }
  const decoder = new Decoder(decoding);
  const text = stripBom(decoder.decode(bytes, true));
  if (decoder.isFaulty) throw decoder.error(new Lines(text).at(text.length));
  return text;
}
