import type { Position } from '../errors/position.js';
import type { Format } from './format.js';
import type { Limits } from './limits.js';
import type { XmlElement } from './tree/xml-element.js';
import type { XmlSink } from './writer/xml-sink.js';

/** What a parser is told about the call that it serves. */
export interface ParseContext {
  readonly limits: Limits;
  /** Names the document in errors. */
  readonly source?: string;
}

/** A document that a provider has parsed. */
export interface ParsedDocument {
  readonly root: XmlElement;
  /** The line and column of an element, or of one of its attributes. Asked only for errors. */
  readonly locate?: (element: XmlElement, attribute?: string) => Position;
}

/** Replaces the syntax layer, in one direction or both. Binding is the same whichever provider is used. */
export interface Provider {
  /** Parses a whole document that has been decoded. */
  parse?(text: string, options: ParseContext): ParsedDocument;
  /** Makes the receiver of one document's nodes. */
  createSink?(format: Format): XmlSink;
}
