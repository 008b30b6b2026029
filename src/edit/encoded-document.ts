// The encoding of an open document. What is kept keeps its bytes, even where the encoding has two codes for a character.
import { decode, stripBom } from '../stream/encoding/decoder.js';
import { detectEncoding } from '../stream/encoding/detect.js';
import { encode } from '../stream/encoding/encoder.js';
import { encodingOf } from '../stream/encoding/labels.js';
import { createLegacyDecoder } from '../stream/encoding/legacy-decoder.js';
import type { InputOptions } from '../stream/open.js';
import type { Repertoire } from './output/escaper.js';
import { piecesOf, textOf, type Markup } from './output/patches.js';

const BOM = '\ufeff';
const BOM_BYTES = /^(239,187,191|255,254|254,255)/;
const DECLARED_LABEL = /^<\?xml\s[^>]*?encoding\s*=\s*["']([\w.-]+)/;

/** A document that was given as text or as bytes. */
export class EncodedDocument {
  /** Without a byte-order mark. */
  readonly text: string;
  /** What `toString` starts with: the byte-order mark of a document that was given as text. */
  readonly textPrefix: string;
  /** Absent for an encoding of Unicode. */
  readonly repertoire: Repertoire | undefined;
  /** A copy of the bytes, if they were given. */
  private readonly bytes: Uint8Array | undefined;
  private readonly hasBom: boolean;
  /** The name of the encoding in the Encoding Standard. */
  private readonly encoding: string;

  constructor(input: string | Uint8Array, { encoding, name }: InputOptions) {
    const isText = typeof input === 'string';
    this.bytes = isText ? undefined : input.slice();
    this.text = isText ? stripBom(input) : decode(input, { encoding, source: name });
    this.hasBom = isText ? input.startsWith(BOM) : BOM_BYTES.test(input.subarray(0, 3).join());
    this.textPrefix = isText && this.hasBom ? BOM : '';
    const label = encoding ?? DECLARED_LABEL.exec(this.text)?.[1] ?? 'utf-8';
    this.encoding = isText ? (encodingOf(label) ?? label) : detectEncoding(input, { encoding });
    this.repertoire = /^utf-(8|16)/.test(this.encoding) ? undefined : repertoireOf(label);
  }

  get isText(): boolean {
    return this.bytes === undefined;
  }

  /** The bytes of the edited document, or of the document as it was opened. */
  encode(markup: Markup | undefined): Uint8Array {
    const { bytes, repertoire, encoding } = this;
    if (bytes && markup === undefined) return bytes.slice();
    if (bytes && repertoire) return this.splice(bytes, markup!, repertoire.label);
    const text = markup === undefined ? this.text : textOf(markup, this.text);
    if (repertoire) return encode(text, repertoire.label);
    if (encoding === 'utf-8') return encode(this.hasBom ? BOM + text : text, encoding);
    // UTF-16 is always encoded with a byte-order mark.
    return encode(text, encoding).slice(bytes && !this.hasBom ? 2 : 0);
  }

  private splice(bytes: Uint8Array, markup: Markup, label: string): Uint8Array {
    const pieces = piecesOf(markup);
    const offsets = pieces.flatMap((piece) => (typeof piece === 'string' ? [] : [piece.start, piece.end]));
    const byteOffsets = findByteOffsets(bytes, this.encoding, offsets);
    return concatenate(
      pieces.map((piece) =>
        typeof piece === 'string'
          ? encodeCharacters(piece, label)
          : bytes.subarray(byteOffsets.get(piece.start), byteOffsets.get(piece.end)),
      ),
    );
  }
}

function repertoireOf(label: string): Repertoire {
  const known = new Map<string, boolean>();
  const has = (character: string): boolean => {
    if (!known.has(character)) known.set(character, encode(character, label)[0] !== '&'.charCodeAt(0));
    return known.get(character)!;
  };
  return { label, has };
}

/** Encodes a piece of markup, all of whose characters the encoding has. `encode` takes only whole nodes. */
function encodeCharacters(piece: string, label: string): Uint8Array {
  const parts = piece.split('<').map((part) => encode(part, label));
  const less = Uint8Array.of('<'.charCodeAt(0));
  return concatenate(parts.flatMap((part, index) => (index === 0 ? [part] : [less, part])));
}

/** Where each offset of the text is in its bytes. No character of a legacy encoding has fewer bytes than code units. */
function findByteOffsets(bytes: Uint8Array, encoding: string, offsets: readonly number[]): Map<number, number> {
  const decodeChunk = createLegacyDecoder(encoding);
  const byteOffsets = new Map<number, number>();
  let [decodedLength, consumed, given] = [0, 0, 0];
  for (const offset of offsets.toSorted((a, b) => a - b)) {
    while (decodedLength < offset) {
      // A character of two code units has up to four bytes, of which the decoder may hold three already.
      given += Math.max(1, offset - decodedLength - 1);
      const { text, end } = decodeChunk(bytes.subarray(consumed, given), false);
      decodedLength += text.length;
      consumed += end;
    }
    byteOffsets.set(offset, consumed);
  }
  return byteOffsets;
}

function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
