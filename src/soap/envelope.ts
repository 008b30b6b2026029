// https://www.w3.org/TR/2000/NOTE-SOAP-20000508/#_Toc478383494 and https://www.w3.org/TR/soap12-part1/#soapenv
import { AnyElement, Root, annotate, schemaOf } from '../index.js';
import type { Class, Persister, QName, ReadOptions, XmlElement } from '../index.js';
import type { MessageClass, SoapVersion } from './port.js';

const ENVELOPE_NAMESPACES: Record<SoapVersion, string> = {
  '1.1': 'http://schemas.xmlsoap.org/soap/envelope/',
  '1.2': 'http://www.w3.org/2003/05/soap-envelope',
};

const isEnvelopeNamespace = (namespace: string): boolean => Object.values(ENVELOPE_NAMESPACES).includes(namespace);

export interface Envelope {
  readonly headers: readonly XmlElement[];
  readonly body: XmlElement;
  readonly fault: XmlElement | undefined;
}

/** The entries are XML. The envelope declares no default namespace, so each means what it means alone. */
export function writeEnvelope(version: SoapVersion, headers: readonly string[], body: readonly string[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<soap:Envelope xmlns:soap="${ENVELOPE_NAMESPACES[version]}">`,
    headers.length ? `<soap:Header>${headers.join('')}</soap:Header>` : '',
    `<soap:Body>${body.join('')}</soap:Body>`,
    '</soap:Envelope>',
  ].join('');
}

/** Takes any document, so that the persister's own provider and limits apply to it. */
class AnyDocument {
  children: XmlElement[] = [];
}
annotate(AnyDocument, { children: AnyElement() }, Root({ strict: false }));

/** Gives `undefined` for other XML. Either version is taken, since a server says in its own that it wants another. */
export function readEnvelope(persister: Persister, bytes: Uint8Array, options: ReadOptions): Envelope | undefined {
  const { children } = persister.read(AnyDocument, bytes, { ...options, validation: 'binding' });
  const [header, body] = ['Header', 'Body'].map((name) =>
    children.find(({ localName, namespace }) => localName === name && isEnvelopeNamespace(namespace)),
  );
  return body && { headers: header?.elements() ?? [], body, fault: body.element('Fault', body.namespace) };
}

/** The name of the element that a class stands for. */
export function elementNameOf(type: MessageClass): QName {
  const { name, namespace } = schemaOf(type as Class);
  return { namespace: namespace?.reference ?? '', localName: name };
}

export function isElementOf(type: MessageClass, element: XmlElement): boolean {
  const { namespace, localName } = elementNameOf(type);
  return element.localName === localName && element.namespace === namespace;
}

/** Reads a header, a body or a detail. SOAP's own attributes, such as `mustUnderstand`, are seldom in its schema. */
export function readEntry(persister: Persister, type: MessageClass, entry: XmlElement, options: ReadOptions): object {
  const { attributes } = entry;
  const declared = schemaOf(type as Class).attributes;
  const isDeclared = (localName: string): boolean => declared.some(({ name }) => name.endsWith(`:${localName}`));
  entry.attributes = attributes.filter(
    ({ namespace, localName }) => !isEnvelopeNamespace(namespace) || isDeclared(localName),
  );
  try {
    return persister.read(type as Class<object>, entry, options);
  } finally {
    entry.attributes = attributes;
  }
}
