import type { ErrorKind, PersistenceError } from '../../errors/errors.js';
import type { Position } from '../../errors/position.js';
import type { Filter } from '../../filter/filter.js';
import { expandTemplate } from '../../filter/template.js';
import type { Session, Strategy } from '../../strategy/strategy.js';
import { copyString } from '../../stream/characters.js';
import { ValueScope } from '../../stream/namespaces.js';
import { TextReader } from '../../stream/reader/text-reader.js';
import type { XmlReader } from '../../stream/reader/xml-reader.js';
import { UNSET, type Body, type Field } from '../binding/model.js';
import { Deferred } from './deferred.js';

/** A node that non-strict reading has skipped. */
export interface UnknownNode extends Position {
  readonly kind: 'element' | 'attribute' | 'text';
  /** As written. Empty for text. */
  readonly name: string;
  readonly namespace: string;
}

export interface SourceOptions {
  readonly strategy: Strategy;
  readonly filter: Filter | undefined;
  readonly strict: boolean;
  readonly onUnknown: ((node: UnknownNode) => void) | undefined;
  session: Session | undefined;
}

/** Thrown when as many errors have been gathered as were asked for. */
export const ENOUGH = Symbol('enough errors');

/** A plan takes or skips no more attributes than this on one element, so a lower limit turns plans off. */
export const MOST_ATTRIBUTES = 64;

/** The state of one read. */
export class Source {
  readonly strict: boolean;
  /** The reader again, if plans may look at its text. */
  readonly text: TextReader | undefined;
  /** What is done to a text before it becomes a value. */
  readonly prepare: ((text: string) => string) | undefined;
  readonly valueScope: ValueScope;
  readonly deferred = new Deferred();
  /** The object that the root is read into. */
  instance: unknown = undefined;
  /** Where errors are gathered, not thrown, until there are `mostErrors`. */
  errors: { error: PersistenceError; mark: number }[] | undefined = undefined;
  mostErrors = Infinity;
  lastErrorMark = -1;
  /** Collections that have an identity, and so are stored as they are. */
  collections: Set<unknown> | undefined = undefined;
  /** For a field, the hint on an element that was skipped because only its namespace was wrong. */
  nearMisses: Map<Field, string> | undefined = undefined;
  /** The other names that were skipped, one of which may be a missing field's, misspelt. */
  skipped: Map<Body, Set<string>> | undefined = undefined;

  constructor(
    readonly reader: XmlReader,
    readonly options: SourceOptions,
  ) {
    const { filter } = options;
    this.strict = options.strict;
    this.valueScope = new ValueScope(reader.namespaces);
    this.text =
      reader instanceof TextReader && reader.options.limits.attributes >= MOST_ATTRIBUTES ? reader : undefined;
    this.prepare = reader.copiesStrings ? copyString : undefined;
    if (filter) {
      const replace = (name: string): string | undefined => this.session.get(name)?.toString() ?? filter.replace(name);
      this.prepare = (text) => copyString(expandTemplate(text, { replace }));
    }
  }

  get session(): Session {
    return (this.options.session ??= new Map());
  }

  /** A source for a part of the same document, which throws its first error. */
  fork(reader: XmlReader): Source {
    const source = new Source(reader, this.options);
    source.collections = this.collections ??= new Set();
    return source;
  }

  takeInstance(): unknown {
    const { instance } = this;
    this.instance = undefined;
    return instance;
  }

  /** Throws an error at a mark, or gathers it and gives the value of a field that has failed. */
  fail(
    Kind: ErrorKind,
    reason: string,
    mark: number,
    details?: { hint?: string; attribute?: string; cause?: unknown },
  ): typeof UNSET {
    return this.report(new Kind(reason, { ...details, position: this.reader.locate(mark, details?.attribute) }), mark);
  }

  /** Fails at the start tag that the reader stands on, and skips its element. */
  refuse(
    Kind: ErrorKind,
    reason: string,
    hint?: string,
    details?: { attribute?: string; cause?: unknown },
  ): typeof UNSET {
    this.fail(Kind, reason, this.reader.offset, { ...details, hint });
    this.reader.skipTo(this.reader.depth - 1);
    return UNSET;
  }

  report(error: PersistenceError, mark: number): typeof UNSET {
    if (!this.errors) throw error;
    this.lastErrorMark = Math.max(this.lastErrorMark, mark);
    if (this.errors.push({ error, mark }) >= this.mostErrors) throw ENOUGH;
    return UNSET;
  }
}
