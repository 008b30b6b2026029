import { prefixOf } from '../../stream/characters.js';
import type { NamespaceScope } from '../../stream/namespaces.js';
import type { XmlReader } from '../../stream/reader/xml-reader.js';
import { Tag } from '../../stream/writer/tag.js';
import type { XmlWriter } from '../../stream/writer/xml-writer.js';
import { getField, type Body, type Field, type Member, type Node, type Values } from '../binding/model.js';

/** For each element or attribute that was kept: the memory of its parent, and its place among the children. */
const places = new WeakMap<object, [memory: Memory, position: number]>();

/** For each array that an `@AnyElement` field was left with, the memory of its element. */
const holders = new WeakMap<object, Memory>();

/** The memories of an object that is still being read: one for each `@AnyElement` field. */
const pending = new WeakMap<Values, [Field, Memory][]>();

interface Spelling {
  readonly name: string;
  readonly namespace: string;
}

/** Tells the members of a body apart, whichever persister or subclass it was bound for. */
const keyOf = ({ field, name }: Node): string => (field.isStored ? `${field.key}` : `${name}/${field.key}`);

/**
 * How an element with unknown content stood in its document, so that it can be written back so. It is reached through
 * the array of the field or the nodes in it, so the object has no hidden state, and a copy is written the same way.
 */
export class Memory {
  readonly prefix: string;
  readonly namespace: string;
  readonly scope: NamespaceScope;
  readonly declarations: NamespaceScope[];
  /** For each member, the places of its elements. */
  private readonly positions = new Map<string, number[]>();
  /** By place, how each known child was named, if its field declares no namespace. */
  private readonly spellings: (Spelling | undefined)[] = [];
  /** The first of those that is in this element's namespace. New children follow it. */
  private usual: Spelling | undefined;

  constructor({ name, namespace, namespaces, outerScope }: XmlReader) {
    this.prefix = prefixOf(name);
    this.namespace = namespace;
    this.scope = namespaces.scope;
    this.declarations = this.scope.since(outerScope);
  }

  keep<Kept extends object>(kept: Kept): Kept {
    places.set(kept, [this, this.spellings.length]);
    return kept;
  }

  /** Notes the child whose start tag the reader stands on. */
  note(node: Node, { name, namespace }: XmlReader): void {
    const key = keyOf(node);
    if (!this.positions.has(key)) this.positions.set(key, []);
    this.positions.get(key)!.push(this.spellings.length);
    const spelling = isOpen(node) ? { name, namespace } : undefined;
    this.spellings.push(spelling);
    if (namespace === this.namespace) this.usual ??= spelling;
  }

  /** Gives the kept elements their places, once all children are read. */
  finish(wildcard: Node, values: Values): void {
    const { field } = wildcard;
    const positions = this.positions.get(keyOf(wildcard))!;
    (values[field.index] as object[] | undefined)?.forEach((kept, index) => places.set(kept, [this, positions[index]]));
    pending.set(values, [...(pending.get(values) ?? []), [field, this]]);
  }

  /** The values of the members, in the order of the document. What is new follows the member declared before it. */
  arrange(body: Body, owner: unknown, writer: XmlWriter): [Member, unknown][] {
    let previous = -1;
    const items = body.members.flatMap((member) => {
      const value = getField(member.field, owner);
      const positions = this.positions.get(keyOf(member.nodes[0])) ?? [];
      const fallback = previous;
      previous = positions.at(-1) ?? previous;
      if (!member.repeats || !Array.isArray(value) || !value.length)
        return { member, value, at: positions[0] ?? previous };
      if (member.field.label.kind !== 'any-element') {
        return Array.from(value, (entry, index) => ({ member, value: [entry], at: positions[index] ?? previous }));
      }
      let at = -1;
      const lastKnown = value.findLastIndex((entry) => places.get(entry)?.[0] === this);
      return Array.from(value, (entry, index) => {
        const [memory, position] = places.get(entry) ?? [];
        at = Math.max(at, memory === this ? position! : index > lastKnown ? fallback : at);
        return { member, value: [entry], at };
      });
    });
    return items
      .sort((a, b) => a.at - b.at)
      .map(({ member, value, at }) => [this.respell(body, member, at, writer), value]);
  }

  /** The member, with its elements in the namespace that the one at a place was read in. */
  private respell(body: Body, member: Member, at: number, writer: XmlWriter): Member {
    // Under a parent that has changed its namespace, a child in the old one would not be read back.
    if (writer.namespace !== this.namespace || !member.nodes.some(isOpen)) return member;
    const hasNamesake = ({ tag }: Node): boolean => body.nodesByName.get(tag.localName)!.length > 1;
    const wasRead = this.positions.has(keyOf(member.nodes[0]));
    const spelling = wasRead ? this.spellings[at] : member.nodes.some(hasNamesake) ? undefined : this.usual;
    if (!spelling) return member;
    const { namespace } = spelling;
    const prefix = prefixOf(spelling.name);
    if (!prefix && namespace === writer.namespace && namespace === writer.namespaces.default) return member;
    const nodes = member.nodes.map((node) => {
      const { localName, declarations } = node.tag;
      return isOpen(node) ? { ...node, tag: new Tag(localName, namespace, prefix, declarations, false) } : node;
    });
    return { ...member, nodes };
  }
}

/** Whether it is a known child whose namespace is left to the document. */
const isOpen = ({ name, tag }: Node): boolean => name !== '*' && tag.namespace === undefined;

/** Ties the memories of an object that has just been made to its arrays, which may be empty. */
export function attachMemories(values: Values, owner: unknown): void {
  for (const [field, memory] of pending.get(values) ?? []) {
    const held = getField(field, owner);
    // An empty array that is frozen may be a default that all objects share.
    if (Array.isArray(held) && (held.length || Object.isExtensible(held))) holders.set(held, memory);
  }
}

export function memoryOf(body: Body, owner: unknown): Memory | undefined {
  if (!body.keepsOrder && body.anyAttribute === undefined) return undefined;
  const search = (field: Field | undefined): Memory | undefined => {
    const kept = field && getField(field, owner);
    if (!Array.isArray(kept)) return undefined;
    return holders.get(kept) ?? places.get(kept.find((item) => places.has(item)))?.[0];
  };
  return search(body.keepsOrder ? body.wildcard!.field : undefined) ?? search(body.anyAttribute);
}
