// An R-number is that of a rule in the WS-I Basic Profile 1.1.
import { ElementError, LimitError, PersistenceError, type Persister, type XmlElement } from '../index.js';
import { elementNameOf, isElementOf, readEntry, readEnvelope, type Envelope } from './envelope.js';
import { readFault } from './fault.js';
import { charsetOf, readBody } from './http.js';
import type { Reply } from './options.js';
import type { Message, MessageClass, Operation } from './port.js';
import { unexpectedReplyError } from './unexpected-reply.js';

/** Holds the name of the part that is the return value. https://www.w3.org/TR/soap12-part2/#rpcresponse */
const RPC_RESULT = { localName: 'result', namespace: 'http://www.w3.org/2003/05/soap-rpc' };

export interface ReplySettings {
  readonly persister: Persister;
  readonly strict: boolean;
  readonly maxReplySize: number;
}

/** Reads the replies to one operation. */
export class ReplyReader {
  /** Names the reply in errors. */
  private readonly name: string;

  constructor(
    operationName: string,
    private readonly operation: Operation,
    private readonly settings: ReplySettings,
  ) {
    this.name = `reply to ${operationName}`;
  }

  /** Gives the output, or throws the fault. The envelope tells which, and not the status (R1107). */
  async read(response: Response, onReply?: (reply: Reply) => void): Promise<object | undefined> {
    const { status, headers, ok } = response;
    const { output, faults = [] } = this.operation;
    const bytes = await readBody(response, this.settings.maxReplySize, `The ${this.name}`);
    const { envelope, cause } = this.parse(bytes, charsetOf(response));
    const report = (soapHeaders: Reply['soapHeaders']): void =>
      onReply?.({ status, headers, soapHeaders, headerElements: envelope?.headers ?? [] });

    if (envelope?.fault) {
      report({});
      throw readFault(envelope.fault, status, faults, this.readEntry);
    }
    // A one-way operation may be answered with nothing, or with an envelope that means nothing (R2714, R2750).
    const isAcknowledged = !output && (envelope || isBlank(bytes));
    if (!ok || !(envelope || isAcknowledged)) {
      throw unexpectedReplyError(`The ${this.name}`, response, bytes, { isSoap: !!envelope, cause });
    }
    if (onReply) report(this.readHeaders(envelope?.headers ?? []));
    return output && this.readOutput(output, envelope!.body);
  }

  private parse(bytes: Uint8Array, encoding: string | undefined): { envelope?: Envelope; cause?: PersistenceError } {
    try {
      return { envelope: readEnvelope(this.settings.persister, bytes, { name: `the ${this.name}`, encoding }) };
    } catch (cause) {
      if (!(cause instanceof PersistenceError) || cause instanceof LimitError) throw cause;
      return { cause };
    }
  }

  private readHeaders(elements: readonly XmlElement[]): Reply['soapHeaders'] {
    const entries = Object.entries(this.operation.output?.headers ?? {}).flatMap(([name, type]) => {
      const element = elements.find((candidate) => isElementOf(type, candidate));
      return element ? [[name, this.readEntry(type, element)]] : [];
    });
    return Object.fromEntries(entries);
  }

  private readOutput({ body: type, form }: Message, body: XmlElement): object {
    if (form === 'parts') return this.readEntry(type, renameAs(type, body));

    const [entry, extra] = body.elements();
    const { localName } = elementNameOf(type);
    if (!entry) throw new ElementError(`The ${this.name} has an empty body, where <${localName}> is expected`);
    if (extra && this.settings.strict) {
      throw new ElementError(`The ${this.name} has <${extra.name}> in its body, after <${entry.name}>`, {
        hint: 'Create the client with { strict: false } to skip it.',
      });
    }
    if (form === 'rpc') return this.readEntry(type, renameAs(type, withPlainAccessors(entry)));
    if (isElementOf(type, entry)) return this.readEntry(type, entry);
    const { namespace } = elementNameOf(type);
    const found = `<${entry.localName}> in ${entry.namespace || 'no namespace'}`;
    throw new ElementError(`The ${this.name} has ${found}, and not <${localName}> in ${namespace || 'no namespace'}`);
  }

  private readonly readEntry = (type: MessageClass, entry: XmlElement): object => {
    const { persister, strict } = this.settings;
    return readEntry(persister, type, entry, { strict, name: `the ${this.name}` });
  };
}

function isBlank(bytes: Uint8Array): boolean {
  return new TextDecoder().decode(bytes).trim() === '';
}

/** Gives an element the name of a class's root. In SOAP the name of an rpc reply's wrapper has no meaning. */
function renameAs(type: MessageClass, element: XmlElement): XmlElement {
  const { namespace, localName } = elementNameOf(type);
  if (!isElementOf(type, element)) Object.assign(element, { name: localName, localName, namespace });
  return element;
}

/** The accessors of parts are in no namespace (R2735), but some servers put them in that of the wrapper. */
function withPlainAccessors(wrapper: XmlElement): XmlElement {
  const result = wrapper.element(RPC_RESULT.localName, RPC_RESULT.namespace);
  wrapper.children = wrapper.children.filter((child) => child !== result);
  for (const accessor of wrapper.elements(undefined, wrapper.namespace)) {
    Object.assign(accessor, { name: accessor.localName, namespace: '' });
  }
  return wrapper;
}
