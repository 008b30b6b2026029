import { AttributeError } from '../../errors/errors.js';
import { localNameOf } from '../../stream/characters.js';
import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import type { PlainValue } from '../../stream/writer/text-sink.js';
import { declareUsed, writeAttributes } from '../../stream/writer/write-element.js';
import { getField, type Body, type Leaf, type Member } from '../binding/model.js';
import { memoryOf } from './memory.js';
import { isPathNeeded } from './path-needed.js';
import type { Pause, Target } from './target.js';
import { entriesOf, toArray, writeEntries } from './write-entries.js';
import { refuseMissing, writeValue } from './write-value.js';

/** The values of the members in the order of a document, where that is remembered. */
type Arranged = [Member, unknown][];

/**
 * Writes the attributes and content of the element that has just been opened. After a pause, it goes on `from` a member.
 * Each level of nesting has a frame of this on the stack, so all that does not recurse is done in other functions.
 */
export function writeBody(target: Target, body: Body, owner: unknown, from = 0, arranged?: Arranged): Pause {
  if (from === 0) arranged = writeHead(target, body, owner);
  for (let i = from; i < (arranged ?? body.members).length; i++) {
    const member = arranged === undefined ? body.members[i] : arranged[i][0];
    target.field = member.field;
    const value = arranged === undefined ? getField(member.field, owner) : arranged[i][1];
    let pause: Pause = undefined;
    if (value === undefined || value === null) writeAbsent(target, body, member, value);
    else if (member.repeats) pause = writeEntries(target, body, member, entriesOf(member.field, value));
    else if (member.path === undefined || isPathNeeded(body, member, owner))
      pause = writeValue(target, body, member, value);
    if (pause) return resume(pause, target, body, owner, i + 1, arranged);
  }
}

function resume(pause: Promise<void>, ...rest: Parameters<typeof writeBody>): Pause {
  return pause.then(() => writeBody(...rest));
}

/** Writes the attributes and the text. */
function writeHead(target: Target, body: Body, owner: unknown): Arranged | undefined {
  const { writer } = target;
  const { attributes, text } = body;
  for (let i = 0; i < attributes.length; i++) {
    const value = textOf(target, attributes[i], owner);
    if (value !== undefined) writer.attribute(attributes[i].tag, value);
  }
  if (body.anyAttribute !== undefined) writeKeptAttributes(target, body, owner);
  if (text !== undefined) writer.text(textOf(target, text, owner) ?? '', text.scalar.data);
  if (body.mixed !== undefined) writer.keepVerbatim();
  return body.keepsOrder ? memoryOf(body, owner)?.arrange(body, owner, writer) : undefined;
}

function writeAbsent(target: Target, body: Body, member: Member, value: null | undefined): void {
  const { field, keepsNull, nodes } = member;
  const isNil = keepsNull || (value === null && !member.repeats && nodes.some(({ nillable }) => nillable));
  if (isNil) writeValue(target, body, member, null);
  else if (field.required) refuseMissing(value);
}

function textOf(target: Target, { field, scalar }: Leaf, owner: unknown): PlainValue | undefined {
  target.field = field;
  const value = getField(field, owner);
  if (value !== undefined && value !== null) return scalar.format(target, value);
  if (field.required && scalar.empty === undefined) refuseMissing(value);
  return scalar.empty;
}

function writeKeptAttributes(target: Target, body: Body, owner: unknown): void {
  const field = (target.field = body.anyAttribute!);
  const kept = toArray(entriesOf(field, getField(field, owner) ?? [])) as XmlAttribute[];
  const scope = memoryOf(body, owner)?.scope;
  for (const { name, namespace, value } of kept) {
    const rival = body.findAttribute(localNameOf(name), target.writer.tagOf(name, namespace).namespace ?? '');
    if (rival) throw new AttributeError(`The attribute ${name} would be read back into ${rival.field.title}`);
    declareUsed(target.writer, value, scope);
  }
  writeAttributes(target.writer, kept);
}
