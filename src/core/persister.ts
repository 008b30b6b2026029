import { PersistenceError } from '../errors/errors.js';
import { withoutIdentities } from '../strategy/cycle-strategy.js';
import { TreeStrategy } from '../strategy/tree-strategy.js';
import { encode, withDeclaration } from '../stream/encoding/encoder.js';
import type { Format } from '../stream/format.js';
import { resolveLimits, type Limits } from '../stream/limits.js';
import { isXmlSource, openReader, type XmlSource } from '../stream/open.js';
import { Chunks, type XmlStream } from '../stream/records/chunks.js';
import { readWholeText } from '../stream/records/whole-text.js';
import { TextSink } from '../stream/writer/text-sink.js';
import type { XmlSink } from '../stream/writer/xml-sink.js';
import { XmlWriter } from '../stream/writer/xml-writer.js';
import type { Class } from '../transform/transform.js';
import { Binder } from './binding/binder.js';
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
import { Roots, readDocument } from './read/read-root.js';
import { RecordIterator } from './read/record-iterator.js';
import { Source, type SourceOptions } from './read/source.js';
import { issueOf, type StandardSchema } from './standard-schema.js';
import { Target } from './write/target.js';
import { RootWriter } from './write/write-document.js';

/** Shared by the persisters that bind classes in the default way, so that making one costs next to nothing. */
let defaultBinder: Binder | undefined;

const expand = <Options>(options: boolean | Options): Options =>
  (typeof options === 'boolean' ? { strict: options } : (options ?? {})) as Options;

const isOfAttribute = ({ path = '' }: PersistenceError): boolean => path.includes('/@');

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
  private readonly options: PersisterOptions;
  /** @internal */
  private readonly limits: Limits;
  /** @internal */
  private readonly binder: Binder;

  constructor(options: PersisterOptions = {}) {
    const { strategy, matcher, format = {} } = options;
    const { style, indent = 0 } = format;
    if (!Number.isInteger(indent) || indent < 0) throw new PersistenceError('format.indent must be a count of spaces');
    const ignoresNamespaces = options.namespaces === 'ignore';
    const create = (): Binder =>
      new Binder({ strategy: strategy ?? new TreeStrategy(), style, matcher, ignoresNamespaces });
    this.binder = strategy || style || matcher || ignoresNamespaces ? create() : (defaultBinder ??= create());
    this.format = format;
    this.options = options;
    this.limits = resolveLimits(options.limits);
  }

  /**
   * Reads a document as a class, as the one of several classes that its root names, or into an existing object.
   * `false` is short for `{ strict: false }`.
   */
  read<const T extends object>(type: T, source: XmlSource, options: boolean | ReadOptions = {}): ReadResult<T> {
    const roots = this.roots(type);
    return readDocument(this.open(source, expand(options)), roots) as ReadResult<T>;
  }

  /** As {@link read}, but gives all the document's errors as data. A fault in a class is still thrown. */
  safeRead<const T extends object>(
    type: T,
    source: XmlSource,
    options: boolean | SafeReadOptions = {},
  ): SafeResult<ReadResult<T>> {
    const roots = this.roots(type);
    const found: NonNullable<Source['errors']> = [];
    let data: unknown;
    try {
      const opened = this.open(source, (options = expand(options)));
      opened.errors = found;
      opened.mostErrors = options.maxErrors ?? 100;
      data = readDocument(opened, roots);
    } catch (error) {
      if (!(error instanceof PersistenceError) || (error.code !== 'syntax' && error.code !== 'limit')) throw error;
      found.push({ error, mark: Infinity });
    }
    if (!found.length) return { success: true, data: data as ReadResult<T> };
    return {
      success: false,
      errors: found
        .sort(
          (a, b) =>
            a.mark - b.mark ||
            a.error.line! - b.error.line! ||
            a.error.column! - b.error.column! ||
            +isOfAttribute(a.error) - +isOfAttribute(b.error),
        )
        .map(({ error }) => error),
    };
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
    const chunks = new Chunks(stream, (options = expand(options)));
    try {
      return this.read(type, await readWholeText(chunks, { limits: this.limits, source: options.name }), options);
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
    return new RecordIterator(stream, (options = expand(options)), {
      roots: this.roots(type),
      provider: this.options.provider,
      context: { limits: this.limits, source: options.name },
      sourceOptions: this.sourceOptions(options),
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
    return this.joinProlog(this.format.prolog) + this.writeRoot(value, options);
  }

  /** Writes a document with an XML declaration. A character that the encoding lacks becomes a character reference. */
  writeBytes(value: object, options: WriteBytesOptions = {}): Uint8Array {
    const { prolog, encoding } = withDeclaration(this.format.prolog, options.encoding);
    return encode(this.joinProlog(prolog) + this.writeRoot(value, options), encoding);
  }

  /** Writes a document in chunks, as they are asked for. A list field may hold any iterable or async iterable. */
  writeStream(value: object, options: WriteStreamOptions = {}): AsyncIterableIterator<string> {
    const target = this.target(this.createSink(), this.format, options);
    return new RootWriter(this.binder, value, options.type, options.name).stream(
      target,
      this.joinProlog(this.format.prolog),
      options.signal,
    );
  }

  /** Hands the nodes of a document to a sink, with no prolog and no indentation. */
  writeTo(sink: XmlSink, value: object, options: WriteOptions = {}): void {
    new RootWriter(this.binder, value, options.type, options.name).write(this.target(sink, { indent: 0 }, options));
  }

  /** @internal */
  private roots(type: object): Roots {
    if (Array.isArray(type) && !type.length) {
      throw new PersistenceError('The list of classes to read is empty', { hint: 'Pass one class or more.' });
    }
    return new Roots(this.binder, type);
  }

  /** @internal */
  private writeRoot(value: object, options: WriteOptions): string {
    const sink = this.createSink();
    new RootWriter(this.binder, value, options.type, options.name).write(this.target(sink, this.format, options));
    const text = sink.take();
    if (sink instanceof TextSink) sink.release();
    return text;
  }

  /** @internal */
  private joinProlog(prolog: string | undefined): string {
    return prolog ? prolog + (this.format.indent === 0 ? '' : '\n') : '';
  }

  /** @internal */
  private createSink(): XmlSink {
    return this.options.provider?.createSink?.(this.format) ?? new TextSink(this.format.selfClosing ?? true);
  }

  /** @internal */
  private target(sink: XmlSink, format: Format, { session }: WriteOptions): Target {
    return new Target(
      new XmlWriter(sink, format, this.limits),
      this.binder.options.strategy,
      withoutIdentities(session),
    );
  }

  /** @internal */
  private open(source: XmlSource, options: ReadOptions): Source {
    const reader = openReader(
      source,
      { limits: this.limits, source: options.name },
      this.options.provider,
      options.encoding,
    );
    return new Source(reader, this.sourceOptions(options));
  }

  /** @internal */
  private sourceOptions({ strict = true, onUnknown, session }: ReadOptions): SourceOptions {
    return {
      strategy: this.binder.options.strategy,
      filter: this.options.filter,
      strict,
      onUnknown,
      session: withoutIdentities(session),
    };
  }
}
