import type { Cursor } from '../../stream/reader/cursor.js';
import type { TextReader } from '../../stream/reader/text-reader.js';
import type { AttributeBinding } from '../binding/model.js';
import type { Source } from '../read/source.js';
import type { Values } from '../read/values.js';
import type { Tuning } from './tuning.js';

/** Stands for the value of an attribute until its start tag is accepted. */
export const PENDING = Symbol('pending');

/** An attribute of a class, under the name that the document gives it. */
export interface NamedAttribute {
  readonly binding: AttributeBinding;
  readonly name: string;
}

/** Attributes whose transforms wait until the start tag is accepted, so that a fallback never runs one twice. */
export class PendingAttributes {
  count = 0;
  /** In the order of the tag: an attribute and its text, or `undefined` and the name of one that is skipped. */
  readonly attributes: (NamedAttribute | undefined)[] = [];
  readonly texts: string[] = [];
  /** Where a compiled reader, which has no array of values, has the results put. */
  readonly values: Values = [];

  add(attribute: NamedAttribute | undefined, text: string): void {
    this.attributes[this.count] = attribute;
    this.texts[this.count++] = text;
  }
}

/** What the fast path holds for one read. */
export interface ReadContext {
  readonly source: Source;
  readonly reader: TextReader;
  readonly cursor: Cursor;
  readonly pending: PendingAttributes;
  readonly tuning: Tuning;
  /** Children are predicted only in elements less deep than this. */
  readonly maxDepth: number;
}

export function mayPredictChildren({ source, reader, maxDepth }: ReadContext): boolean {
  return reader.depth < maxDepth && !source.checker?.needsTokens;
}
