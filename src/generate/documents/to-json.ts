import { xs, type XmlElement } from '../../index.js';

/**
 * The JSON for objects that have been read, including the values that `JSON.stringify` refuses or loses. A `bigint`,
 * `NaN` and the infinities become strings, bytes become base64, a `Set` an array, and a `Map` an object, or an array
 * of pairs if its keys are objects.
 */
export function toJson(value: unknown, indent = 0): string {
  return JSON.stringify(value ?? null, (_key, held) => plain(held), indent);
}

function plain(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number') return Number.isFinite(value) ? value : xs.double.write(value);
  if (value instanceof Uint8Array) return xs.base64Binary.write(value as Uint8Array<ArrayBuffer>);
  if (value instanceof Set) return [...value];
  if (value instanceof Map) {
    return [...value.keys()].some((key) => typeof key === 'object') ? [...value] : Object.fromEntries(value);
  }
  // The element may be from another copy of the package, which a model has loaded.
  if (typeof (value as XmlElement | null)?.namespaceOf !== 'function') return value;
  const { name, namespace, attributes, children } = value as XmlElement;
  return { name, namespace, attributes: Object.fromEntries(attributes.map((one) => [one.name, one.value])), children };
}
