import { ElementError } from '../../errors/errors.js';
import { isBlank } from '../../stream/characters.js';
import { END, TEXT } from '../../stream/reader/xml-reader.js';
import { appendText, copyAttribute } from '../../stream/tree/read-element.js';
import { type UNSET, type Body, type Node, type Values } from '../binding/model.js';
import { Memory } from '../write/memory.js';
import { followPlan } from './follow-plan.js';
import { findPlan, learnPlan } from './plan.js';
import { readNode } from './read-node.js';
import { readText } from './read-text.js';
import type { Source } from './source.js';
import { store } from './store.js';
import { reportAttribute, reportElement, reportText } from './unknown.js';

/**
 * Reads the attributes and content of the element whose start tag the reader stands on. Each level of nesting has a
 * frame of this and of {@link readChildren} on the stack, so all that does not recurse is done in other functions.
 */
export function readBody(source: Source, body: Body, values: Values, strict: boolean): void {
  const memory = body.keepsOrder || body.anyAttribute ? new Memory(source.reader) : undefined;
  readHead(source, body, values, strict, memory);
  if (body.text === undefined) readChildren(source, body, values, strict, memory);
  if (memory !== undefined && body.keepsOrder) memory.finish(body.wildcard!, values);
}

/** Reads the attributes, and the text if the body has a field for it. */
function readHead(source: Source, body: Body, values: Values, strict: boolean, memory: Memory | undefined): void {
  const { attributes, offset: mark, namespaces } = source.reader;
  const { scope } = namespaces;
  for (let i = 0; i < attributes.length; i++) {
    const attribute = attributes[i];
    const leaf = body.findAttribute(attribute.localName, attribute.namespace);
    if (leaf !== undefined && values[leaf.field.index] === undefined) {
      values[leaf.field.index] = leaf.scalar.convert(source, attribute.value, scope, mark, attribute.name);
    } else if (body.anyAttribute) {
      const kept = (values[body.anyAttribute.index] ??= []) as unknown[];
      // A few are enough to find the memory by, and each costs the collector an entry in a WeakMap.
      kept.push(kept.length < 8 ? memory!.keep(copyAttribute(attribute)) : copyAttribute(attribute));
    } else {
      reportAttribute(source, attribute, strict, body.title, body);
    }
  }
  if (body.text === undefined) return;
  const { field, scalar } = body.text;
  values[field.index] = scalar.convert(source, readText(source, strict, field.title), scope, mark);
}

/** Reads up to the end tag. A plan takes as many children as it can foresee, and this loop takes each that it cannot. */
export function readChildren(source: Source, body: Body, values: Values, strict: boolean, memory?: Memory): void {
  const { namespace } = source.reader;
  let plan = source.text && findPlan(body, source.text, namespace);
  for (;;) {
    if (plan !== undefined) followPlan(source, plan, values, strict, readChildren);
    const node = nextChild(source, body, values, strict, namespace);
    if (node === END) return;
    if (node !== undefined) {
      if (body.keepsOrder) memory!.note(node, source.reader);
      store(values, node, readNode(source, node, strict, values));
    }
    plan ??= source.text && learnPlan(body, source.text, namespace);
  }
}

/** Reads one token. Gives the node if it starts a child that is to be read; text and other children are dealt with. */
function nextChild(
  source: Source,
  body: Body,
  values: Values,
  strict: boolean,
  namespace: string,
): Node | typeof END | undefined {
  const { reader } = source;
  const { mixed } = body;
  const token = mixed === undefined ? reader.nextTag() : reader.next();
  if (token === END) {
    if (mixed !== undefined) prepareTexts(source, values[mixed.index] as unknown[] | undefined);
    return END;
  }
  if (token === TEXT) {
    if (mixed !== undefined) appendText((values[mixed.index] ??= []) as unknown[], reader.text);
    else if (!isBlank(reader.text)) reportText(source, strict, body.title);
    return undefined;
  }
  const node = body.findNode(reader.localName, reader.namespace, namespace, values);
  if (node !== undefined && (node.repeats || values[node.field.index] === undefined)) {
    node.lastNamespace = reader.namespace;
    return node;
  }
  // The body is there to suggest a name from, which non-strict reading does only for a field that is missing.
  const names = strict || body.lacksRequired(values) ? body : undefined;
  if (node === undefined || node.isIndexed) reportElement(source, strict, body.title, names, namespace);
  else refuseRepeated(source, node);
}

function prepareTexts({ prepare }: Source, parts: unknown[] = []): void {
  if (prepare) parts.forEach((part, index) => typeof part === 'string' && (parts[index] = prepare(part)));
}

function refuseRepeated(source: Source, { field }: Node): typeof UNSET {
  if (field.isStored && field.label.kind === 'element' && field.label.alternatives.length > 1) {
    const reason = `<${source.reader.name}> is one too many, as ${field.title} takes a single ${field.wanted}`;
    return source.refuse(ElementError, reason, 'To keep them all, declare the field with @ElementListUnion.');
  }
  const what = field.isStored ? field.title : `the path or entry of ${field.title}`;
  const reason = `<${source.reader.name}> is repeated, but ${what} takes one element`;
  return source.refuse(
    ElementError,
    reason,
    'To keep them all, declare the field with @ElementList({ inline: true }).',
  );
}
