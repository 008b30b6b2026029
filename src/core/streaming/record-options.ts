import type { PersistenceError } from '../../errors/errors.js';
import type { StreamOptions } from '../../stream/records/chunks.js';

/** How the records of a stream are found and read. */
export interface RecordOptions extends StreamOptions {
  /** The path of the records, from the root element: `'catalog/book'`. Steps match local names, and `*` any name. */
  readonly at?: string;
  /** Given the error of a record that does not bind, which is then skipped. Ill-formed XML still ends the stream. */
  readonly onError?: (error: PersistenceError) => void;
}
