import { LimitError, XmlSyntaxError } from '../../errors/errors.js';
import type { Position } from '../../errors/position.js';
import { Lines } from '../reader/lines.js';
import { concatenate } from './bytes.js';
import type { ChunkDecoder } from './chunk-decoder.js';
import { ENCODING_HINT, detectEncoding, hasWholeHead, type DecodeOptions } from './detect.js';
import { createLegacyDecoder } from './legacy-decoder.js';
import { createUnicodeDecoder } from './unicode-decoder.js';

/** V8's limit. */
const MAX_STRING_LENGTH = 2 ** 29 - 24;

/** Decodes a document that arrives in chunks, in the encoding that its first bytes show. */
export class Decoder {
  /** Set at the first invalid byte. `decode` has then given the text before that byte. */
  isFaulty = false;
  private encoding = '';
  private decodeChunk: ChunkDecoder | undefined;
  /** The bytes that wait for the next chunk: the start of the document, or of a character. */
  private pending: Uint8Array | undefined;

  constructor(private readonly options: DecodeOptions) {}

  decode(chunk: Uint8Array, isLast: boolean): string {
    const bytes = this.pending ? concatenate([this.pending, chunk]) : chunk;
    if (!this.decodeChunk && (isLast || hasWholeHead(bytes))) {
      this.encoding = detectEncoding(bytes, this.options);
      const createDecoder = this.encoding.startsWith('utf-') ? createUnicodeDecoder : createLegacyDecoder;
      this.decodeChunk = createDecoder(this.encoding);
    }
    const { text, isValid, end } = this.decodeChunk?.(bytes, isLast) ?? { text: '', isValid: true, end: 0 };
    if (!isValid) this.isFaulty = true;
    // A copy, since a producer may fill the same buffer again.
    this.pending = isValid && end < bytes.length ? new Uint8Array(bytes.subarray(end)) : undefined;
    return text;
  }

  /** The error for a faulty decoder. `position` is the end of the text that it has given. */
  error(position: Position): XmlSyntaxError {
    return new XmlSyntaxError(`The bytes here are not valid in the encoding ${this.encoding}`, {
      hint: ENCODING_HINT,
      position: { ...position, source: this.options.source },
    });
  }
}

/** A view of binary data of any kind, also from another realm. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const isBuffer = Object.prototype.toString.call(value).endsWith('ArrayBuffer]');
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}

export function stripBom(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** Decodes a whole document. */
export function decode(bytes: Uint8Array, options: DecodeOptions): string {
  if (bytes.length > MAX_STRING_LENGTH) {
    const position = { source: options.source };
    throw new LimitError('The document is too large to be one string', { hint: 'Use readEach.', position });
  }
  const decoder = new Decoder(options);
  const text = stripBom(decoder.decode(bytes, true));
  if (decoder.isFaulty) throw decoder.error(new Lines(text).at(text.length));
  return text;
}
