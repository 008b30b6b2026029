import { clip, showPosition, type Position } from './position.js';

/** What went wrong, for programs. Messages may be reworded between releases; codes stay. */
export type ErrorCode =
  | 'persistence'
  | 'element'
  | 'attribute'
  | 'text'
  | 'value-required'
  | 'union'
  | 'path'
  | 'cycle'
  | 'constructor'
  | 'transform'
  | 'syntax'
  | 'limit';

/** What an error may carry beside its reason. */
export interface ErrorDetails {
  readonly hint?: string;
  readonly position?: Position;
  readonly cause?: unknown;
}

/** One of the error classes. */
export type ErrorKind = new (reason: string, details?: ErrorDetails) => PersistenceError;

const KINDS = Symbol.for('xml-persister.error');

/** Names a class so that minifying does not change it, and so that another copy of the package knows its errors. */
function define(kind: ErrorKind, name: string, code: ErrorCode): void {
  Object.defineProperties(kind.prototype, {
    name: { value: name, writable: true, configurable: true },
    [KINDS]: { value: [code, 'persistence'] },
  });
}

/** The base of every error that this library throws. */
export class PersistenceError extends Error implements Position {
  static {
    define(this, 'PersistenceError', 'persistence');
  }

  /** Holds across the package's ES module and CommonJS builds, which one program may both load. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    const own = Object.getOwnPropertyDescriptor(this.prototype, KINDS);
    return own ? kindsOf(value).includes(own.value[0]) : super[Symbol.hasInstance](value);
  }

  readonly code: ErrorCode = kindsOf(this)[0];
  /** What went wrong, without the position. */
  declare readonly reason: string;
  /** How to mend it. */
  declare readonly hint?: string;
  declare readonly source?: string;
  declare readonly line?: number;
  declare readonly column?: number;
  declare readonly path?: string;
  declare readonly excerpt?: string;

  constructor(reason: string, details: ErrorDetails = {}) {
    const { hint, position = {} } = details;
    const where = showPosition(position);
    const excerpt = new.target === XmlSyntaxError && position.excerpt?.trim() !== '^' && position.excerpt;
    reason = clip(reason, 1000);
    super(
      [`${reason}${where && ` (${where})`}.`, excerpt, hint].filter(Boolean).join('\n'),
      'cause' in details ? { cause: details.cause } : undefined,
    );
    // A copy, as a slice of a document would keep the whole of it alive.
    for (const [key, value] of Object.entries(JSON.parse(JSON.stringify({ reason, hint, ...position })))) {
      // What the message spells out is not enumerable, so that a logged error does not say it twice.
      if (value) Object.defineProperty(this, key, { value, enumerable: !/^(reason|hint|excerpt)$/.test(key) });
    }
  }

  /** What `JSON.stringify` gives: the name and the message, beside the code and the position. */
  toJSON(): Record<string, unknown> {
    return { ...(this as object), name: this.name, message: this.message };
  }
}

function kindsOf(value: unknown): ErrorCode[] {
  return (value as { [KINDS]?: ErrorCode[] } | undefined)?.[KINDS] ?? [];
}

/** Gives what was thrown as a clause for a message. */
export function reasonOf(cause: unknown): string {
  if (cause instanceof PersistenceError) return cause.reason;
  return String(cause instanceof Error ? cause.message : cause).replace(/\.$/, '');
}

/** An element is unknown, repeated or misplaced. */
export class ElementError extends PersistenceError {
  static {
    define(this, 'ElementError', 'element');
  }
}

/** An attribute is unknown or misplaced. */
export class AttributeError extends PersistenceError {
  static {
    define(this, 'AttributeError', 'attribute');
  }
}

/** Text stands where no field takes it, or `@Text` is declared where it cannot work. */
export class TextError extends PersistenceError {
  static {
    define(this, 'TextError', 'text');
  }
}

/** A required value is missing from the document or the object. */
export class ValueRequiredError extends PersistenceError {
  static {
    define(this, 'ValueRequiredError', 'value-required');
  }
}

/** A union is declared wrongly, or a value fits none of its alternatives. */
export class UnionError extends PersistenceError {
  static {
    define(this, 'UnionError', 'union');
  }
}

/** A `@Path` or an `at` is not a legal path. */
export class PathError extends PersistenceError {
  static {
    define(this, 'PathError', 'path');
  }
}

/** An object contains itself, or a reference leads nowhere. */
export class CycleError extends PersistenceError {
  static {
    define(this, 'CycleError', 'cycle');
  }
}

/** An object cannot be constructed. */
export class ConstructorError extends PersistenceError {
  static {
    define(this, 'ConstructorError', 'constructor');
  }
}

/** A text or a value does not fit its declared type. */
export class TransformError extends PersistenceError {
  static {
    define(this, 'TransformError', 'transform');
  }
}

/** The input is not well-formed XML, or not valid in its encoding. */
export class XmlSyntaxError extends PersistenceError {
  static {
    define(this, 'XmlSyntaxError', 'syntax');
  }
}

/** A document or an object is past one of the `limits`. */
export class LimitError extends PersistenceError {
  static {
    define(this, 'LimitError', 'limit');
  }
}
