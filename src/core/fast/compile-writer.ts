// The writer of one body, generated at run time. It loads each field from a place of its own, which the engine can
// optimise for the one class, and passes over those that are absent. The general writer's functions write the others.
import { LISTS } from '../binding/collections.js';
import type { Body, Field, Member } from '../binding/model.js';
import { endEntries } from '../write/entries.js';
import { writeKeptAttributes } from '../write/kept-attributes.js';
import type { BodyWriter } from '../write/target.js';
import { isOptionalAttribute, writeAttribute, writeOwnText } from '../write/write-attributes.js';
import { isOptionalMember, resumeMembers, writeChild, writeMember } from '../write/write-element.js';
import { writeLeaf } from '../write/write-value.js';
import { ChildObject } from './child-object.js';
import { Code } from './code.js';
import type { Tuning } from './tuning.js';

const HOLDS_ENTRIES = 'value !== undefined && !(isArray(value) && value.length === 0)';

/** Gives `undefined` where code cannot be made. */
export function compileWriter(body: Body, hasManyShapes: boolean, tuning: Tuning): BodyWriter | undefined {
  const { attributes, anyAttribute, text, mixed, members } = body;
  const fields: Field[] = [];
  const { isArray } = Array;
  const code = new Code({
    body,
    fields,
    endEntries,
    isArray,
    resumeMembers,
    writeAttribute,
    writeChild,
    writeKeptAttributes,
    writeLeaf,
    writeMember,
    writeOwnText,
  });

  function loadOf({ get, key }: Field): string {
    if (get) return `${code.constant(get)}(owner)`;
    // `Reflect.get` has no cache to miss.
    return hasManyShapes
      ? `${code.constant(Reflect.get)}(owner, ${code.constant(key)})`
      : `owner[${code.constant(key)}]`;
  }

  /** A getter may throw, so `loading` says which field is being loaded. The general functions say so themselves. */
  function emitField(field: Field, condition: string, call: string): void {
    code.add(
      `loading = ${fields.push(field) - 1};`,
      `value = ${loadOf(field)};`,
      `if (${condition}) { loading = -1; ${call} }`,
    );
  }

  if (tuning.onElement) code.add(`${code.constant(tuning.onElement)}('compiled');`);
  code.add('let value, pause, loading = -1;', 'try {');
  for (const attribute of attributes) {
    const condition = isOptionalAttribute(attribute) ? 'value !== undefined' : 'true';
    emitField(attribute.field, condition, `writeAttribute(target, ${code.constant(attribute)}, value);`);
  }
  if (anyAttribute) {
    emitField(anyAttribute, HOLDS_ENTRIES, `writeKeptAttributes(target, body, ${code.constant(anyAttribute)}, owner);`);
  }
  if (text) emitField(text.field, 'true', `writeOwnText(target, ${code.constant(text)}, value);`);
  if (mixed) code.add('target.writer.keepVerbatim();');
  for (const [position, member] of members.entries()) {
    const call = memberCall(code, member, member.field === mixed);
    const resume = `if (pause) return resumeMembers(pause, target, body, owner, undefined, ${position + 1});`;
    emitField(member.field, conditionOf(member), call + resume);
  }
  code.add('} catch (error) {', '  if (loading >= 0) target.field = fields[loading];', '  throw error;', '}');
  return code.compile<BodyWriter>('compiledWriter', 'target, owner');
}

/** Does what `writeMember` does, with the commonest cases decided in advance. */
function memberCall(code: Code, member: Member, isMixed: boolean): string {
  const { field, repeats } = member;
  const general = `pause = writeMember(target, body, ${code.constant(member)}, value);`;
  const direct = childCall(code, member, repeats ? 'entry' : 'value');
  if (direct === undefined || isMixed) return general;
  const setField = `target.field = ${code.constant(field)};`;
  if (!repeats) return `if (value === undefined || value === null) ${general} else { ${setField} pause = ${direct}; }`;
  if (field.collection !== LISTS) return general;
  // This is the loop of `writeEntries` where no stream can pause it. A copy for each list saves about 5% of a write.
  return `if (!isArray(value) || target.backpressure !== undefined) ${general} else {
    for (let i = 0; i < value.length; i++) {
      ${setField}
      target.entryIndex = i;
      const entry = value[i];
      if (entry === undefined || entry === null) writeChild(target, body, ${code.constant(member)}, entry);
      else ${direct};
    }
    endEntries(target, ${code.constant(member)}, value.length);
  }`;
}

/** The call that writes one value which is not missing, if the member has no alternatives to choose from. */
function childCall(code: Code, { elements }: Member, value: string): string | undefined {
  const [element] = elements;
  if (elements.length > 1 || element.tagged) return undefined;
  if (element.isLeaf) return `writeLeaf(target, ${code.constant(element)}, ${value})`;
  if (element.content.kind !== 'object') return undefined;
  const child = code.constant(new ChildObject(element, element.content));
  return `${child}.write(target, ${value}, ${value}.constructor)`;
}

/** When a member has something to write, or to refuse. */
function conditionOf(member: Member): string {
  if (!isOptionalMember(member)) return 'true';
  const isList = member.repeats && member.field.collection === LISTS;
  return isList ? HOLDS_ENTRIES : 'value !== undefined';
}
