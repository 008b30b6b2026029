import { PersistenceError } from '../errors/errors.js';
import { show } from '../errors/position.js';
import { stripBom } from '../stream/encoding/decoder.js';
import { TextReader } from '../stream/reader/text-reader.js';
import type { XmlReader } from '../stream/reader/xml-reader.js';
import { createSource } from './fast/fast-reader.js';
import type { ReadOptions, ReadResult, ReadTextOptions } from './options.js';
import { readDocument } from './read/read-document.js';
import { Roots } from './read/roots.js';
import type { Source } from './read/source.js';
import { expandStrict, resolveSettings, settingsOfCall, type Settings } from './settings.js';

/**
 * Reads a string as `Persister.read` does. A bundle that uses this in its place has no code for writing, bytes, streams
 * or DOM nodes.
 *
 * @example
 * const book = read(Book, text, { strict: false });
 */
export function read<const T extends object>(
  type: T,
  text: string,
  options: boolean | ReadTextOptions = {},
): ReadResult<T> {
  if (typeof text !== 'string') {
    throw new PersistenceError(`Expected a string, but got ${show(text)}`, {
      hint: 'For bytes, a stream or a DOM node, use a Persister.',
    });
  }
  const given = expandStrict(options);
  const settings = settingsOfCall(resolveSettings({ limits: given.limits, namespaces: given.namespaces }), given);
  const roots = new Roots(settings.binder, type);
  const reader = new TextReader(stripBom(text), { limits: settings.limits, source: given.name });
  return readDocument(openSource(settings, reader, given), roots) as ReadResult<T>;
}

/** @internal */
export function openSource(settings: Settings, reader: XmlReader, options: ReadOptions, isRecord = false): Source {
  const { binder, filter, tuning } = settings;
  const { strict = true, onUnknown, session, identities } = options;
  const source = createSource(reader, { binder, filter, strict, onUnknown, session, identities }, tuning);
  source.checker = settings.validator?.checkReading(source, isRecord);
  return source;
}
