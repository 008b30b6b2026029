import { xs, type XmlElement } from '../../index.js';

/**
 * The JSON for objects that have been read, including the values that `JSON.stringify` refuses or loses. A `bigint`,
 * `NaN` and the infinities become strings, bytes become base64, a `Set` an array, and a `Map` an object, or an array
 * of pairs if its keys are objects.
 */
export function toJson(value: unknown, indent = 0): string {
  return JSON.stringify(value ?? null, (_key, item) => toJsonValue(item), indent);
}

function toJsonValue(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number') return Number.isFinite(value) ? value : xs.double.write(value);
  if (value instanceof Uint8Array) return xs.base64Binary.write(value as Uint8Array<ArrayBuffer>);
  if (value instanceof Set) return [...value];
  if (value instanceof Map) {
    const hasObjectKeys = [...value.keys()].some((key) => typeof key === 'object');
    return hasObjectKeys ? [...value] : Object.fromEntries(value);
  }
  return isXmlElement(value) ? elementToJson(value) : value;
}

/** Not `instanceof`, because a model may have loaded another copy of the package. */
function isXmlElement(value: unknown): value is XmlElement {
  return typeof (value as XmlElement | null)?.namespaceOf === 'function';
}

function elementToJson({ name, namespace, attributes, children }: XmlElement): object {
  const values = Object.fromEntries(attributes.map((attribute) => [attribute.name, attribute.value]));
  return { name, namespace, attributes: values, children };
}
