// A simple element whose `xsi:type` gives it attributes, or says what its text means.
import { copyString, localNameOf, prefixOf } from '../../stream/characters.js';
import { XSI } from '../../stream/namespaces.js';
import type { XmlReader } from '../../stream/reader/xml-reader.js';
import { isQName, type QName } from '../../transform/qualified-name.js';
import { dependsOnType } from '../binding/depends-on-type.js';
import type { TypedTag } from '../binding/instance-notes.js';
import {
  UNSET,
  type ElementBinding,
  type ObjectContent,
  type TextBinding,
  type ValueBinding,
} from '../binding/model.js';
import { findMember, findSimpleType, isNameAttribute } from '../binding/named-types.js';
import { findInstanceAttribute, parseNil } from './instance-attributes.js';
import { readAttributes } from './read-attributes.js';
import { beginObject, endObject } from './read-object.js';
import { convertText, readText } from './read-value.js';
import { createOrder } from './record-order.js';
import type { Source } from './source.js';
import { withTypedTag } from './typed-tags.js';

/** A name with no prefix, alone or in a list. */
const HAS_BARE_NAME = /(?:^|\s)[^\s:]+(?:\s|$)/;

/**
 * For an element whose text has `simpleSubtypes`. Gives `undefined`, having read nothing, unless its `xsi:type` is to
 * be kept. `readNil` reads the element if it is nil.
 */
export function tryReadTypedValue(
  source: Source,
  element: ElementBinding,
  strict: boolean,
  readNil: () => unknown,
): unknown {
  const { reader } = source;
  const { content, field } = element;
  const type = findTypeName(reader);
  if (type === undefined) return undefined;
  const isNil = parseNil(findInstanceAttribute(reader, 'nil')?.value ?? '');
  if (content.kind === 'object') return isNil ? undefined : tryReadTypedObject(source, element, content, type);

  const binding = content as ValueBinding;
  const attributes = reader.attributes.filter(({ namespace }) => namespace !== XSI);
  const isNeeded = attributes.length > 0 ? isListed(binding, type) : !isNil && dependsOnType(binding.transform);
  // The checker has made sure of the type, and a key may depend on it.
  if (!isNeeded && (source.checker === undefined || (isNil && attributes.length === 0))) return undefined;
  const needsDefaultNamespace = attributes.some(
    ({ localName, value }) =>
      isNameAttribute(field.label.contact.scannedClass, type, localName) && HAS_BARE_NAME.test(value),
  );
  const tag = { elementName: element.name, type, attributes, scope: reader.namespaces.scope, needsDefaultNamespace };
  if (!isNil) return readTypedText(source, { field, value: binding }, tag, strict);
  reader.attributes = [];
  return withTypedTag(source, readNil(), tag);
}

function findTypeName(reader: XmlReader): QName | undefined {
  const name = findInstanceAttribute(reader, 'type')?.value.trim();
  if (name === undefined) return undefined;
  const prefix = copyString(prefixOf(name));
  const namespace = reader.namespaces.get(prefix);
  const type = { namespace, localName: localNameOf(name), prefix };
  return isQName(type) ? type : undefined;
}

function isListed({ simpleSubtypes }: ValueBinding, { namespace, localName }: QName): boolean {
  return simpleSubtypes!.some((listed) => listed.namespace === namespace && listed.localName === localName);
}

/** A class that has only text stands for a simple root. If it keeps attributes, the `xsi:type` is among those too. */
function tryReadTypedObject(source: Source, element: ElementBinding, content: ObjectContent, type: QName): unknown {
  const { reader } = source;
  const { body } = content.binding.layout;
  if (element.hierarchy!.named.size > 0 || body.attributes.length > 0) return undefined;
  const { scope } = reader.namespaces;
  const order = body.anyAttribute && createOrder(reader, scope, reader.outerScope);
  if (!order) reader.attributes = reader.attributes.filter(({ namespace }) => namespace !== XSI);
  const start = beginObject(source, element, content, undefined);
  if (start === undefined) return UNSET;
  readAttributes(source, body, start.values, start.strict, order);
  const tag = { elementName: '', type, attributes: [], scope };
  start.values[body.text!.field.index] = readTypedText(source, body.text!, tag, start.strict);
  return endObject(source, content.binding, start, undefined);
}

function readTypedText(
  source: Source,
  { field, value: binding }: TextBinding,
  tag: TypedTag,
  strict: boolean,
): unknown {
  const { offset } = source.reader;
  const { elementName, type, scope } = tag;
  const text = readText(source, strict, binding.displayName);
  const named = findSimpleType(field.label.contact.scannedClass, type);
  const member = named && findMember(field, elementName, named, text, scope);
  const value = convertText(source, member ? { ...binding, transform: member } : binding, text, scope, offset);
  return withTypedTag(source, value, { ...tag, text });
}
