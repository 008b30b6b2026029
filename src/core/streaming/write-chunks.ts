import { PersistenceError } from '../../errors/errors.js';
import { abortable, type Signal } from '../../stream/signal.js';
import { TextSink } from '../../stream/writer/text-sink.js';
import type { XmlSink } from '../../stream/writer/xml-sink.js';
import type { Backpressure, MaybePromise, Target } from '../write/target.js';
import { writeDocument, type RootValue } from '../write/write-document.js';

/** Text that has waited this many milliseconds for a slow iterable is sent on. */
const MAX_WAIT = 50;

/** Makes the writer and the consumer of a stream take turns. */
class Turns implements Backpressure {
  readonly iterables = new Set<unknown>();
  isWriterDone = false;
  private isClosed = false;
  /** Each is set while that side waits for the other. */
  private wakeWriter: (() => void) | undefined;
  private wakeConsumer: (() => void) | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly sink: XmlSink) {}

  get isWriterWaiting(): boolean {
    return this.wakeWriter !== undefined;
  }

  wait(): MaybePromise {
    this.assertOpen();
    if (!(this.sink instanceof TextSink && this.sink.isFull)) return;
    this.wakeConsumer?.();
    return new Promise<void>((resolve) => (this.wakeWriter = resolve)).then(() => this.assertOpen());
  }

  /** Waits until the writer has filled the sink, has finished, or has taken long. */
  async waitForText(signal: Signal | undefined): Promise<void> {
    const ready = new Promise<void>((resolve) => {
      this.wakeConsumer = resolve;
      this.timer = setTimeout(resolve, MAX_WAIT);
    });
    await abortable(ready, signal);
    clearTimeout(this.timer);
  }

  resumeWriter(): void {
    this.wakeWriter?.();
    this.wakeWriter = undefined;
  }

  finishWriter(): void {
    this.isWriterDone = true;
    this.wakeConsumer?.();
  }

  close(): void {
    clearTimeout(this.timer);
    this.isClosed = true;
    // An iterable that is stuck in `next` is closed when it returns, and is not waited for. A Node stream need not return.
    for (const iterable of this.iterables) (iterable as { destroy?(): void }).destroy?.();
    this.resumeWriter();
  }

  private assertOpen(): void {
    if (this.isClosed) throw new PersistenceError('The stream was closed');
  }
}

/** Writes only as far ahead as the consumer has asked for. If the consumer stops, the open iterables are closed. */
export async function* writeChunks(
  target: Target,
  root: RootValue,
  prolog: string,
  signal: Signal | undefined,
): AsyncGenerator<string, void> {
  const { sink } = target.writer;
  const turns = new Turns(sink);
  target.backpressure = turns;
  signal?.throwIfAborted();
  const finished = Promise.resolve(writeDocument(target, root)).finally(() => turns.finishWriter());
  const settled = finished.catch(() => undefined);
  try {
    for (let prefix = prolog; ; prefix = '') {
      if (!turns.isWriterDone && !turns.isWriterWaiting) await turns.waitForText(signal);
      const isLast = turns.isWriterDone;
      if (isLast) await finished;
      const text = prefix + sink.take();
      if (text) yield text;
      if (isLast) return;
      signal?.throwIfAborted();
      turns.resumeWriter();
    }
  } finally {
    const canUnwind = turns.isWriterWaiting;
    turns.close();
    if (canUnwind) await settled;
  }
}
