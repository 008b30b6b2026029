import { ElementError } from '../../errors/errors.js';
import { isBlank } from '../../stream/characters.js';
import { END, TEXT } from '../../stream/reader/xml-reader.js';
import { appendText, copyAttribute } from '../../stream/tree/read-element.js';
import { UNSET, type Body, type Node, type Values } from '../binding/model.js';
import { Memory } from '../write/memory.js';
import { followPlan } from './follow-plan.js';
import { findPlan, learnPlan } from './plan.js';
import { readNode } from './read-node.js';
import { readText } from './read-text.js';
import type { Source } from './source.js';
import { addEntry, store } from './store.js';
import { reportAttribute, reportElement, reportText } from './unknown.js';

/** Reads the attributes and content of the element whose start tag the reader stands on. */
export function readBody(source: Source, body: Body, values: Values, strict: boolean): void {
  const { reader } = source;
  const { attributes, mark } = reader;
  const { scope } = reader.namespaces;
  const memory = body.keepsOrder || body.anyAttribute ? new Memory(reader) : undefined;
  for (let i = 0; i < attributes.length; i++) {
    const attribute = attributes[i];
    const leaf = body.findAttribute(attribute.localName, attribute.namespace);
    if (leaf !== undefined && values[leaf.field.index] === undefined) {
      values[leaf.field.index] = leaf.scalar.convert(source, attribute.value, scope, mark, attribute.name);
    } else if (body.anyAttribute) {
      addEntry(values, body.anyAttribute.index, memory!.keep(copyAttribute(attribute)));
    } else {
      reportAttribute(source, attribute, strict, body.title, body);
    }
  }
  const { text } = body;
  if (text === undefined) readChildren(source, body, values, strict, memory);
  else values[text.field.index] = text.scalar.convert(source, readText(source, strict, text.field.title), scope, mark);
}

/** Reads up to the end tag. A plan takes as many children as it can foresee, and this loop takes each that it cannot. */
export function readChildren(source: Source, body: Body, values: Values, strict: boolean, memory?: Memory): void {
  const { reader, text } = source;
  const { namespace } = reader;
  const { mixed } = body;
  let plan = text && findPlan(body, text, namespace);
  for (;;) {
    if (plan !== undefined) followPlan(source, plan, values, strict, readChildren);
    const token = mixed === undefined ? reader.nextTag() : reader.next();
    if (token === END) break;
    if (token === TEXT) {
      if (mixed !== undefined) appendText((values[mixed.index] ??= []) as unknown[], reader.text);
      else if (!isBlank(reader.text)) reportText(source, strict, body.title);
      continue;
    }
    const node = body.findNode(reader.localName, reader.namespace, namespace, values);
    const isRepeated = node !== undefined && !node.repeats && values[node.field.index] !== undefined;
    if (node === undefined || (isRepeated && node.isIndexed)) {
      reportElement(source, strict, body.title, body, namespace);
    } else if (isRepeated) {
      refuseRepeated(source, node);
    } else {
      node.lastNamespace = reader.namespace;
      const value = readNode(source, node, strict, values);
      store(values, node, value);
      if (body.keepsOrder) memory!.note(node, value);
    }
    if (text !== undefined) plan ??= learnPlan(body, text, namespace);
  }
  const parts = mixed && source.prepare && (values[mixed.index] as unknown[] | undefined);
  if (parts) values[mixed.index] = parts.map((part) => (typeof part === 'string' ? source.prepare!(part) : part));
}

function refuseRepeated(source: Source, { field }: Node): typeof UNSET {
  const what = field.isStored ? field.title : `the path or entry of ${field.title}`;
  const reason = `<${source.reader.name}> is repeated, but ${what} takes one element`;
  return source.refuse(
    ElementError,
    reason,
    'To keep them all, declare the field with @ElementList({ inline: true }).',
  );
}
