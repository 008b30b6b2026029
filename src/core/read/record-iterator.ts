import { openReader } from '../../stream/open.js';
import type { ParseContext, Provider } from '../../stream/provider.js';
import { CLOSED, Chunks, type XmlStream } from '../../stream/records/chunks.js';
import { RecordFinder } from '../../stream/records/record-finder.js';
import { RecordStream, type Records } from '../../stream/records/record-stream.js';
import { readWholeText } from '../../stream/records/whole-text.js';
import { UNSET } from '../binding/model.js';
import type { Roots } from './read-root.js';
import { RecordReader, type RecordOptions } from './record-reader.js';
import { Source, type SourceOptions } from './source.js';

export interface Reading {
  readonly roots: Roots;
  readonly provider: Provider | undefined;
  readonly context: ParseContext;
  readonly sourceOptions: SourceOptions;
}

/** The records of a stream. Those that are at hand are read without resuming the generator, which costs more than many a record. */
export class RecordIterator implements AsyncIterableIterator<unknown> {
  private readonly generator: AsyncGenerator<unknown, void>;
  /** Set while the generator runs. It may be used only when no call waits for the generator. */
  private atHand: RecordReader | undefined;
  private waiting = 0;

  private opened: Chunks | undefined;

  constructor(
    private readonly stream: XmlStream,
    private readonly options: RecordOptions,
    reading: Reading,
  ) {
    this.generator = this.generate(reading);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<unknown>> {
    if (this.waiting === 0 && this.atHand !== undefined) {
      try {
        const value = this.atHand.next();
        if (value !== UNSET) return Promise.resolve({ value, done: false });
      } catch (error) {
        return this.throw(error);
      }
    }
    return this.track(this.generator.next());
  }

  /** A generator would put this off until a pending call has its record, and ignore it before the first. */
  async return(): Promise<IteratorResult<unknown>> {
    this.atHand = undefined;
    await this.chunks.close();
    return this.track(this.generator.return());
  }

  throw(error: unknown): Promise<IteratorResult<unknown>> {
    return this.track(this.generator.throw(error));
  }

  private get chunks(): Chunks {
    return (this.opened ??= new Chunks(this.stream, this.options));
  }

  private track(result: Promise<IteratorResult<unknown>>): Promise<IteratorResult<unknown>> {
    this.waiting++;
    return result.finally(() => this.waiting--);
  }

  private async *generate(reading: Reading): AsyncGenerator<unknown, void> {
    const { roots, provider, context, sourceOptions } = reading;
    const { chunks, options } = this;
    try {
      const finder = new RecordFinder(options.at ?? `*/${roots.name}`);
      let records: Records;
      if (provider?.parse) {
        const reader = openReader(await readWholeText(chunks, context), context, provider);
        records = { reader, advance: () => finder.next(reader), fill: async () => false };
      } else {
        records = new RecordStream(chunks, finder, context);
      }
      const atHand = new RecordReader(records, new Source(records.reader, sourceOptions), roots, options);
      this.atHand = atHand;
      do {
        for (let record; (record = atHand.next()) !== UNSET;) yield record;
      } while (await records.fill());
    } catch (error) {
      if (error !== CLOSED) throw error;
    } finally {
      this.atHand = undefined;
      await chunks.close();
    }
  }
}
