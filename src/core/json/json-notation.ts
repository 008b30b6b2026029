import { TransformError } from '../../errors/errors.js';
import { findTransform } from '../../transform/built-in.js';
import type { Class } from '../../transform/transform.js';
import type { Notation } from '../objects/notation.js';
import { ORDER_TAG, SIMPLE_TYPES_TAG } from '../objects/tags.js';
import { restoreOrders } from './kept-order.js';
import { scopeOfPrefixes } from './prefixes.js';
import { restoreSimpleTypes } from './simple-types.js';
import { isTreeData, treeOfData } from './tree.js';
import { valueOfJson, valueOfJsonKey } from './simple-values.js';
import { readStored, type XmlCodec } from './stored-xml.js';

const TYPES_HINT = 'Make the JSON with toJson(value, { types: true }).';

function toOpaque(type: Class, data: unknown): unknown {
  const transform = findTransform(type);
  if (transform) return valueOfJson(transform, data);
  if (type === Object || data instanceof type) return data;
  throw new TransformError(`only a converter or a matcher can make a ${type.name}`, { hint: TYPES_HINT });
}

export function jsonNotation(codec: XmlCodec): Notation {
  return {
    tags: {
      readText: (transform, text, prefixes) => transform.read(text, scopeOfPrefixes(prefixes)),
      readXml: (form, xml) => readStored(codec, form, xml),
      restoreNotes(binding, object, fields) {
        if (fields.has(ORDER_TAG)) restoreOrders(binding, object, fields.get(ORDER_TAG));
        if (fields.has(SIMPLE_TYPES_TAG)) restoreSimpleTypes(binding, object, fields.get(SIMPLE_TYPES_TAG));
      },
    },
    setsUnboundFields: false,
    ambiguityHint: `${TYPES_HINT} For the root, pass it your roots too.`,
    toValue: valueOfJson,
    toKey: valueOfJsonKey,
    toOpaque,
    isTree: isTreeData,
    toTree: treeOfData,
  };
}
