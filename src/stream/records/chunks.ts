import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { forgetLastMatch } from '../../errors/retention.js';
import { Decoder, asBytes, stripBom } from '../encoding/decoder.js';
import type { InputOptions } from '../open.js';
import type { Signal } from '../signal.js';
import { iterateChunks, type ChunkIterator, type ChunkResult } from './chunk-iterator.js';

type Chunk = string | ArrayBufferView | ArrayBufferLike;

/** What is used of a web `ReadableStream`. */
export interface WebStream {
  getReader(): { read(): Promise<{ done?: boolean; value?: unknown }>; cancel(): Promise<void>; releaseLock(): void };
}

/** A document that arrives in parts: a Node or web stream, a `Response`, a `Blob`, or any iterable of text or bytes. */
export type XmlStream =
  | AsyncIterable<Chunk>
  | Iterable<Chunk>
  | ArrayBufferView
  | WebStream
  | { readonly body: WebStream | AsyncIterable<Chunk> | null; readonly headers: { get(name: string): string | null } }
  | { stream(): WebStream };

/** How a stream is decoded, named and cancelled. */
export interface StreamOptions extends InputOptions {
  /** Stops the work, closes the source, and rejects with the signal's reason. */
  readonly signal?: Signal;
}

/** A longer chunk is decoded in parts, so that its text need not be held at once. */
const MAX_CHUNK_LENGTH = 65_536;

/** What {@link Chunks.next} rejects with if the stream is closed. */
export const CLOSED = /* @__PURE__ */ Symbol('closed');

/** @internal The text of a stream of any kind, pulled a chunk at a time. */
export class Chunks {
  readonly decoder: Decoder;
  private readonly iterator: ChunkIterator;
  /** What is left of the last chunk. */
  private rest: string | Uint8Array = '';
  private wasLastChunkBytes = false;
  private hasReturnedText = false;
  private hasEnded = false;
  private closing: Promise<unknown> | undefined;
  /** While a chunk is awaited, this rejects the wait. */
  private interrupt: ((reason: unknown) => void) | undefined;
  private readonly onAbort = (): void => void this.close(this.options.signal!.reason);

  constructor(
    stream: XmlStream,
    private readonly options: StreamOptions,
  ) {
    this.decoder = new Decoder({ encoding: options.encoding, fallback: charsetOf(stream), source: options.name });
    this.iterator = iterateChunks(stream);
    options.signal?.addEventListener('abort', this.onAbort);
  }

  /** The next text, which may be empty. Returns `undefined` at the end, and after an invalid byte. */
  async next(): Promise<string | undefined> {
    this.options.signal?.throwIfAborted();
    if (this.closing) throw CLOSED;
    if (this.hasEnded || this.decoder.isFaulty) return undefined;
    if (!this.rest.length) {
      const { done, value } = await this.pull();
      this.interrupt = undefined;
      this.hasEnded = !!done;
      this.rest = done ? '' : asTextOrBytes(value);
    }
    return this.stripLeadingBom(this.takeText());
  }

  /**
   * Closes the stream. One that is stuck in `next` is not waited for. A failure to close is dropped, because it would
   * hide the error that led here.
   */
  async close(reason: unknown = CLOSED): Promise<void> {
    this.options.signal?.removeEventListener('abort', this.onAbort);
    forgetLastMatch();
    this.interrupt?.(reason);
    this.closing ??= this.closeIterator().catch(() => undefined);
    if (!this.interrupt) await this.closing;
  }

  private async closeIterator(): Promise<unknown> {
    return this.iterator.close(this.hasEnded);
  }

  private pull(): Promise<ChunkResult> {
    return new Promise((resolve, reject) => {
      this.interrupt = reject;
      Promise.resolve(this.iterator.next()).then(resolve, reject);
    });
  }

  /** Takes the next part of the last chunk, as text. */
  private takeText(): string {
    const { rest, wasLastChunkBytes } = this;
    this.wasLastChunkBytes = typeof rest !== 'string';
    if (typeof rest !== 'string') {
      this.rest = rest.subarray(MAX_CHUNK_LENGTH);
      return this.decoder.decode(rest.subarray(0, MAX_CHUNK_LENGTH), false);
    }
    // The decoder may still hold bytes, which come before the text or the end.
    if (wasLastChunkBytes) return this.decoder.decode(new Uint8Array(), true);
    this.rest = rest.slice(MAX_CHUNK_LENGTH);
    return rest.slice(0, MAX_CHUNK_LENGTH);
  }

  private stripLeadingBom(text: string): string {
    if (this.hasReturnedText) return text;
    this.hasReturnedText = text !== '';
    return stripBom(text);
  }
}

/** The charset in the Content-Type header, if the stream is a `Response`. */
function charsetOf(stream: XmlStream): string | undefined {
  const headers = (stream as { headers?: Partial<Headers> } | undefined)?.headers;
  const contentType = headers?.get?.('content-type') ?? '';
  return /charset="?([\w-]+)/i.exec(contentType)?.[1];
}

function asTextOrBytes(value: unknown): string | Uint8Array {
  const chunk = typeof value === 'string' ? value : asBytes(value);
  if (chunk === undefined) throw new PersistenceError(`The stream must give text or bytes, but gave ${show(value)}`);
  return chunk;
}
