// The general writer. Each level of nesting has a frame of most of these functions on the stack, so whatever does not
// recurse is done in other modules.
import type { XmlElement } from '../../stream/tree/xml-element.js';
import { writeTree } from '../../stream/writer/write-element.js';
import type { Entries } from '../binding/collections.js';
import { keepsUnknown } from '../binding/content.js';
import { documentOrderOf } from '../binding/document-order.js';
import type { Body, ElementBinding, Member, ObjectContent } from '../binding/model.js';
import { arrangeMembers, type Arranged } from './arrange.js';
import { chooseElement } from './choose.js';
import { beginEntry, endEntries, entriesOf, toArray } from './entries.js';
import { listedContentOf } from './listed-content.js';
import { isPathNeeded } from './path-needed.js';
import { assertUnclaimed } from './read-back.js';
import { openElement } from './start-tag.js';
import type { BodyWriter, MaybePromise, Target } from './target.js';
import { writeAttributesAndText } from './write-attributes.js';
import { writeConverted } from './write-converted.js';
import { isDeclaredClass, openObject, resolveObject } from './write-object.js';
import { isWrittenAsNull, writeLeaf, writeNull, writeValueElement } from './write-value.js';

/** Writes the whole element of a value that is not `null`. */
export function writeElement(
  target: Target,
  element: ElementBinding,
  value: unknown,
  content = element.content,
): MaybePromise {
  switch (content.kind) {
    case 'value':
      return writeValueElement(target, element, content, value);
    case 'object':
      return writeObject(target, element, content, value, (value as object).constructor);
    case 'wrapper': {
      const entries = entriesOf(element.field, value);
      // The strategy writes the length of an array before its entries.
      const collection = element.field.label.kind === 'array' ? toArray(entries) : value;
      return openElement(target, element, content, collection)
        ? writeRest(target, content.layout.body, collection)
        : undefined;
    }
    case 'entry':
      openElement(target, element, content, value);
      return writeRest(target, content.layout.body, value);
    case 'path':
      openElement(target, element, content, value, {
        order: keepsUnknown(content.body) ? documentOrderOf(content.body, value) : undefined,
      });
      return writeRest(target, content.body, value);
    case 'converter':
      return writeConverted(target, element, content, value, writeElement);
    case 'any':
      return writeElement(target, element, value, listedContentOf(element, value));
    case 'tree':
      // Unless a wildcard took it, a kept element is written under its field's name.
      return writeTree(target.writer, value as XmlElement, element.name === '*' ? undefined : element.tag);
  }
}

/** A caller that sees only one class loads the `constructor` faster than this function can. */
export function writeObject(
  target: Target,
  element: ElementBinding,
  declared: ObjectContent,
  value: unknown,
  constructor: unknown,
): MaybePromise {
  let content = declared;
  let object = value;
  if (declared.binding.isWrittenPlainly && isDeclaredClass(element, declared, constructor)) {
    target.writer.openDeclared(element.tag);
    target.enter(value);
  } else {
    const resolved = resolveObject(target, element, declared, value);
    object = resolved.object;
    if (resolved.content.kind === 'converter')
      return writeConverted(target, element, resolved.content, object, writeElement);
    content = resolved.content;
    if (!openObject(target, element, content, object, value)) return;
  }
  const pause = writeBody(target, content.binding.layout.body, object, undefined, 0);
  return pause ? closeLater(pause, target, closeObject) : closeObject(target);
}

/** A closure in the function that pauses would cost an allocation at each call, paused or not. */
function closeLater(pause: Promise<void>, target: Target, close: (target: Target) => void): MaybePromise {
  return pause.then(() => close(target));
}

function closeElement(target: Target): void {
  target.writer.close();
}

function closeObject(target: Target): void {
  target.leave();
  target.writer.close();
}

/** Writes the body and the end tag of the element that has just been opened. */
function writeRest(target: Target, body: Body, owner: unknown): MaybePromise {
  const pause = writeBody(target, body, owner, undefined, 0);
  return pause ? closeLater(pause, target, closeElement) : closeElement(target);
}

/**
 * Writes the attributes and content of the element that has just been opened. After a pause, it goes on from the member
 * at `start`, in the declared order unless the members are `arranged`.
 */
function writeBody(target: Target, body: Body, owner: unknown, arranged: Arranged, start: number): MaybePromise {
  if (start === 0) {
    if (body.keepsOrder) arranged = arrangeMembers(target, body, owner);
    if (body.compiledWriter !== undefined && arranged === undefined) {
      return (body.compiledWriter as BodyWriter)(target, owner);
    }
    body.compiledWriter ??= target.fastWriter(body, owner);
    writeAttributesAndText(target, body, owner);
  }
  const count = (arranged ?? body.members).length;
  for (let i = start; i < count; i++) {
    const member = arranged === undefined ? body.members[i] : arranged[i].member;
    const value = arranged === undefined ? target.load(member.field, owner) : arranged[i].value;
    const pause = writeMember(target, body, member, value);
    if (pause) return resumeMembers(pause, target, body, owner, arranged, i + 1);
  }
}

export function resumeMembers(pause: Promise<void>, ...rest: Parameters<typeof writeBody>): MaybePromise {
  return pause.then(() => writeBody(...rest));
}

/** Whether nothing is written, and nothing refused, for a member that is `undefined` or an empty list. */
export function isOptionalMember({ field, writesNull }: Member): boolean {
  return !field.required && !writesNull;
}

/** Writes the elements of one field. For an element of a path, the value is the owner. */
export function writeMember(target: Target, body: Body, member: Member, value: unknown): MaybePromise {
  target.field = member.field;
  if (value === undefined || value === null) {
    if (isWrittenAsNull(member, value)) writeChild(target, body, member, null);
  } else if (member.leaf !== undefined) {
    writeLeaf(target, member.leaf, value);
  } else if (member.repeats) {
    return writeEntries(target, body, member, entriesOf(member.field, value));
  } else if (member.path === undefined || isPathNeeded(body, member, value)) {
    return writeChild(target, body, member, value);
  }
}

/** Writes one value of a member, as the alternative that it fits. */
export function writeChild(target: Target, body: Body, member: Member, held: unknown): MaybePromise {
  const element = chooseElement(member, held);
  const value = element.tagged ? (held as { value: unknown }).value : held;
  if (value === undefined || value === null) return writeNull(target, element);
  if (element.isLeaf) return writeLeaf(target, element, value);
  if (element.content.kind === 'object') return writeObject(target, element, element.content, value, value.constructor);
  if (element === body.wildcard && element.name === '*') assertUnclaimed(target, body, element, value as XmlElement);
  return writeElement(target, element, value);
}

/** Writes the entries of a list or map. An array is written with no promise, until a stream first has to wait. */
function writeEntries(target: Target, body: Body, member: Member, entries: Entries): MaybePromise {
  if (target.backpressure && !Array.isArray(entries)) return streamEntries(target, body, member, entries, 0);
  const list = toArray(entries);
  for (let i = 0; i < list.length; i++) {
    const isElement = beginEntry(target, body, member, list[i], i);
    const pause = (isElement ? writeChild(target, body, member, list[i]) : undefined) ?? target.backpressure?.wait();
    if (pause) return streamEntries(target, body, member, list.slice(i + 1), i + 1, pause);
  }
  endEntries(target, member, list.length);
}

/** Goes on with the entries after the first `count`, once `pause` is over. */
async function streamEntries(
  target: Target,
  body: Body,
  member: Member,
  entries: Entries,
  count: number,
  pause?: MaybePromise,
): Promise<void> {
  const backpressure = target.backpressure!;
  if (pause) await pause;
  backpressure.iterables.add(entries);
  for await (const entry of entries) {
    const isElement = beginEntry(target, body, member, entry, count++);
    // Awaiting only a real promise saves a turn of the event loop for each entry.
    const unfinished = isElement ? writeChild(target, body, member, entry) : undefined;
    if (unfinished) await unfinished;
    const consumer = backpressure.wait();
    if (consumer) await consumer;
  }
  backpressure.iterables.delete(entries);
  endEntries(target, member, count);
}
