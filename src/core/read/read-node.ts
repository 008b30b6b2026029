// What a start tag can say of its element before its content is read: a reference, a subclass, or nil.
import {
  ElementError,
  PersistenceError,
  ValueRequiredError,
  CycleError,
  reasonOf,
  type ErrorKind,
} from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isKindOf, type Resolution } from '../../strategy/strategy.js';
import { isBlank, localNameOf, prefixOf } from '../../stream/characters.js';
import { XSI } from '../../stream/namespaces.js';
import { createAttribute } from '../../stream/reader/attributes.js';
import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import type { Content, Node, Values } from '../binding/model.js';
import { TREE_CONTENT } from '../content/tree-content.js';
import { readText } from './read-text.js';
import type { Source } from './source.js';
import { reportAttribute } from './unknown.js';

/** Reads the element whose start tag the reader stands on. */
export function readNode(source: Source, node: Node, strict: boolean, parent: Values): unknown {
  let { content } = node;
  let resolution: Resolution | undefined;
  if (node.declared !== undefined) {
    try {
      resolution = consult(source, node);
    } catch (cause) {
      if (cause instanceof PersistenceError)
        return source.refuse(cause.constructor as ErrorKind, cause.reason, cause.hint);
      return source.refuse(PersistenceError, `The strategy threw: ${reasonOf(cause)}`, undefined, { cause });
    }
    if (resolution?.value !== undefined) return readReference(source, node, resolution.value, strict);
    if (resolution?.type) content = node.family!.contentOf(resolution.type);
  }
  for (const attribute of source.reader.attributes) {
    if (attribute.namespace === XSI && content !== TREE_CONTENT)
      return readInstance(source, node, content, strict, parent, resolution);
  }
  return content.read(source, node, strict, parent, resolution);
}

/** Shows the start tag to the strategy, and leaves the reader with the attributes that come back. */
function consult(source: Source, { declared, family }: Node): Resolution | undefined {
  const { reader } = source;
  const originals = new Map(reader.attributes.map((attribute) => [attribute.name, attribute]));
  const attributes = new Map(reader.attributes.map(({ name, value }) => [name, value]));
  const resolution = source.options.strategy.read(declared!, { name: reader.localName, attributes }, source.session);
  if (resolution?.type && !isKindOf(resolution.type, family?.base)) {
    throw new ElementError(`${declared!.field} cannot hold a ${resolution.type.name}`);
  }
  reader.attributes = [...attributes].map(([name, value]) => {
    const namespace = name.includes(':') ? (reader.namespaces.get(prefixOf(name)) ?? '') : '';
    return { ...(originals.get(name) ?? { ...createAttribute(name, value), namespace }), value };
  });
  return resolution;
}

function readReference(source: Source, node: Node, value: unknown, strict: boolean): unknown {
  // While errors are being gathered, the element referred to may be one that failed.
  if (node.content.accepts(value) || source.lastErrorMark >= 0)
    return readEmpty(source, node, value, strict, 'a reference');
  return source.refuse(CycleError, `${node.field.title} cannot hold ${show(value)}, to which this refers`);
}

function readEmpty(source: Source, { field }: Node, value: unknown, strict: boolean, what: string): unknown {
  const { attributes, mark, name } = source.reader;
  for (const attribute of attributes) reportAttribute(source, attribute, strict, what);
  if (isBlank(readText(source, true, what))) return value;
  return source.fail(ElementError, `<${name}>, for ${field.title}, is ${what}, and so must be empty`, mark);
}

/** Acts on `xsi:type` and `xsi:nil`, unless the class binds them itself. https://www.w3.org/TR/xmlschema-1/#Instance_Document_Constructions */
function readInstance(
  source: Source,
  node: Node,
  content: Content,
  strict: boolean,
  parent: Values,
  resolution?: Resolution,
): unknown {
  const { reader } = source;
  const find = (name: string): XmlAttribute | undefined =>
    reader.attributes.find(({ namespace, localName }) => namespace === XSI && localName === name);
  const consume = (attribute: XmlAttribute): void => {
    const isBound = content.layout?.body.findAttribute(attribute.localName, XSI);
    if (!isBound) reader.attributes = reader.attributes.filter((other) => other !== attribute);
  };

  const type = find('type');
  const named = node.family?.named;
  if (type && named?.length) {
    const name = type.value.trim();
    const namespace = reader.namespaces.get(prefixOf(name));
    const sameName = named.filter(({ tag }) => tag.localName === localNameOf(name));
    const isLax = content.layout?.body.ignoresNamespaces;
    const match =
      sameName.find(({ tag }) => tag.namespace === namespace) ??
      sameName.find(({ tag }) => isLax || tag.namespace === undefined);
    if (match) {
      content = node.family!.contentOf(match.type);
      consume(type);
    } else if (named.length > 1 || (strict && !content.layout?.body.anyAttribute)) {
      const choices = named.map(({ tag }) => (tag.namespace ? `{${tag.namespace}}` : '') + tag.localName).join(', ');
      const reason = `${type.name}=${show(name)} names no type that ${node.field.title} can hold`;
      return source.refuse(ElementError, reason, `Expected one of ${choices}, or list its class in @Subtypes.`, {
        attribute: type.name,
      });
    }
  } else if (type && !node.family && !node.field.label.converter && !content.layout?.body.anyAttribute) {
    // SOAP names the type of every simple value and list. The declared type decides all the same.
    consume(type);
  }

  const nil = find('nil');
  if (nil && !content.layout?.body.findAttribute('nil', XSI) && /^\s*(true|1|false|0)\s*$/i.test(nil.value)) {
    consume(nil);
    if (/t|1/i.test(nil.value)) return readNil(source, node, strict);
  }
  return content.read(source, node, strict, parent, resolution);
}

function readNil(source: Source, node: Node, strict: boolean): unknown {
  const { field } = node;
  if (node.nillable || !(field.required || node.repeats)) return readEmpty(source, node, null, strict, 'nil');
  const reason = `<${source.reader.name}> is nil, but ${field.title} requires a value`;
  return source.refuse(ValueRequiredError, reason, 'Declare the field with { nillable: true }.');
}
