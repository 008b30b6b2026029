import { clip, showPosition, type Position } from './position.js';
import { forgetLastMatch, releaseStackFrames } from './retention.js';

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

/** On the prototype of each error class: its own code, then the base class's. Every copy of the package shares the key. */
const CODES = /* @__PURE__ */ Symbol.for('xml-persister.error');

/** The message spells these out, so they are not enumerable, and a logged error does not show them twice. */
const IN_MESSAGE = /^(reason|hint|excerpt)$/;

const MAX_REASON_LENGTH = 1000;

/** Gives a class a name that survives minifying, and the code by which another copy of the package knows its errors. */
function define(kind: ErrorKind, name: string, code: ErrorCode): void {
  Object.defineProperties(kind.prototype, {
    name: { value: name, writable: true, configurable: true },
    [CODES]: { value: [code, 'persistence'] },
  });
}

/** The base of every error that this library throws. */
export class PersistenceError extends Error implements Position {
  static {
    define(this, 'PersistenceError', 'persistence');
  }

  /** Holds across the package's ES module and CommonJS builds, which one program may both load. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    const ownCodes = Object.getOwnPropertyDescriptor(this.prototype, CODES);
    // A user's subclass has no code of its own, and is recognised in the ordinary way.
    if (!ownCodes) return super[Symbol.hasInstance](value);
    const [code] = ownCodes.value;
    return codesOf(value).includes(code);
  }

  readonly code: ErrorCode = codesOf(this)[0];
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
    // JSON copies the strings. A slice of a document would keep the whole of it alive.
    const fields = JSON.parse(JSON.stringify({ reason: clip(reason, MAX_REASON_LENGTH), hint, ...position }));
    const excerpt = new.target === XmlSyntaxError ? position.excerpt : undefined;
    const message = composeMessage(fields.reason, fields, excerpt, fields.hint);
    super(message, 'cause' in details ? { cause: details.cause } : undefined);
    for (const [key, value] of Object.entries(fields)) {
      if (value) Object.defineProperty(this, key, { value, enumerable: !IN_MESSAGE.test(key) });
    }
    // An error with a position is about a document. One without is often caught at once, and need not pay for this.
    if (details.position) {
      releaseStackFrames(this);
      releaseStackFrames(details.cause);
      forgetLastMatch();
    }
  }

  /** What `JSON.stringify` gives: the name and the message, beside the code and the position. */
  toJSON(): Record<string, unknown> {
    return { ...(this as object), name: this.name, message: this.message };
  }
}

function composeMessage(reason: string, position: Position, excerpt?: string, hint?: string): string {
  const where = showPosition(position);
  const lines = [where ? `${reason} (${where}).` : `${reason}.`];
  // The excerpt of an empty line is only a caret.
  if (excerpt && excerpt.trim() !== '^') lines.push(excerpt);
  if (hint) lines.push(hint);
  return lines.join('\n');
}

function codesOf(value: unknown): ErrorCode[] {
  return (value as { [CODES]?: ErrorCode[] } | undefined)?.[CODES] ?? [];
}

/** Turns what was thrown into a clause for a message. */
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
