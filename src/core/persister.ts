import type { Bytes } from '../stream/encoding/bytes.js';
import { encode, withDeclaration } from '../stream/encoding/encoder.js';
import type { Format } from '../stream/format.js';
import { isXmlSource, openReader, type XmlSource } from '../stream/open.js';
import type { ParseContext } from '../stream/provider.js';
import { Chunks, type XmlStream } from '../stream/records/chunks.js';
import { readWholeText } from '../stream/records/whole-text.js';
import type { XmlSink } from '../stream/writer/xml-sink.js';
import type { Class } from '../transform/transform.js';
import type {
  PersisterOptions,
  ReadAsyncOptions,
  ReadEachOptions,
  ReadOptions,
  ReadResult,
  SafeReadOptions,
  SafeResult,
  WriteBytesOptions,
  WriteOptions,
  WriteStreamOptions,
} from './options.js';
import { openSource } from './read.js';
import { gatherErrors, readDocument } from './read/read-document.js';
import { Roots } from './read/roots.js';
import type { Source } from './read/source.js';
import { expandStrict, resolveSettings, settingsOfCall, type Settings } from './settings.js';
import { issueOf, type StandardSchema } from './standard-schema.js';
import { RecordIterator } from './streaming/record-iterator.js';
import { writeChunks } from './streaming/write-chunks.js';
import { createTextSink, openTarget, prologLine, writeRootText } from './write.js';
import { writeDocument } from './write/write-document.js';

const DEFAULT_MAX_ERRORS = 100;

/**
 * Reads XML into decorated classes, and writes them back. It holds no state between calls, so one can serve a program.
 *
 * @example
 * const persister = new Persister();
 * const book = persister.read(Book, xml);
 * const text = persister.write(book);
 */
export class Persister {
  /** As given to the constructor. */
  readonly format: Format;
  /** @internal */
  readonly settings: Settings;
  /** @internal Unlike the settings, these mean the same to another copy of the package. */
  readonly options: PersisterOptions;

  constructor(options: PersisterOptions = {}) {
    this.settings = resolveSettings(options);
    this.format = this.settings.format;
    this.options = options;
  }

  /**
   * Reads a document as a class, as the one of several classes that its root names, or into an existing object.
   * `false` is short for `{ strict: false }`.
   */
  read<const T extends object>(type: T, source: XmlSource, options: boolean | ReadOptions = {}): ReadResult<T> {
    const given = expandStrict(options);
    const settings = settingsOfCall(this.settings, given);
    const roots = new Roots(settings.binder, type);
    return readDocument(this.open(settings, source, given), roots) as ReadResult<T>;
  }

  /** As {@link read}, but gives all the document's errors as data. A fault in a class is still thrown. */
  safeRead<const T extends object>(
    type: T,
    source: XmlSource,
    options: boolean | SafeReadOptions = {},
  ): SafeResult<ReadResult<T>> {
    const given = expandStrict(options);
    const settings = settingsOfCall(this.settings, given);
    const roots = new Roots(settings.binder, type);
    const { value, errors } = gatherErrors(
      () => this.open(settings, source, given),
      roots,
      given.maxErrors ?? DEFAULT_MAX_ERRORS,
    );
    return errors.length === 0 ? { success: true, data: value as ReadResult<T> } : { success: false, errors };
  }

  /** Reads a document and discards the result. Returns `true`, or throws what {@link read} would. */
  validate(type: Class | readonly Class[], source: XmlSource, options?: boolean | ReadOptions): true {
    this.read(type, source, options);
    return true;
  }

  /** Waits for the whole of a stream, and reads it as {@link read} does. */
  async readAsync<const T extends object>(
    type: T,
    stream: XmlStream,
    options: boolean | ReadAsyncOptions = {},
  ): Promise<ReadResult<T>> {
    const given = expandStrict(options);
    const chunks = new Chunks(stream, given);
    try {
      return this.read(type, await readWholeText(chunks, this.parseContext(given)), given);
    } finally {
      await chunks.close();
    }
  }

  /**
   * Reads the elements at one path of a stream, one at a time and in flat memory. All else is checked and skipped.
   * With no `at`, they are the root's children that have the class's name.
   *
   * @example
   * for await (const book of persister.readEach(Book, response, { at: 'catalog/book' })) save(book);
   */
  readEach<const T extends Class | readonly Class[]>(
    type: T,
    stream: XmlStream,
    options: ReadEachOptions = {},
  ): AsyncIterableIterator<ReadResult<T>> {
    const given = expandStrict(options);
    const settings = settingsOfCall(this.settings, given);
    return new RecordIterator(stream, given, {
      roots: new Roots(settings.binder, type),
      provider: this.options.provider,
      context: this.parseContext(given),
      createSource: (reader) => openSource(settings, reader, given, true),
    }) as AsyncIterableIterator<ReadResult<T>>;
  }

  /** A class as a Standard Schema, which takes a document and gives the object or its issues. */
  standardSchema<const T extends Class | readonly Class[]>(
    type: T,
    options: SafeReadOptions = {},
  ): StandardSchema<ReadResult<T>> {
    const validate: StandardSchema<ReadResult<T>>['~standard']['validate'] = (input) => {
      if (!isXmlSource(input)) return { issues: [{ message: 'Expected an XML document, as text or bytes.' }] };
      const { success, data, errors } = this.safeRead(type, input, options);
      return success ? { value: data } : { issues: errors.map(issueOf) };
    };
    return { '~standard': { version: 1, vendor: 'xml-persister', validate } };
  }

  /** Writes an object, or an `XmlElement` as it is. There is no XML declaration unless the format's `prolog` has one. */
  write(value: object, options: WriteOptions = {}): string {
    return (
      prologLine(this.format, this.format.prolog) + writeRootText(this.settings, this.createSink(), value, options)
    );
  }

  /** Writes a document with an XML declaration. A character that the encoding lacks becomes a character reference. */
  writeBytes(value: object, options: WriteBytesOptions = {}): Bytes {
    const { prolog, encoding } = withDeclaration(this.format.prolog, options.encoding);
    const text = writeRootText(this.settings, this.createSink(), value, options);
    return encode(prologLine(this.format, prolog) + text, encoding) as Bytes;
  }

  /** Writes a document in chunks, as they are asked for. A list field may hold any iterable or async iterable. */
  writeStream(value: object, options: WriteStreamOptions = {}): AsyncIterableIterator<string> {
    const [target, root] = openTarget(this.settings, this.createSink(), value, options);
    return writeChunks(target, root, prologLine(this.format, this.format.prolog), options.signal);
  }

  /** Hands the nodes of a document to a sink, with no prolog and no indentation. */
  writeTo(sink: XmlSink, value: object, options: WriteOptions = {}): void {
    const settings = { ...this.settings, format: { ...this.format, indent: 0 } };
    writeDocument(...openTarget(settings, sink, value, options));
  }

  /** @internal */
  private createSink(): XmlSink {
    return this.options.provider?.createSink?.(this.format) ?? createTextSink(this.format);
  }

  /** @internal */
  private parseContext({ name }: ReadOptions): ParseContext {
    return { limits: this.settings.limits, source: name };
  }

  /** @internal */
  private open(settings: Settings, input: XmlSource, options: ReadOptions): Source {
    const reader = openReader(input, this.parseContext(options), this.options.provider, options.encoding);
    return openSource(settings, reader, options);
  }
}
