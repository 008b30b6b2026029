import { isLocalName } from './names.js';
import { expected, type Transform } from './transform.js';
import { trim } from './white-space.js';

/** A qualified name that stands in text or in an attribute value, such as `soap:Server`. */
export interface QName {
  /** `''` for none. */
  readonly namespace: string;
  readonly localName: string;
  /** Preferred on writing. Reading sets it, but not enumerably, so that names compare equal whatever their prefix. */
  readonly prefix?: string;
}

export function isQName(value: unknown): value is QName {
  const { namespace, localName } = Object(value) as QName;
  return typeof namespace === 'string' && isLocalName(localName);
}

/** Gives `undefined` for a text that is no qualified name. */
export function splitQName(raw: string): { prefix: string; localName: string } | undefined {
  const text = trim(raw);
  const colon = text.indexOf(':');
  const prefix = colon < 0 ? '' : text.slice(0, colon);
  const localName = text.slice(colon + 1);
  const isValid = isLocalName(localName) && (colon < 0 || isLocalName(prefix));
  return isValid ? { prefix, localName } : undefined;
}

export function qualifiedName(builtIn: string): Transform<QName> {
  return {
    read(text, scope) {
      const { prefix, localName } = splitQName(text) ?? expected(`an xs:${builtIn}`);
      const namespace = scope ? (scope.namespaceOf(prefix) ?? expected('a prefix that is declared')) : '';
      return Object.defineProperty({ namespace, localName }, 'prefix', { value: prefix, writable: true });
    },
    write(value, scope) {
      if (!isQName(value)) expected('{ namespace, localName }');
      const { namespace, localName, prefix: preferred = '' } = value;
      const prefix = scope ? scope.prefixFor(namespace, preferred) : preferred;
      return prefix ? `${prefix}:${localName}` : localName;
    },
    definition: { builtIn },
  };
}
