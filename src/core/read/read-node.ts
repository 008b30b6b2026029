// What a start tag can say of its element before its content is read: a reference, a subclass, or nil.
import {
  CycleError,
  ElementError,
  PersistenceError,
  ValueRequiredError,
  reasonOf,
  type ErrorKind,
} from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isKindOf, type Resolution } from '../../strategy/strategy.js';
import { isBlank, prefixOf } from '../../stream/characters.js';
import { createAttribute } from '../../stream/reader/attributes.js';
import { UNSET, type Content, type Node, type Values } from '../binding/model.js';
import { TREE_CONTENT } from '../content/tree-content.js';
import { hasInstanceAttributes, takeNil, takeType } from './instance-attributes.js';
import { readText } from './read-text.js';
import type { Source } from './source.js';
import { reportAttributeOfEmpty } from './unknown.js';

/** How the element is to be read, or else its value, if the start tag has settled that and the element is consumed. */
type Verdict = { content: Content; resolution?: Resolution } | { content?: undefined; value: unknown };

/** Reads the element whose start tag the reader stands on. */
export function readNode(source: Source, node: Node, strict: boolean, parent: Values): unknown {
  if (node.declared === undefined && !hasInstanceAttributes(source.reader)) {
    return node.content.read(source, node, strict, parent, undefined);
  }
  const verdict = inspect(source, node, strict);
  return verdict.content ? verdict.content.read(source, node, strict, parent, verdict.resolution) : verdict.value;
}

function inspect(source: Source, node: Node, strict: boolean): Verdict {
  if (node.content === TREE_CONTENT) return node;
  let resolution: Resolution | undefined;
  try {
    resolution = node.declared && consult(source, node);
  } catch (cause) {
    if (cause instanceof PersistenceError) source.refuse(cause.constructor as ErrorKind, cause.reason, cause.hint);
    else source.refuse(PersistenceError, `The strategy threw: ${reasonOf(cause)}`, undefined, { cause });
    return { value: UNSET };
  }
  if (resolution?.value !== undefined) return { value: readReference(source, node, resolution.value, strict) };
  const content = takeType(
    source,
    node,
    resolution?.type ? node.family!.contentOf(resolution.type) : node.content,
    strict,
  );
  if (content === UNSET) return { value: UNSET };
  return takeNil(source.reader, content) ? { value: readNil(source, node, strict) } : { content, resolution };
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

function readNil(source: Source, node: Node, strict: boolean): unknown {
  const { field } = node;
  if (node.nillable || !(field.required || node.repeats)) return readEmpty(source, node, null, strict, 'nil');
  const reason = `<${source.reader.name}> is nil, but ${field.title} requires a value`;
  return source.refuse(ValueRequiredError, reason, 'Declare the field with { nillable: true }.');
}

function readEmpty(source: Source, { field }: Node, value: unknown, strict: boolean, what: string): unknown {
  const { attributes, offset: mark, name } = source.reader;
  for (const attribute of attributes) reportAttributeOfEmpty(source, attribute, strict, what);
  if (isBlank(readText(source, true, what))) return value;
  return source.fail(ElementError, `<${name}>, for ${field.title}, is ${what}, and so must be empty`, mark);
}
