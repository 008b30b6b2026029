// `xsi:type` and `xsi:nil`. Each is taken from the reader's attributes, unless the class binds it itself.
// https://www.w3.org/TR/xmlschema-1/#Instance_Document_Constructions
import { ElementError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { localNameOf, prefixOf } from '../../stream/characters.js';
import { XSI } from '../../stream/namespaces.js';
import type { XmlReader } from '../../stream/reader/xml-reader.js';
import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import type { Content, Node, UNSET } from '../binding/model.js';
import type { Source } from './source.js';

export function hasInstanceAttributes({ attributes }: XmlReader): boolean {
  for (let i = 0; i < attributes.length; i++) if (attributes[i].namespace === XSI) return true;
  return false;
}

function find({ attributes }: XmlReader, name: string): XmlAttribute | undefined {
  return attributes.find(({ namespace, localName }) => namespace === XSI && localName === name);
}

function take(reader: XmlReader, attribute: XmlAttribute, { layout }: Content): boolean {
  if (layout?.body.findAttribute(attribute.localName, XSI)) return false;
  reader.attributes = reader.attributes.filter((other) => other !== attribute);
  return true;
}

export function takeNil(reader: XmlReader, content: Content): boolean {
  const nil = find(reader, 'nil');
  const isTaken = nil && /^\s*(true|1|false|0)\s*$/i.test(nil.value) && take(reader, nil, content);
  if (!isTaken || !/t|1/i.test(nil.value)) return false;
  // A nil element may have the attributes of its type. They are not unknown, though `null` cannot hold them.
  const body = content.layout?.body;
  reader.attributes = reader.attributes.filter((one) => !body?.findAttribute(one.localName, one.namespace));
  return true;
}

/** Gives the content of the class that the element names. If it names none that is listed, the element is refused. */
export function takeType(
  source: Source,
  { family, field }: Node,
  content: Content,
  strict: boolean,
): Content | typeof UNSET {
  const { reader } = source;
  const type = find(reader, 'type');
  if (!type) return content;
  const body = content.layout?.body;
  // SOAP names the type of every simple value and list. The declared type decides all the same.
  if (!family && !field.label.converter && !body?.anyAttribute) take(reader, type, content);
  if (!family?.named.length) return content;

  const name = type.value.trim();
  const namespace = reader.namespaces.get(prefixOf(name));
  const isUndeclared = namespace === undefined && name.includes(':') && !body?.ignoresNamespaces;
  const sameName = isUndeclared ? [] : family.named.filter(({ tag }) => tag.localName === localNameOf(name));
  const match =
    sameName.find(({ tag }) => tag.namespace === namespace) ??
    sameName.find(({ tag }) => body?.ignoresNamespaces || tag.namespace === undefined);
  if (match) {
    content = family.contentOf(match.type);
    take(reader, type, content);
  } else if (family.named.length > 1 || (strict && !body?.anyAttribute)) {
    const choices = family.named.map(({ tag }) => (tag.namespace ? `{${tag.namespace}}` : '') + tag.localName);
    const reason = `${type.name}=${show(name)} names no type that ${field.title} can hold`;
    const hint = isUndeclared
      ? `The prefix ${prefixOf(name)} is not declared.`
      : `Expected one of ${choices.join(', ')}, or list its class in @Subtypes.`;
    return source.refuse(ElementError, reason, hint, { attribute: type.name });
  }
  return content;
}
