import type { ErrorKind, PersistenceError } from '../../errors/errors.js';
import type { Filter } from '../../filter/filter.js';
import { expandTemplate } from '../../filter/template.js';
import type { Session, SourceIdentities } from '../../strategy/strategy.js';
import { copyString } from '../../stream/characters.js';
import { ValueScope } from '../../stream/namespaces.js';
import type { XmlReader } from '../../stream/reader/xml-reader.js';
import type { Binder } from '../binding/binder.js';
import type { DocumentOrder } from '../binding/document-order.js';
import { UNSET, type Body, type ElementBinding, type Field } from '../binding/model.js';
import type { ReadChecker } from './read-checker.js';
import type { UnknownNode } from './unknown-node.js';
import type { Values } from './values.js';

/** What holds for the whole of one call. */
export interface SourceOptions {
  readonly binder: Binder;
  readonly filter: Filter | undefined;
  readonly strict: boolean;
  readonly onUnknown: ((node: UnknownNode) => void) | undefined;
  session: Session | undefined;
  readonly identities: SourceIdentities | undefined;
}

/** The seam to the fast path. */
export interface FastReader {
  /**
   * Reads as many of the next children of an element in `namespace` as it can predict. It stops before anything else,
   * an ill-formed tag included, so that the general reader goes on from there.
   */
  readChildren(body: Body, values: Values, strict: boolean, namespace: string, order?: DocumentOrder): void;
  /** Reads the root element, if it can predict the start tag. Otherwise it reads no more than what precedes that. */
  tryReadRoot(roots: object): { element: ElementBinding; value: unknown } | undefined;
  /** Told of the root, while the reader stands on its start tag. `roots` stands for the classes that it may be read as. */
  learnRoot(roots: object, element: ElementBinding): void;
  /** Told of each child that the general reader is about to read, while the reader stands on its start tag. */
  learnChild(body: Body, namespace: string, element: ElementBinding): void;
}

export interface GatheredError {
  readonly error: PersistenceError;
  readonly offset: number;
}

interface FailureDetails {
  readonly hint?: string;
  /** The name of the attribute at fault, as written. */
  readonly attribute?: string;
  readonly cause?: unknown;
}

/** Thrown when as many errors have been gathered as were asked for. */
export const ENOUGH_ERRORS = Symbol('enough errors');

/** The state of one read. */
export class Source {
  readonly strict: boolean;
  /** What is done to a text before it becomes a value. */
  readonly prepareText: ((text: string) => string) | undefined;
  readonly valueScope: ValueScope;
  fastReader: FastReader | undefined = undefined;
  checker: ReadChecker | undefined = undefined;
  /** The object that the root is read into. */
  rootInstance: unknown = undefined;
  /** If present, errors are gathered here and not thrown, until there are `maxErrors`. */
  errors: GatheredError[] | undefined = undefined;
  maxErrors = Infinity;
  /** Whether any simple value has been read with the attributes of one of its `@SimpleSubtypes`. */
  hasTypedValues = false;
  /** Collections that have an identity, and so are stored as they are. */
  sharedCollections: Set<unknown> | undefined = undefined;
  /** For a field, the hint on a node that was skipped although it had the field's local name. */
  nearMisses: Map<Field, string> | undefined = undefined;
  /** The other names that were skipped, one of which may be a missing field's, misspelt. */
  skippedNames: Map<Body, Set<string>> | undefined = undefined;
  private lastErrorOffset = -1;

  constructor(
    readonly reader: XmlReader,
    readonly options: SourceOptions,
  ) {
    const { filter } = options;
    this.strict = options.strict;
    this.valueScope = new ValueScope(reader.namespaces);
    this.prepareText = reader.copiesStrings ? copyString : undefined;
    if (filter) {
      const replace = (name: string): string | undefined => this.session.get(name)?.toString() ?? filter.replace(name);
      this.prepareText = (text) => copyString(expandTemplate(text, { replace }));
    }
  }

  get session(): Session {
    return (this.options.session ??= new Map());
  }

  /** A source for a part of the same document, which throws its first error. */
  fork(reader: XmlReader): Source {
    const source = new Source(reader, this.options);
    this.sharedCollections ??= new Set();
    source.sharedCollections = this.sharedCollections;
    return source;
  }

  /** Gives the object that the root is read into, the first time only. */
  claimRootInstance(): unknown {
    const { rootInstance } = this;
    this.rootInstance = undefined;
    return rootInstance;
  }

  /** Whether an error has been gathered in the element that starts at `offset`, which is then not made. */
  hasFailedSince(offset: number): boolean {
    return this.lastErrorOffset >= offset;
  }

  /** Throws an error at an offset, or gathers it and gives the value of a field that has failed. */
  fail(ErrorClass: ErrorKind, reason: string, offset: number, details?: FailureDetails): typeof UNSET {
    if (this.checker?.hasReported(ErrorClass, offset, details?.attribute)) return UNSET;
    const position = this.reader.locate(offset, details?.attribute);
    return this.report(new ErrorClass(reason, { ...details, position }), offset);
  }

  /** Fails at the start tag that the reader stands on, and skips its element. */
  refuse(ErrorClass: ErrorKind, reason: string, details?: FailureDetails): typeof UNSET {
    this.fail(ErrorClass, reason, this.reader.offset, details);
    this.skip();
    return UNSET;
  }

  /** Skips the element whose start tag the reader stands on. */
  skip(): void {
    if (this.checker) this.checker.skip();
    else this.reader.skipTo(this.reader.depth - 1);
  }

  report(error: PersistenceError, offset: number): typeof UNSET {
    if (!this.errors) throw error;
    this.lastErrorOffset = Math.max(this.lastErrorOffset, offset);
    this.errors.push({ error, offset });
    if (this.errors.length >= this.maxErrors) throw ENOUGH_ERRORS;
    return UNSET;
  }
}
