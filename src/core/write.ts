import type { Format } from '../stream/format.js';
import { TextSink } from '../stream/writer/text-sink.js';
import type { XmlSink } from '../stream/writer/xml-sink.js';
import { XmlWriter } from '../stream/writer/xml-writer.js';
import type { WriteOptions, WriteTextOptions } from './options.js';
import { resolveSettings, type Settings } from './settings.js';
import { Target } from './write/target.js';
import { prepareRoot, writeDocument } from './write/write-document.js';

/**
 * Writes an object as `Persister.write` does. A bundle that uses this in its place has no code for reading, bytes or
 * streams.
 *
 * @example
 * const text = write(book, { format: { indent: 0 } });
 */
export function write(value: object, options: WriteTextOptions = {}): string {
  const settings = resolveSettings({ format: options.format, limits: options.limits });
  const { format } = settings;
  return prologLine(format, format.prolog) + writeRootText(settings, createTextSink(format), value, options);
}

/** @internal */
export function createTextSink({ selfClosing = true }: Format): XmlSink {
  return new TextSink(selfClosing);
}

/** @internal */
export function openTarget({ binder, format, limits }: Settings, sink: XmlSink, options: WriteOptions): Target {
  return new Target(new XmlWriter(sink, format, limits), binder, format.defaults === 'omit', options.session);
}

/** @internal The text of the root element. */
export function writeRootText(settings: Settings, sink: XmlSink, value: object, options: WriteOptions): string {
  const root = prepareRoot(settings.binder, value, options.type, options.name);
  writeDocument(openTarget(settings, sink, options), root);
  const text = sink.take();
  if (sink instanceof TextSink) sink.release();
  return text;
}

/** @internal What stands before the root element. */
export function prologLine({ indent }: Format, prolog: string | undefined): string {
  if (!prolog) return '';
  return indent === 0 ? prolog : `${prolog}\n`;
}
