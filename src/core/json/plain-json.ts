// JSON with no tags, which needs no model.
import { isXmlElement, type XmlElement } from '../../stream/tree/xml-element.js';
import { base64, type Bytes } from '../../transform/bytes.js';
import { writeNumber } from '../../transform/numbers.js';

/** What `JSON.stringify` is given in place of a value that it would refuse or lose. */
export function replaceValue(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number') return Number.isFinite(value) ? value : writeNumber(value);
  if (value instanceof Uint8Array) return base64.write(value as Bytes);
  if (value instanceof Set) return [...value];
  if (value instanceof Map) return hasObjectKeys([...value]) ? [...value] : Object.fromEntries(value);
  return isXmlElement(value) ? plainDataOfElement(value) : value;
}

/** Such a map is an array of pairs, and any other is an object. */
export function hasObjectKeys(pairs: readonly (readonly unknown[])[]): boolean {
  return pairs.some(([key]) => typeof key === 'object');
}

/** The children are left as they are. */
export function plainDataOfElement({ name, namespace, attributes, children }: XmlElement): object {
  const values = Object.fromEntries(attributes.map((attribute) => [attribute.name, attribute.value]));
  return { name, namespace, attributes: values, children };
}

/** What a value is once it has been through plain JSON. */
export function plainDataOf(value: unknown): unknown {
  if (typeof value === 'string') return value;
  return JSON.parse(JSON.stringify(value, (_key, item) => replaceValue(item)) ?? 'null');
}
