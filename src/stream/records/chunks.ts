import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { Decoder, asBytes, stripBom } from '../encoding/decoder.js';
import type { InputOptions } from '../open.js';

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

interface Pulled {
  readonly done?: boolean;
  readonly value?: unknown;
}

interface Puller {
  next(): Promise<Pulled> | Pulled;
  close(hasEnded: boolean): unknown;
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

/** What a pull rejects with if the stream is closed while it waits. */
export const CLOSED = Symbol('closed');

/** The text of a stream of any kind, pulled a chunk at a time. */
export class Chunks {
  readonly decoder: Decoder;
  private readonly puller: Puller;
  /** What is left of the last chunk. */
  private rest: string | Uint8Array = '';
  private hasBytes = false;
  private hasText = false;
  private isDone = false;
  private closing: Promise<unknown> | undefined;
  /** Ends the wait for a chunk. */
  private interrupt: ((reason: unknown) => void) | undefined;
  private readonly onAbort = (): void => void this.close(this.options.signal!.reason);

  constructor(
    stream: XmlStream,
    private readonly options: StreamOptions,
  ) {
    const type = (stream as { headers?: Partial<Headers> } | undefined)?.headers?.get?.('content-type');
    const fallback = /charset="?([\w-]+)/i.exec(type ?? '')?.[1];
    this.decoder = new Decoder({ encoding: options.encoding, fallback, source: options.name });
    this.puller = pullerOf(stream);
    options.signal?.addEventListener('abort', this.onAbort);
  }

  /** The next text, which may be empty. Gives `undefined` at the end, and after an invalid byte. */
  async next(): Promise<string | undefined> {
    this.options.signal?.throwIfAborted();
    if (this.closing) throw CLOSED;
    if (this.isDone || this.decoder.isFaulty) return undefined;
    if (!this.rest.length) {
      const { done, value } = await new Promise<Pulled>((resolve, reject) => {
        this.interrupt = reject;
        Promise.resolve(this.puller.next()).then(resolve, reject);
      });
      this.interrupt = undefined;
      this.isDone = !!done;
      const chunk = done ? '' : typeof value === 'string' ? value : asBytes(value);
      if (chunk === undefined)
        throw new PersistenceError(`The stream must give text or bytes, but gave ${show(value)}`);
      this.rest = chunk;
    }
    const { rest, hasBytes } = this;
    this.hasBytes = typeof rest !== 'string';
    if (typeof rest !== 'string') {
      this.rest = rest.subarray(LARGEST_CHUNK);
      return this.unmarked(this.decoder.decode(rest.subarray(0, LARGEST_CHUNK), false));
    }
    // The decoder may still hold bytes, which come before the text or the end.
    if (hasBytes) return this.unmarked(this.decoder.decode(new Uint8Array(), true));
    this.rest = rest.slice(LARGEST_CHUNK);
    return this.unmarked(rest.slice(0, LARGEST_CHUNK));
  }

  /**
   * Closes the source. One that is stuck in `next` is not waited for, and a failure to close is dropped, as it would
   * hide the error that led here.
   */
  async close(reason: unknown = CLOSED): Promise<void> {
    this.options.signal?.removeEventListener('abort', this.onAbort);
    this.interrupt?.(reason);
    this.closing ??= (async () => this.puller.close(this.isDone))().catch(() => undefined);
    if (!this.interrupt) await this.closing;
  }

  private unmarked(text: string): string {
    if (this.hasText) return text;
    this.hasText = text !== '';
    return stripBom(text);
  }
}

function pullerOf(stream: unknown): Puller {
  type AnyStream = WebStream & Iterable<unknown> & AsyncIterable<unknown> & Response & Blob & { destroy(): void };
  const source: Partial<AnyStream> = typeof stream === 'string' || asBytes(stream) ? [stream] : Object(stream);
  if ((source as { locked?: boolean }).locked)
    throw new PersistenceError('The stream is being read, or has been read already');
  if (source.getReader) {
    const reader = source.getReader();
    return { next: () => reader.read(), close: () => reader.cancel().finally(() => reader.releaseLock()) };
  }
  const iterator = source[Symbol.asyncIterator]?.() ?? source[Symbol.iterator]?.();
  // A Node stream's iterator does not destroy it while a read is pending, or before the first.
  if (iterator)
    return { next: () => iterator.next(), close: (hasEnded) => hasEnded || (source.destroy?.(), iterator.return?.()) };
  if (source.body !== undefined) return pullerOf(source.body ?? []);
  if (source.stream) return pullerOf(source.stream());
  throw new PersistenceError(`Expected a stream, a Response, a Blob or an iterable, but got ${show(stream)}`);
}
