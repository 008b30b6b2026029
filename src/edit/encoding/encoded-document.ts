// What is kept of a document keeps its bytes, even where the encoding has two codes for one character.
import { concatenate } from '../../stream/encoding/bytes.js';
import { decode, stripBom } from '../../stream/encoding/decoder.js';
import { declaredLabelOf, detectEncoding } from '../../stream/encoding/detect.js';
import { encode } from '../../stream/encoding/encoder.js';
import { encodingOf } from '../../stream/encoding/labels.js';
import type { InputOptions } from '../../stream/open.js';
import type { Repertoire } from '../output/escaper.js';
import { piecesOf, textOf, type Markup } from '../output/patches.js';
import { createByteCounter } from './byte-offsets.js';

const BOM = '\ufeff';
const BOM_BYTES = [
  [0xef, 0xbb, 0xbf],
  [0xff, 0xfe],
  [0xfe, 0xff],
];
const LESS_BYTES = /* @__PURE__ */ Uint8Array.of(0x3c);

/** A document that was given as text or as bytes. */
export class EncodedDocument {
  /** Without a byte-order mark. */
  readonly text: string;
  /** The byte-order mark of a document that was given as text. */
  readonly textBom: string;
  /** A copy of the bytes, if they were given. */
  readonly bytes: Uint8Array | undefined;
  /** Absent for an encoding of Unicode. */
  readonly repertoire: Repertoire | undefined;
  /** The name of the encoding in the Encoding Standard. */
  private readonly encoding: string;

  constructor(input: string | Uint8Array, { encoding, name }: InputOptions) {
    const isText = typeof input === 'string';
    this.text = isText ? stripBom(input) : decode(input, { encoding, source: name });
    this.textBom = isText && input.startsWith(BOM) ? BOM : '';
    this.bytes = isText ? undefined : input.slice();
    const declared = declaredLabelOf(this.text);
    // The option says what the given bytes are in. New bytes must be in what they declare.
    const label = (isText ? (declared ?? encoding) : (encoding ?? declared)) ?? 'utf-8';
    this.encoding = isText ? (encodingOf(label) ?? label) : detectEncoding(input, { encoding });
    this.repertoire = /^utf-(8|16)/.test(this.encoding) ? undefined : repertoireOf(label);
  }

  /** The bytes of the edited document, or else of the document as it was opened. */
  toBytes(markup: Markup | undefined): Uint8Array {
    const { bytes, repertoire, encoding } = this;
    if (bytes) return markup === undefined ? bytes.slice() : this.splice(bytes, markup);
    const text = markup === undefined ? this.text : textOf(markup, this.text);
    return encode(encoding === 'utf-8' ? this.textBom + text : text, repertoire?.label ?? encoding);
  }

  private splice(bytes: Uint8Array, markup: Markup): Uint8Array {
    const bomLength = BOM_BYTES.find((bom) => bom.every((byte, index) => bytes[index] === byte))?.length ?? 0;
    const content = bytes.subarray(bomLength);
    const pieces = piecesOf(markup);
    const offsets = pieces.flatMap((piece) => (typeof piece === 'string' ? [] : [piece.start, piece.end]));
    const countBytes = createByteCounter(this.text, content, this.encoding);
    const byteOffsets = new Map(offsets.sort((a, b) => a - b).map((offset) => [offset, countBytes(offset)]));
    const parts = pieces.flatMap((piece) =>
      typeof piece === 'string'
        ? this.encodePiece(piece)
        : content.subarray(byteOffsets.get(piece.start), byteOffsets.get(piece.end)),
    );
    return concatenate([bytes.subarray(0, bomLength), ...parts]);
  }

  /** The encoding has all of the characters. `encode` expects a document: whole nodes, and UTF-16 with a mark. */
  private encodePiece(piece: string): Uint8Array[] {
    const { repertoire, encoding } = this;
    if (!repertoire) return [encode(piece, encoding).subarray(encoding === 'utf-8' ? 0 : 2)];
    const parts = piece.split('<').flatMap((part) => [LESS_BYTES, encode(part, repertoire.label)]);
    return parts.slice(1);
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
