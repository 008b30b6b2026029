// The shape of the `services` and `bindings` that a generated module exports.

/** The class of an element that has `@Root`. It may be abstract. */
export interface MessageClass {
  readonly prototype: object;
}

/** The request or the reply of an operation. */
export interface Message {
  readonly body: MessageClass;
  /**
   * What `body` stands for, unless it is the one element in the SOAP body. With `'rpc'` it is the wrapper of the parts.
   * With `'parts'` it is the SOAP body itself.
   */
  readonly form?: 'rpc' | 'parts';
  /** The headers that the WSDL declares. */
  readonly headers?: Readonly<Record<string, MessageClass>>;
}

/** One call that a service offers. */
export interface Operation {
  /** The WSDL's `soapAction`. */
  readonly action: string;
  readonly input: Message;
  /** A one-way operation has none. */
  readonly output?: Message;
  /** What the detail of a fault may be. */
  readonly faults?: readonly MessageClass[];
}

/** The version of SOAP. */
export type SoapVersion = '1.1' | '1.2';

/** A binding of a WSDL, with the address at which it is served if that is known. */
export interface Port {
  readonly version: SoapVersion;
  readonly endpoint?: string;
  readonly operations: Readonly<Record<string, Operation>>;
}
