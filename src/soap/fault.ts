// https://www.w3.org/TR/2000/NOTE-SOAP-20000508/#_Toc478383507 and https://www.w3.org/TR/soap12-part1/#soapfault
import { PersistenceError, type QName, type XmlElement } from '../index.js';
import { isElementOf } from './envelope.js';
import { SoapFault, type FaultDetails } from './errors.js';
import type { MessageClass } from './port.js';

type ReadEntry = (type: MessageClass, entry: XmlElement) => object;

/** Servers mix the forms of the two versions, and their namespaces, so the children are found by local name alone. */
export function readFault(
  element: XmlElement,
  status: number,
  declared: readonly MessageClass[],
  read: ReadEntry,
): SoapFault {
  const child = (...names: string[]): XmlElement | undefined =>
    names.map((name) => element.element(name)).find(Boolean);
  const [code, ...subcodes] = codesIn(child('faultcode', 'Code'));
  return new SoapFault({
    code: code ?? { namespace: '', localName: '' },
    subcodes,
    reason: reasonIn(child('faultstring', 'Reason')),
    actor: child('faultactor', 'Node', 'Role')?.text.trim(),
    ...readDetail(child('detail', 'Detail'), declared, read),
    status,
    element,
  });
}

function codesIn(code: XmlElement | undefined): QName[] {
  if (!code) return [];
  const value = code.element('Value') ?? code;
  const [, prefix = '', localName] = /^(?:([^:]*):)?(.*)$/s.exec(value.text.trim())!;
  return [{ namespace: value.namespaceOf(prefix) ?? '', localName }, ...codesIn(code.element('Subcode'))];
}

/** SOAP 1.2 may give the reason in several languages. This takes the first. */
function reasonIn(reason: XmlElement | undefined): string {
  return (reason?.element('Text') ?? reason)?.text.trim() ?? '';
}

/** A detail that does not fit its class must not hide the fault. */
function readDetail(
  detail: XmlElement | undefined,
  declared: readonly MessageClass[],
  read: ReadEntry,
): Pick<FaultDetails, 'detail' | 'cause'> {
  for (const entry of detail?.elements() ?? []) {
    const type = declared.find((candidate) => isElementOf(candidate, entry));
    if (!type) continue;
    try {
      return { detail: read(type, entry) };
    } catch (cause) {
      if (!(cause instanceof PersistenceError)) throw cause;
      return { detail, cause };
    }
  }
  return { detail };
}
