import type { Init, Persister, XmlElement } from '../index.js';
import type { Message, MessageClass, Operation, Port } from './port.js';

/** The options of {@link createClient}. */
export interface ClientOptions {
  /** Default: the address that the WSDL gives the port. */
  readonly endpoint?: string | URL;
  /** Default: the global `fetch`. */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** HTTP headers for every call. */
  readonly headers?: RequestInit['headers'];
  /** SOAP headers for every call: instances of classes with `@Root`, or `XmlElement`s. */
  readonly soapHeaders?: readonly object[];
  /** Writes the requests and reads the replies. Default: one that does not indent. */
  readonly persister?: Persister;
  /** `false` skips what the classes do not declare in a reply. Default `true`. */
  readonly strict?: boolean;
  /** In bytes, after any decompression. Default 32 MiB. */
  readonly maxReplySize?: number;
}

/** The options of one call. */
export interface CallOptions<Op extends Operation = Operation> {
  readonly signal?: AbortSignal;
  /** HTTP headers, beside those of the client. */
  readonly headers?: RequestInit['headers'];
  /** The declared headers by name, or an array of such objects, instances and `XmlElement`s. */
  readonly soapHeaders?: HeaderInits<Op['input']> | readonly object[];
  /** Is told of a SOAP reply or fault, before the call settles. */
  readonly onReply?: (reply: Reply<Op>) => void;
}

/** What a reply has beside its body. */
export interface Reply<Op extends Operation = Operation> {
  readonly status: number;
  /** The HTTP headers. */
  readonly headers: Headers;
  /** Those of the declared headers that the reply has. A fault has none. */
  readonly soapHeaders: {
    readonly [Name in keyof HeadersOf<Op['output']>]?: InstanceOf<HeadersOf<Op['output']>[Name]>;
  };
  /** Every SOAP header, declared or not. */
  readonly headerElements: readonly XmlElement[];
}

/** The declared headers of a request. */
export type HeaderInits<Input extends Message> = keyof HeadersOf<Input> extends never
  ? Readonly<Record<string, never>>
  : { readonly [Name in keyof HeadersOf<Input>]?: Init<InstanceOf<HeadersOf<Input>[Name]>> };

/** A function for each operation of a port. */
export type Client<P extends Port> = { readonly [Name in keyof P['operations']]: Call<P['operations'][Name]> };

/** The input may be left out if it requires no field. */
export type Call<Op extends Operation> =
  Record<never, never> extends InputOf<Op>
    ? (input?: InputOf<Op>, options?: CallOptions<Op>) => Promise<OutputOf<Op>>
    : (input: InputOf<Op>, options?: CallOptions<Op>) => Promise<OutputOf<Op>>;

/** What an operation takes. */
export type InputOf<Op extends Operation> = Init<InstanceOf<Op['input']['body']>>;

/** What an operation gives. */
export type OutputOf<Op extends Operation> = Op extends { readonly output: Message }
  ? InstanceOf<Op['output']['body']>
  : void;

/** The instances of a class. */
export type InstanceOf<Type> = Type extends MessageClass ? Type['prototype'] : never;

/** The classes of the headers that a message declares. */
export type HeadersOf<M> = M extends { readonly headers: infer Declared } ? Declared : Record<never, never>;
