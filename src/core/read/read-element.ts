// The general reader, which is the reference for the fast path. Each level of nesting has a frame of most of these
// functions on the stack, so whatever does not recurse is done in other modules.
import type { Resolution } from '../../strategy/strategy.js';
import { END } from '../../stream/reader/xml-reader.js';
import { readTree } from '../../stream/tree/read-element.js';
import { keepsUnknown } from '../binding/content.js';
import type { DocumentOrder } from '../binding/document-order.js';
import { UNSET, type Body, type ElementBinding, type EntryContent } from '../binding/model.js';
import { nextChild } from './next-child.js';
import { isNilEntry, readNilEntry } from './nil-entry.js';
import { readAttributes } from './read-attributes.js';
import { beginWrapper, endWrapper, finishEntry } from './read-collection.js';
import { readConverted } from './read-converted.js';
import { beginObject, endObject } from './read-object.js';
import { readOwnText, readValueElement } from './read-value.js';
import { createChildNote, createOrder, endOrder } from './record-order.js';
import type { ElementStart } from './required.js';
import type { Source } from './source.js';
import { inspectStartTag, isOrdinaryTag, refuseUnnamed } from './start-tag.js';
import { createValues, store, type Values } from './values.js';

/** Reads the element whose start tag the reader stands on, and leaves the reader on its end tag. */
export function readElement(source: Source, element: ElementBinding, strict: boolean, parent: Values): unknown {
  let { content } = element;
  let resolution: Resolution | undefined;
  if (!isOrdinaryTag(source, element)) {
    const verdict = inspectStartTag(source, element, strict);
    if (verdict.content === undefined) return verdict.value;
    ({ content, resolution } = verdict);
  }
  source.checker?.bind(content);
  switch (content.kind) {
    case 'value':
      return readValueElement(source, content, strict, resolution);
    case 'object': {
      const start = beginObject(source, element, content, resolution);
      if (start === undefined) return UNSET;
      readBody(source, content.binding.layout.body, start.values, start.strict);
      return endObject(source, content.binding, start, resolution);
    }
    case 'wrapper': {
      const start = beginWrapper(source, element, content, parent, resolution);
      readBody(source, content.layout.body, start.values, strict);
      return endWrapper(source, element, start, resolution);
    }
    case 'entry':
      return readEntry(source, content, strict);
    case 'path': {
      const start: ElementStart = { name: source.reader.name, offset: source.reader.offset };
      readBody(source, content.body, parent, strict);
      return start;
    }
    case 'any':
      return refuseUnnamed(source, element);
    case 'converter':
      return readConverted(source, element, content, resolution, readElement);
    case 'tree':
      return source.checker?.readTree() ?? readTree(source.reader);
  }
}

function readEntry(source: Source, { layout }: EntryContent, strict: boolean): unknown {
  const { offset, name } = source.reader;
  const values = createValues(layout);
  if (isNilEntry(source, layout)) readNilEntry(source, layout, values, strict);
  else readBody(source, layout.body, values, strict);
  return finishEntry(source, layout, values, offset, name);
}

/** Reads the attributes and the content of an element into the values of its fields. */
function readBody(source: Source, body: Body, values: Values, strict: boolean): void {
  const { reader } = source;
  const order = keepsUnknown(body) ? createOrder(reader, reader.namespaces.scope, reader.outerScope) : undefined;
  readAttributes(source, body, values, strict, order);
  const childOrder = body.keepsOrder ? order : undefined;
  if (body.text === undefined) readChildren(source, body, values, strict, reader.namespace, childOrder);
  else values[body.text.field.index] = readOwnText(source, body.text.value, strict);
  if (body.keepsOrder) endOrder(order!, body, values);
}

/** Reads up to the end tag. The fast path takes as many children as it can, and this loop takes each that it cannot. */
export function readChildren(
  source: Source,
  body: Body,
  values: Values,
  strict: boolean,
  namespace: string,
  order: DocumentOrder | undefined,
): void {
  for (;;) {
    source.fastReader?.readChildren(body, values, strict, namespace, order);
    const element = nextChild(source, body, values, strict, namespace);
    if (element === END) return;
    if (element === undefined) continue;
    source.fastReader?.learnChild(body, namespace, element);
    order?.children!.push(createChildNote(element, source.reader));
    store(values, element, readElement(source, element, strict, values));
  }
}
