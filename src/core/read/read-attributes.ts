import { copyAttribute } from '../../stream/tree/read-element.js';
import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import { setOrigin, type DocumentOrder } from '../binding/document-order.js';
import { findAttribute } from '../binding/lookup.js';
import type { Body } from '../binding/model.js';
import { convertText } from './read-value.js';
import type { Source } from './source.js';
import { reportAttribute } from './unknown.js';
import type { Values } from './values.js';

/** A few kept attributes are enough to find the order of their element by. */
const MAX_WITH_ORIGIN = 8;

/** Reads the attributes of the start tag that the reader stands on. */
export function readAttributes(
  source: Source,
  body: Body,
  values: Values,
  strict: boolean,
  order: DocumentOrder | undefined,
): void {
  const { attributes, offset, namespaces } = source.reader;
  const { scope } = namespaces;
  for (let i = 0; i < attributes.length; i++) {
    const attribute = attributes[i];
    const binding = findAttribute(body, attribute.localName, attribute.namespace);
    if (binding !== undefined && values[binding.field.index] === undefined) {
      values[binding.field.index] = convertText(source, binding.value, attribute.value, scope, offset, attribute.name);
    } else if (body.anyAttribute) {
      keep((values[body.anyAttribute.index] ??= []) as XmlAttribute[], attribute, order!);
    } else {
      reportAttribute(source, attribute, strict, body.displayName, body);
    }
  }
}

function keep(kept: XmlAttribute[], attribute: XmlAttribute, order: DocumentOrder): void {
  const copy = copyAttribute(attribute);
  if (kept.length < MAX_WITH_ORIGIN) setOrigin(copy, order);
  kept.push(copy);
}
