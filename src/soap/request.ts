import { PersistenceError, XmlElement, create, parseXml, write, type Class, type Persister } from '../index.js';
import { writeEnvelope } from './envelope.js';
import type { Message, MessageClass, SoapVersion } from './port.js';

/** Writes the envelopes of requests. */
export class RequestWriter {
  constructor(
    private readonly version: SoapVersion,
    private readonly persister: Persister,
  ) {}

  write(message: Message, input: object, soapHeaders: readonly object[]): string {
    const headers = soapHeaders.flatMap((header) => this.writeHeaders(header, message));
    const element = this.writeAs(message.body, input);
    const body =
      message.form === 'parts'
        ? parseXml(element)
            .elements()
            .map((part) => write(part))
        : [element];
    return writeEnvelope(this.version, headers, body);
  }

  /** A plain object holds declared headers by their names. */
  private writeHeaders(header: object, { headers: declared = {} }: Message): string[] {
    if (header instanceof XmlElement) return [write(header)];
    if (Object(header) !== header) {
      throw new PersistenceError(
        `A SOAP header must be an object, not ${header === null ? null : `a ${typeof header}`}`,
        {
          hint: 'parseXml makes an XmlElement of a text.',
        },
      );
    }
    if (!isPlainObject(header)) return [this.withoutProlog(this.persister.write(header))];

    return Object.entries(header).flatMap(([name, init]) => {
      if (Object.hasOwn(declared, name)) return init === undefined ? [] : this.writeAs(declared[name], init);
      const names = Object.keys(declared).join(', ') || 'none';
      throw new PersistenceError(`The operation declares no SOAP header ${name}`, {
        hint: `It declares: ${names}. Give any other in an array, as an XmlElement or an instance of a class with @Root.`,
      });
    });
  }

  private writeAs(type: MessageClass, init: object): string {
    return this.withoutProlog(this.persister.write(create(type, init), { type: type as Class }));
  }

  private withoutProlog(document: string): string {
    return document.slice(this.persister.format.prolog?.length).trimStart();
  }
}

/** Also true of an object from another realm, as under Jest. */
function isPlainObject(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
