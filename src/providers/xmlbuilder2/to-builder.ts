import { create, type XMLBuilder } from 'xmlbuilder2';
import { PersistenceError } from '../../errors/errors.js';
import type { XmlSink } from '../../stream/writer/xml-sink.js';
import { documentOf } from './dom.js';
import { LiveSink } from './live-sink.js';

/** What is needed of a `Persister`. */
interface Writer<Options> {
  writeTo(sink: XmlSink, value: object, options?: Options): void;
}

/**
 * Writes an object as a live xmlbuilder2 element, and returns it. It is appended to `parent`, or else is the root of
 * a new document. If writing fails, `parent` is left as it was. `options` are those of `write`.
 *
 * @example
 * const body = create().ele(SOAP, 'soap:Envelope').ele(SOAP, 'soap:Body');
 * const xml = toBuilder(persister, request, body).end();
 */
export function toBuilder<Options>(
  persister: Writer<Options>,
  value: object,
  parent: XMLBuilder = create(),
  options?: Options,
): XMLBuilder {
  const fragment = documentOf(parent.node).createDocumentFragment();
  persister.writeTo(new LiveSink(fragment, parent.node), value, options);
  try {
    parent.node.appendChild(fragment);
  } catch (cause) {
    throw new PersistenceError(`The node ${parent.node.nodeName} cannot take an element`, {
      hint: 'Pass an element, a fragment, or a document that has no root yet.',
      cause,
    });
  }
  return parent.last();
}
