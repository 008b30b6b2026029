import type { Format } from '../stream/format.js';
import { ChosenPrefixes } from '../stream/writer/chosen-prefixes.js';
import { schemaHintsOf } from '../stream/writer/schema-hints.js';
import { TextSink } from '../stream/writer/text-sink.js';
import type { XmlSink } from '../stream/writer/xml-sink.js';
import { XmlWriter } from '../stream/writer/xml-writer.js';
import { createFastWriter } from './fast/fast-writer.js';
import type { WriteOptions, WriteTextOptions } from './options.js';
import { resolveSettings, settingsOfCall, type Settings } from './settings.js';
import { Target } from './write/target.js';
import { prepareRoot, writeDocument, type RootValue } from './write/write-document.js';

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
export function openTarget(given: Settings, sink: XmlSink, value: object, options: WriteOptions): [Target, RootValue] {
  const settings = settingsOfCall(given, options);
  const { binder, format, limits, tuning, validator } = settings;
  const { prefixes, schemaLocation } = options;
  const root = prepareRoot(binder, value, options.type, options.name);
  const create = (writer: XmlWriter): Target => {
    writer.chosenPrefixes = prefixes && new ChosenPrefixes(prefixes);
    writer.schemaHints = schemaLocation && schemaHintsOf(schemaLocation);
    return new Target(writer, binder, format.defaults === 'omit', createFastWriter(tuning), options.session);
  };
  return [
    validator?.checkWriting(root.element, sink, settings, create) ?? create(new XmlWriter(sink, format, limits)),
    root,
  ];
}

/** @internal The text of the root element. */
export function writeRootText(settings: Settings, sink: XmlSink, value: object, options: WriteOptions): string {
  writeDocument(...openTarget(settings, sink, value, options));
  const text = sink.take();
  if (sink instanceof TextSink) sink.release();
  return text;
}

/** @internal What stands before the root element. */
export function prologLine({ indent }: Format, prolog: string | undefined): string {
  if (!prolog) return '';
  return indent === 0 ? prolog : `${prolog}\n`;
}
