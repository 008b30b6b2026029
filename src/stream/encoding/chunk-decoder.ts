/** What a {@link ChunkDecoder} made of a chunk. */
export interface DecodedChunk {
  /** The text, up to the first invalid byte if there is one. */
  readonly text: string;
  readonly isValid: boolean;
  /** Where a character begins that the chunk cuts short. The caller puts those bytes before the next chunk. */
  readonly end: number;
}

/** Decodes the next bytes of a document in one encoding. A byte-order mark is kept, as U+FEFF. */
export type ChunkDecoder = (bytes: Uint8Array, isLast: boolean) => DecodedChunk;

/** `invalidIndex` is the place in `text` of the first invalid byte, or -1. */
export function decodedChunk(text: string, invalidIndex: number, end: number): DecodedChunk {
  const isValid = invalidIndex < 0;
  return { text: isValid ? text : text.slice(0, invalidIndex), isValid, end };
}
