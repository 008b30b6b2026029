import type { Format } from './format.js';
import type { ReaderOptions, XmlReader } from './reader/xml-reader.js';
import type { XmlSink } from './writer/xml-sink.js';

/** Replaces the syntax layer, in one direction or both. Binding is the same whichever provider is used. */
export interface Provider {
  /** Parses a whole document that has been decoded. */
  createReader?(text: string, options: ReaderOptions): XmlReader;
  /** Makes the receiver of one document's nodes. */
  createSink?(format: Format): XmlSink;
}
