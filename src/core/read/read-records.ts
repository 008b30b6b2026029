import type { PersistenceError } from '../../errors/errors.js';
import { openReader } from '../../stream/open.js';
import type { ParserOptions, Provider } from '../../stream/provider.js';
import { Chunks, type StreamOptions, type XmlStream } from '../../stream/records/chunks.js';
import { RecordFinder } from '../../stream/records/record-finder.js';
import { RecordStream, type Records } from '../../stream/records/record-stream.js';
import { readWholeText } from '../../stream/records/whole-text.js';
import { UNSET } from '../binding/model.js';
import { asDepthError } from '../stack-overflow.js';
import { isFatal, type Roots } from './read-root.js';
import { Source, type SourceOptions } from './source.js';

/** How the records of a stream are found and read. */
export interface RecordOptions extends StreamOptions {
  /** The path of the records, from the root element: `'catalog/book'`. Steps match local names, and `*` any name. */
  readonly at?: string;
  /** Given the error of a record that does not bind, which is then skipped. Ill-formed XML still ends the stream. */
  readonly onError?: (error: PersistenceError) => void;
}

export interface Reading {
  readonly roots: Roots;
  readonly provider: Provider | undefined;
  readonly parserOptions: ParserOptions;
  readonly sourceOptions: SourceOptions;
}

/** Hands each record of a stream, once the whole of it has come, to the binder that reads whole documents. */
export async function* readRecords(
  stream: XmlStream,
  options: RecordOptions,
  reading: Reading,
): AsyncGenerator<unknown, void> {
  const { roots, provider, parserOptions, sourceOptions } = reading;
  const { at = `*/${roots.name}`, signal, onError } = options;
  const chunks = new Chunks(stream, options);
  try {
    const finder = new RecordFinder(at);
    let records: Records;
    if (provider?.parse) {
      const reader = openReader(await readWholeText(chunks, parserOptions), parserOptions, provider);
      records = { reader, advance: () => finder.next(reader), fill: async () => false };
    } else {
      records = new RecordStream(chunks, finder, parserOptions);
    }
    const source = new Source(records.reader, sourceOptions);
    do {
      while (records.advance()) {
        signal?.throwIfAborted();
        const record = readRecord(source, roots, onError);
        if (record !== UNSET) yield record;
      }
    } while (await records.fill());
  } finally {
    await chunks.close();
  }
}

function readRecord(source: Source, roots: Roots, onError: RecordOptions['onError']): unknown {
  const { reader } = source;
  const outerDepth = reader.depth - 1;
  try {
    return roots.read(source, true);
  } catch (error) {
    if (isFatal(error)) throw asDepthError(error);
    reader.skipTo(outerDepth);
    if (!onError) throw error;
    onError(error as PersistenceError);
    return UNSET;
  }
}
