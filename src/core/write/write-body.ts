import {
  AttributeError,
  ElementError,
  PersistenceError,
  TextError,
  TransformError,
  ValueRequiredError,
} from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { localNameOf } from '../../stream/characters.js';
import type { XmlAttribute, XmlElement } from '../../stream/tree/xml-element.js';
import type { PlainValue } from '../../stream/writer/text-sink.js';
import { declareUsed, writeAttributes } from '../../stream/writer/write-element.js';
import { getField, type Body, type Field, type Leaf, type Member, type Node } from '../binding/model.js';
import { chooseNode } from './choose.js';
import { memoryOf } from './memory.js';
import { XSI_NIL, type Pause, type Target } from './target.js';

type Entries = Iterable<unknown> | AsyncIterable<unknown>;

/** Writes the attributes and content of the element that has just been opened. */
export function writeBody(target: Target, body: Body, owner: unknown): Pause {
  const { writer } = target;
  const { attributes, text } = body;
  for (let i = 0; i < attributes.length; i++) {
    const value = textOf(target, attributes[i], owner);
    if (value !== undefined) writer.attribute(attributes[i].tag, value);
  }
  if (body.anyAttribute !== undefined) writeKeptAttributes(target, body, owner);
  if (text !== undefined) return writer.text(textOf(target, text, owner) ?? '', text.scalar.data);
  if (body.mixed !== undefined) writer.keepVerbatim();
  return writeMembers(
    target,
    body,
    owner,
    body.keepsOrder ? memoryOf(body, owner)?.arrange(body, owner) : undefined,
    0,
  );
}

function textOf(target: Target, { field, scalar }: Leaf, owner: unknown): PlainValue | undefined {
  target.field = field;
  const value = getField(field, owner);
  if (value !== undefined && value !== null) return scalar.format(target, value);
  if (field.required && scalar.empty === undefined) refuseMissing(value);
  return scalar.empty;
}

function refuseMissing(value: unknown): never {
  const hint = `Give it a value, or declare the field with { ${value === null ? 'nillable: true' : 'required: false'} }.`;
  throw new ValueRequiredError(`It is required, but is ${Array.isArray(value) ? 'empty' : value}`, { hint });
}

function writeKeptAttributes(target: Target, body: Body, owner: unknown): void {
  const field = (target.field = body.anyAttribute!);
  const kept = [...(entriesOf(field, getField(field, owner) ?? []) as Iterable<XmlAttribute>)];
  const scope = memoryOf(body, owner)?.scope;
  for (const { name, namespace, value } of kept) {
    const rival = body.findAttribute(localNameOf(name), target.writer.tagOf(name, namespace).namespace ?? '');
    if (rival) throw new AttributeError(`The attribute ${name} would be read back into ${rival.field.title}`);
    declareUsed(target.writer, value, scope);
  }
  writeAttributes(target.writer, kept);
}

/** Writes the members in their declared order, or else the values that have been `arranged`. */
function writeMembers(
  target: Target,
  body: Body,
  owner: unknown,
  arranged: [Member, unknown][] | undefined,
  from: number,
): Pause {
  const { members } = body;
  for (let i = from; i < (arranged ?? members).length; i++) {
    const member = arranged === undefined ? members[i] : arranged[i][0];
    const field = (target.field = member.field);
    const value = arranged === undefined ? getField(field, owner) : arranged[i][1];
    let pause: Pause = undefined;
    if (value === undefined || value === null) {
      const isNil =
        member.keepsNull || (value === null && !field.collection && member.nodes.some(({ nillable }) => nillable));
      if (isNil) writeValue(target, body, member, null);
      else if (field.required) refuseMissing(value);
    } else if (member.repeats) {
      pause = writeEntries(target, body, member, entriesOf(field, value));
    } else if (member.path === undefined || isPathNeeded(body, member, owner)) {
      pause = writeValue(target, body, member, value);
    }
    if (pause) return pause.then(writeMembers.bind(undefined, target, body, owner, arranged, i + 1));
  }
}

/** An element of a path is written if it holds something, or if a later index does. */
function isPathNeeded({ nodesByName, members }: Body, member: Member, owner: unknown): boolean {
  const siblings = nodesByName.get(member.nodes[0].tag.localName)!;
  if (siblings.length === 1) return holdsAnything(member.path!, owner);
  const later = members.slice(members.indexOf(member)).filter(({ nodes }) => nodes[0].name === member.nodes[0].name);
  return later.some(({ path }) => path && holdsAnything(path, owner));
}

/** A required field counts, so that its absence is reported. */
function holdsAnything({ attributes, text, members, anyAttribute }: Body, owner: unknown): boolean {
  const holds = (field: Field, repeats?: boolean): boolean => {
    const value = getField(field, owner);
    if (field.required || value == null) return field.required || (value === null && !!field.label.nillable);
    const { size, length } = (repeats ? (field.collection!.entriesOf(value) ?? {}) : {}) as {
      size?: number;
      length?: number;
    };
    return (size ?? length) !== 0;
  };
  return (
    [...attributes, ...(text ? [text] : [])].some(({ field, scalar }) => scalar.empty !== undefined || holds(field)) ||
    members.some(({ field, path, repeats }) => (path ? holdsAnything(path, owner) : holds(field, repeats))) ||
    (!!anyAttribute && holds(anyAttribute, true))
  );
}

export function entriesOf({ collection }: Field, value: unknown): Entries {
  const entries = collection!.entriesOf(value);
  if (entries === undefined) throw new TransformError(`${show(value)} is not ${collection!.noun}`);
  return entries;
}

function writeEntries(target: Target, body: Body, member: Member, entries: Entries): Pause {
  if (!Array.isArray(entries)) {
    if (target.stream) return streamEntries(target, body, member, entries, 0);
    if (!(Symbol.iterator in entries)) throw new PersistenceError('Only writeStream can write an async iterable');
    entries = [...entries];
  }
  const list = entries as unknown[];
  for (let i = 0; i < list.length; i++) {
    const pause = writeEntry(target, body, member, list[i], i) ?? target.stream?.();
    if (pause) return pause.then(streamEntries.bind(undefined, target, body, member, list.slice(i + 1), i + 1));
  }
  endEntries(target, member, list.length);
}

async function streamEntries(
  target: Target,
  body: Body,
  member: Member,
  entries: Entries,
  count: number,
): Promise<void> {
  for await (const entry of entries) {
    const pause = writeEntry(target, body, member, entry, count++);
    if (pause) await pause;
    const wait = target.stream!();
    if (wait) await wait;
  }
  endEntries(target, member, count);
}

function writeEntry(target: Target, body: Body, member: Member, entry: unknown, index: number): Pause {
  const wasText = index > 0 && target.wasText;
  target.field = member.field;
  target.index = index;
  target.wasText = member.field === body.mixed && typeof entry === 'string';
  if (!target.wasText) return writeValue(target, body, member, entry);
  if (wasText || entry === '')
    throw new TextError('Empty or adjacent texts would not be read back as they are', { hint: 'Join them.' });
  target.writer.text(entry as string);
}

function endEntries(target: Target, { field }: Member, count: number): void {
  target.field = field;
  target.index = -1;
  target.wasText = false;
  if (count === 0 && field.required) refuseMissing([]);
}

/** Writes one element. */
function writeValue(target: Target, body: Body, member: Member, value: unknown): Pause {
  const { writer } = target;
  let node = member.nodes[0];
  if (member.nodes.length > 1 || node.tagged) {
    node = chooseNode(member, value);
    if (node.tagged) ({ value } = value as { value: unknown });
  }
  if (value === undefined || value === null) return writeNull(target, node);
  const { scalar } = node;
  if (scalar === undefined) {
    if (node.name === '*') assertUnclaimed(target, body, node, value as XmlElement);
    return node.content.write(target, node, value);
  }
  if (!scalar.data && scalar.isPlain(value) && writer.leaf(node.tag, value)) return;
  writer.open(node.tag);
  writer.text(scalar.format(target, value), scalar.data);
  writer.close();
}

function writeNull({ writer }: Target, node: Node): void {
  if (!node.nillable) refuseMissing(null);
  writer.open(node.tag);
  if (!(node.emptyIsNull && node.content.isNeverEmpty)) writer.attribute(XSI_NIL, 'true');
  writer.close();
}

function assertUnclaimed(
  { writer }: Target,
  body: Body,
  wildcard: Node,
  { name, localName, namespace }: XmlElement,
): void {
  const { field } = body.findNode(localName, namespace, writer.namespace, []) ?? wildcard;
  if (field !== wildcard.field) throw new ElementError(`The element <${name}> would be read back into ${field.title}`);
}
