import { openReader } from '../../stream/open.js';
import type { ParseContext, Provider } from '../../stream/provider.js';
import type { XmlReader } from '../../stream/reader/xml-reader.js';
import { CLOSED, Chunks, type XmlStream } from '../../stream/records/chunks.js';
import { RecordFinder } from '../../stream/records/record-finder.js';
import { RecordStream, type Records } from '../../stream/records/record-stream.js';
import { readWholeText } from '../../stream/records/whole-text.js';
import { UNSET } from '../binding/model.js';
import type { Roots } from '../read/roots.js';
import type { Source } from '../read/source.js';
import type { RecordOptions } from './record-options.js';
import { RecordReader } from './record-reader.js';

/** What the persister gives to the reading of one stream. */
export interface RecordSetup {
  readonly roots: Roots;
  readonly provider: Provider | undefined;
  readonly context: ParseContext;
  createSource(reader: XmlReader): Source;
}

/**
 * The records of a stream. Those that have come already are read without resuming the generator, which would cost more
 * than reading a small record does.
 */
export class RecordIterator implements AsyncIterableIterator<unknown> {
  private readonly generator: AsyncGenerator<unknown, void>;
  /** Set while the generator runs. It may be used only when no call waits for the generator. */
  private recordReader: RecordReader | undefined;
  private waitingCalls = 0;
  private openedChunks: Chunks | undefined;

  constructor(
    private readonly stream: XmlStream,
    private readonly options: RecordOptions,
    setup: RecordSetup,
  ) {
    this.generator = this.generate(setup);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<unknown>> {
    if (this.waitingCalls === 0 && this.recordReader !== undefined) {
      try {
        const value = this.recordReader.next();
        if (value !== UNSET) return Promise.resolve({ value, done: false });
      } catch (error) {
        return this.throw(error);
      }
    }
    return this.track(this.generator.next());
  }

  /** A generator would put this off until a pending call has its record, and ignore it before the first. */
  async return(): Promise<IteratorResult<unknown>> {
    this.recordReader = undefined;
    await this.chunks.close();
    return this.track(this.generator.return());
  }

  throw(error: unknown): Promise<IteratorResult<unknown>> {
    return this.track(this.generator.throw(error));
  }

  private get chunks(): Chunks {
    return (this.openedChunks ??= new Chunks(this.stream, this.options));
  }

  private track(result: Promise<IteratorResult<unknown>>): Promise<IteratorResult<unknown>> {
    this.waitingCalls++;
    return result.finally(() => this.waitingCalls--);
  }

  private async *generate({ roots, provider, context, createSource }: RecordSetup): AsyncGenerator<unknown, void> {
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
      const recordReader = new RecordReader(records, createSource(records.reader), roots, options);
      this.recordReader = recordReader;
      do {
        for (let record = recordReader.next(); record !== UNSET; record = recordReader.next()) yield record;
      } while (await records.fill());
    } catch (error) {
      if (error !== CLOSED) throw error;
    } finally {
      this.recordReader = undefined;
      await chunks.close();
    }
  }
}
