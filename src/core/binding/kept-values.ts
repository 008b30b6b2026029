import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import { findTypeText, type KeptValues } from '../../stream/writer/value-names.js';
import type { DocumentOrder } from './document-order.js';
import { getField, type Body } from './model.js';

/** The kept attributes of an object, and its text if an `xsi:type` among them may make that a name. */
export function keptValuesOf(body: Body, owner: unknown, order: DocumentOrder | undefined): KeptValues {
  const kept = body.anyAttribute && getField(body.anyAttribute, owner);
  const attributes = (Array.isArray(kept) ? kept : kept instanceof Set ? [...kept] : []) as XmlAttribute[];
  const textField = findTypeText(attributes) === undefined ? undefined : (body.mixed ?? body.text?.field);
  const held = textField && getField(textField, owner);
  return { scope: order?.scope, attributes, text: Array.isArray(held) ? held[0] : held };
}
