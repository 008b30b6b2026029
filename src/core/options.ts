import type { PersistenceError } from '../errors/errors.js';
import type { Filter } from '../filter/filter.js';
import type { Session, SourceIdentities, Strategy } from '../strategy/strategy.js';
import type { Format } from '../stream/format.js';
import type { Limits } from '../stream/limits.js';
import type { InputOptions } from '../stream/open.js';
import type { Provider } from '../stream/provider.js';
import type { StreamOptions } from '../stream/records/chunks.js';
import type { Signal } from '../stream/signal.js';
import type { Class, Matcher } from '../transform/transform.js';
import type { UnknownNode } from './read/unknown-node.js';
import type { RecordOptions } from './streaming/record-options.js';

/** An option of a persister, and of each call. */
export interface ValidationOptions {
  /** `'full'` also checks all that XML Schema would: order, counts, choices, keys and the rest. Default `'binding'`. */
  readonly validation?: 'binding' | 'full';
}

/** The options of a {@link Persister}. */
export interface PersisterOptions extends ValidationOptions {
  /** Default: a `TreeStrategy`. */
  readonly strategy?: Strategy;
  readonly format?: Format;
  /** Turns on `${name}` templates. Values in the session come before the filter's. */
  readonly filter?: Filter;
  readonly matcher?: Matcher;
  /** Default: the built-in reader and writer. */
  readonly provider?: Provider;
  readonly limits?: Partial<Limits>;
  /** `'ignore'` reads by local names alone, as Simple XML does. */
  readonly namespaces?: 'ignore';
}

/** The options of `read`. */
export interface ReadOptions extends InputOptions, ValidationOptions {
  /** `false` skips what no field claims. Default `true`. */
  readonly strict?: boolean;
  /** Told of each node that is skipped. */
  readonly onUnknown?: (node: UnknownNode) => void;
  /** Given to callbacks, converters and strategies. Default: a new `Map`. */
  readonly session?: Session;
  /** @internal Set by an edit. */
  readonly identities?: SourceIdentities;
}

/** The options of the function {@link read}, which has no persister to hold `limits` and `namespaces`. */
export interface ReadTextOptions
  extends Omit<ReadOptions, 'encoding'>, Pick<PersisterOptions, 'limits' | 'namespaces'> {}

/** The options of `safeRead`. */
export interface SafeReadOptions extends ReadOptions {
  /** Reading stops once it has found this many. Default 100. */
  readonly maxErrors?: number;
}

/** The options of `readAsync`. */
export interface ReadAsyncOptions extends ReadOptions, StreamOptions {}

/** The options of `readEach`. */
export interface ReadEachOptions extends ReadOptions, RecordOptions {}

/** The options of `write`. */
export interface WriteOptions extends ValidationOptions {
  /** The class to write the value as. With it, the value may be a plain object of that shape. */
  readonly type?: Class;
  /** The root element's name. */
  readonly name?: string;
  /** The prefixes to use, with their namespaces. They are declared on the root. `''` stands for the default namespace. */
  readonly prefixes?: Readonly<Record<string, string>>;
  /** The URL of each namespace's schema, for `xsi:schemaLocation`. The key `''` gives `xsi:noNamespaceSchemaLocation`. */
  readonly schemaLocation?: Readonly<Record<string, string>>;
  /** Given to callbacks, converters and strategies. Default: a new `Map`. */
  readonly session?: Session;
}

/** The options of the function {@link write}, which has no persister to hold `format` and `limits`. */
export interface WriteTextOptions extends WriteOptions, Pick<PersisterOptions, 'format' | 'limits'> {}

/** The options of `writeBytes`. */
export interface WriteBytesOptions extends WriteOptions {
  /** Default: the one that the format's `prolog` declares, or else UTF-8. */
  readonly encoding?: string;
}

/** The options of `writeStream`. */
export interface WriteStreamOptions extends WriteOptions {
  readonly signal?: Signal;
}

/** What `safeRead` gives. The errors are in document order. */
export type SafeResult<T> =
  | { readonly success: true; readonly data: T; readonly errors?: undefined }
  | { readonly success: false; readonly errors: PersistenceError[]; readonly data?: undefined };

/** What reading as a class, as one of several classes, or into an object gives. */
export type ReadResult<Target> = Target extends readonly (infer Choice)[]
  ? ReadResult<Choice>
  : Target extends Class<infer T>
    ? T
    : Target extends { readonly prototype: infer T }
      ? T
      : Target;
