import { PersistenceError, type QName, type XmlElement } from '../index.js';

/** Every copy of the package shares the key. */
const KIND = /* @__PURE__ */ Symbol.for('xml-persister.soap-error');

/** Gives a class a name that survives minifying, and an `instanceof` that holds across the package's builds. */
function define(kind: { readonly prototype: Error }, name: string): void {
  Object.defineProperties(kind.prototype, {
    name: { value: name, writable: true, configurable: true },
    [KIND]: { value: name },
  });
  Object.defineProperty(kind, Symbol.hasInstance, {
    value(this: object, value: unknown): boolean {
      // A user's subclass is recognised in the ordinary way.
      return this === kind ? Object(value)[KIND] === name : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
}

/** What a {@link SoapFault} is made from. */
export type FaultDetails = Pick<SoapFault, 'code' | 'reason'> &
  Partial<Pick<SoapFault, 'subcodes' | 'actor' | 'detail' | 'status' | 'element' | 'cause'>>;

/** The service's own report that a call has failed. */
export class SoapFault extends Error {
  static {
    define(this, 'SoapFault');
  }

  /** Its `localName` is `Client` or `Server` in SOAP 1.1, `Sender` or `Receiver` in 1.2, or another of the service's. */
  readonly code: QName;
  /** SOAP 1.2's more exact codes, the most general first. */
  readonly subcodes: readonly QName[];
  readonly reason: string;
  /** The URI of the node that failed, if the fault names one. */
  readonly actor: string | undefined;
  /** An instance of a declared fault's class, or else the `detail` element as an `XmlElement`, if there is one. */
  readonly detail: object | undefined;
  /** The HTTP status. */
  readonly status: number;
  /** The whole `Fault` element. */
  declare readonly element: XmlElement | undefined;
  /** Why the detail of a declared fault could not be read as its class. */
  declare readonly cause?: unknown;

  constructor({ code, reason, subcodes = [], actor, detail, status = 500, element, cause }: FaultDetails) {
    super([code.localName, reason].filter(Boolean).join(': '), cause === undefined ? undefined : { cause });
    this.code = code;
    this.subcodes = subcodes;
    this.reason = reason;
    this.actor = actor;
    this.detail = detail;
    this.status = status;
    // Not enumerable, so that a logged fault does not show everything twice.
    Object.defineProperty(this, 'element', { value: element });
  }
}

/** A reply that is neither a SOAP result nor a fault, such as a proxy's error page or a redirect. */
export class ReplyError extends PersistenceError {
  static {
    define(this, 'ReplyError');
  }

  /** The HTTP status. */
  readonly status: number;

  constructor(reason: string, { status, ...details }: { status: number; hint?: string; cause?: unknown }) {
    super(reason, details);
    this.status = status;
  }
}
