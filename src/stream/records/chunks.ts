import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { Decoder, asBytes, withoutMark } from '../encoding/decoder.js';
import type { InputOptions } from '../open.js';

type Chunk = string | ArrayBufferView | ArrayBufferLike;

/** What is used of a web `ReadableStream`. */
export interface WebStream {
  getReader(): { read(): Promise<{ done?: boolean; value?: unknown }>; cancel(): Promise<void> };
}

/** A document that arrives in parts: a Node or web stream, a `Response`, a `Blob`, or any iterable of text or bytes. */
export type XmlStream =
  | AsyncIterable<Chunk>
  | Iterable<Chunk>
  | ArrayBufferView
  | WebStream
  | { readonly body: WebStream | AsyncIterable<Chunk> | null; readonly headers: { get(name: string): string | null } }
  | { stream(): WebStream };

/** What is used of an `AbortSignal`. */
export interface Signal {
  readonly reason: unknown;
  throwIfAborted(): void;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/** How a stream is decoded, named and cancelled. */
export interface StreamOptions extends InputOptions {
  /** Stops the work, closes the source, and rejects with the signal's reason. */
  readonly signal?: Signal;
}

interface Puller {
  next(): Promise<{ done?: boolean; value?: unknown }> | { done?: boolean; value?: unknown };
  close(): unknown;
}

/** A larger chunk is decoded in parts, so that its text need not be held at once. */
const LARGEST_CHUNK = 65_536;

/** Settles as the promise does, or rejects when the signal aborts. */
export async function abortable<T>(promise: T | Promise<T>, signal: Signal | undefined): Promise<T> {
  if (!signal) return promise;
  let listener!: () => void;
  const aborted = new Promise<never>((_, reject) => (listener = () => reject(signal.reason)));
  signal.addEventListener('abort', listener);
  try {
    return await Promise.race([promise, aborted]);
  } finally {
    signal.removeEventListener('abort', listener);
  }
}

/** The text of a stream of any kind, pulled a chunk at a time. */
export class Chunks {
  readonly decoder: Decoder;
  private readonly puller: Puller;
  private bytes: Uint8Array | undefined;
  private hasBytes = false;
  private hasText = false;
  private isDone = false;
  private isPulling = false;

  constructor(
    stream: XmlStream,
    private readonly options: StreamOptions,
  ) {
    const type = (stream as { headers?: Partial<Headers> } | undefined)?.headers?.get?.('content-type');
    const fallback = /charset="?([\w-]+)/i.exec(type ?? '')?.[1];
    this.decoder = new Decoder({ encoding: options.encoding, fallback, source: options.name });
    this.puller = pullerOf(stream);
  }

  /** The next text, which may be empty. Gives `undefined` at the end, and after an invalid byte. */
  async next(): Promise<string | undefined> {
    const { signal } = this.options;
    signal?.throwIfAborted();
    if (this.isDone || this.decoder.isFaulty) return undefined;
    if (!this.bytes?.length) {
      this.isPulling = true;
      const { done, value } = await abortable(this.puller.next(), signal);
      this.isPulling = false;
      this.isDone = !!done;
      if (done) return this.hasBytes ? this.unmarked(this.decoder.decode(new Uint8Array(), true)) : undefined;
      if (typeof value === 'string') return this.unmarked(value);
      this.bytes = asBytes(value);
      if (!this.bytes) throw new PersistenceError(`The stream must give text or bytes, but gave ${show(value)}`);
      this.hasBytes = true;
    }
    const part = this.bytes.subarray(0, LARGEST_CHUNK);
    this.bytes = this.bytes.subarray(LARGEST_CHUNK);
    return this.unmarked(this.decoder.decode(part, false));
  }

  /** Closes the source, unless it has ended. An iterator that is stuck in `next` is not waited for. */
  async close(): Promise<void> {
    if (this.isDone) return;
    this.isDone = true;
    const closed = Promise.resolve(this.puller.close());
    if (this.isPulling) closed.catch(() => undefined);
    else await closed;
  }

  private unmarked(text: string): string {
    if (this.hasText) return text;
    this.hasText = text !== '';
    return withoutMark(text);
  }
}

function pullerOf(stream: unknown): Puller {
  type AnyStream = WebStream & Iterable<unknown> & AsyncIterable<unknown> & Response & Blob & { destroy(): void };
  const source: Partial<AnyStream> = typeof stream === 'string' || asBytes(stream) ? [stream] : Object(stream);
  if (source.getReader) {
    const reader = source.getReader();
    return { next: () => reader.read(), close: () => reader.cancel() };
  }
  const iterator = source[Symbol.asyncIterator]?.() ?? source[Symbol.iterator]?.();
  // A Node stream's iterator does not destroy it while a read is pending, or before the first.
  if (iterator) return { next: () => iterator.next(), close: () => (source.destroy?.(), iterator.return?.()) };
  if (source.body !== undefined) return pullerOf(source.body ?? []);
  if (source.stream) return pullerOf(source.stream());
  throw new PersistenceError(`Expected a stream, a Response, a Blob or an iterable, but got ${show(stream)}`);
}
