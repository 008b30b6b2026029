import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { asBytes } from '../encoding/decoder.js';

export interface ChunkResult {
  readonly done?: boolean;
  readonly value?: unknown;
}

/** One interface to every kind of stream. */
export interface ChunkIterator {
  next(): Promise<ChunkResult> | ChunkResult;
  /** `hasEnded` says whether `next` has reported the end. */
  close(hasEnded: boolean): unknown;
}

/** The members by which the kinds of stream are told apart. */
type AnyStream = Partial<
  ReadableStream & Iterable<unknown> & AsyncIterable<unknown> & Response & Blob & { destroy(): void }
>;

export function iterateChunks(input: unknown): ChunkIterator {
  const isOneChunk = typeof input === 'string' || asBytes(input);
  const stream: AnyStream = isOneChunk ? [input] : Object(input);
  if (stream.locked) throw new PersistenceError('The stream is being read, or has been read already');
  if (stream.getReader) {
    const reader = stream.getReader();
    return {
      next: () => reader.read(),
      close: () => reader.cancel().finally(() => reader.releaseLock()),
    };
  }
  const iterator = stream[Symbol.asyncIterator]?.() ?? stream[Symbol.iterator]?.();
  if (iterator) {
    return {
      next: () => iterator.next(),
      close(hasEnded) {
        if (hasEnded) return undefined;
        // A Node stream's iterator does not destroy the stream while a read is pending, or before the first read.
        stream.destroy?.();
        return iterator.return?.();
      },
    };
  }
  if (stream.body !== undefined) return iterateChunks(stream.body ?? []);
  if (stream.stream) return iterateChunks(stream.stream());
  throw new PersistenceError(`Expected a stream, a Response, a Blob or an iterable, but got ${show(input)}`);
}
