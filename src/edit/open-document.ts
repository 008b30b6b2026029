import type { ReadOptions, ReadResult } from '../core/options.js';
import { Persister } from '../core/persister.js';
import { expandStrict } from '../core/settings.js';
import { PersistenceError } from '../errors/errors.js';
import { show } from '../errors/position.js';
import type { Bytes } from '../stream/encoding/bytes.js';
import { asBytes } from '../stream/encoding/decoder.js';
import type { Class } from '../transform/transform.js';
import { EncodedDocument } from './encoding/encoded-document.js';
import { OpenDocument } from './document.js';

/** A document whose object can be changed, and which is then saved with no other change. */
export interface EditableDocument<T> {
  /** The object that was read. Change it, or assign another of its class. */
  value: T;
  /** The document with the changes made so far. It throws what `write` would. */
  toString(): string;
  /** The same, in the encoding that the document was read in or declares. */
  toBytes(): Bytes;
}

const twins = /* @__PURE__ */ new WeakMap<Persister, Persister>();

/** A program may load two builds of the package, and editing can use the bound model of its own build only. */
function inThisCopy(persister: Persister): Persister {
  const { options } = persister;
  if (persister instanceof Persister) return persister;
  if (!twins.has(persister)) twins.set(persister, new Persister(options));
  return twins.get(persister)!;
}

/**
 * Reads a document as `persister.read` does, and keeps its source, so that saving changes only what was edited.
 *
 * @example
 * const pom = openDocument(persister, Project, bytes, { strict: false });
 * pom.value.version = '1.1';
 * const edited = pom.toBytes();
 */
export function openDocument<const T extends Class | readonly Class[]>(
  persister: Persister,
  type: T,
  source: string | ArrayBufferView | ArrayBufferLike,
  options: boolean | ReadOptions = {},
): EditableDocument<ReadResult<T>> {
  const input = typeof source === 'string' ? source : asBytes(source);
  if (input === undefined) {
    throw new PersistenceError(`Expected a string or bytes, but got ${show(source)}`, {
      hint: 'Only text has a layout to keep. For a file, use editFile from xml-persister/node.',
    });
  }
  const given = expandStrict(options);
  const document = new OpenDocument(inThisCopy(persister), type, new EncodedDocument(input, given), given);
  return document as EditableDocument<unknown> as EditableDocument<ReadResult<T>>;
}
