import { prefixOf } from '../../stream/characters.js';
import type { Scope } from '../../stream/namespaces.js';
import type { XmlReader } from '../../stream/reader/xml-reader.js';
import { getField, type Body, type Field, type Member, type Node } from '../binding/model.js';

/** For each element or attribute that was kept: the memory of its parent, and its place among the children. */
const places = new WeakMap<object, [memory: Memory, position: number]>();

/** Tells the members of a body apart, whichever persister or subclass it was bound for. */
const keyOf = ({ field, name }: Node): string => (field.isStored ? `${field.key}` : `${name}/${field.key}`);

/**
 * How an element with unknown content stood in its document, so that it can be written back so. It is reached through
 * the nodes that were kept, so the object has no hidden state, and a copy of it is written the same way.
 */
export class Memory {
  readonly prefix: string;
  readonly namespace: string;
  readonly scope: Scope;
  readonly declarations: Scope[];
  /** For each member, the places of its elements. */
  private readonly positions = new Map<string, number[]>();
  private count = 0;

  constructor({ name, namespace, namespaces, outerScope }: XmlReader) {
    this.prefix = prefixOf(name);
    this.namespace = namespace;
    this.scope = namespaces.scope;
    this.declarations = this.scope.since(outerScope);
  }

  keep<Kept extends object>(kept: Kept): Kept {
    places.set(kept, [this, this.count]);
    return kept;
  }

  /** Notes the next child. */
  note(node: Node, value: unknown): void {
    if (node.field.label.kind === 'any-element' && node.repeats) this.keep(value as object);
    const key = keyOf(node);
    if (!this.positions.has(key)) this.positions.set(key, []);
    this.positions.get(key)!.push(this.count++);
  }

  /** The values of the members, in the order of the document. What is new follows the member declared before it. */
  arrange(body: Body, owner: unknown): [Member, unknown][] {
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
    return items.sort((a, b) => a.at - b.at).map(({ member, value }) => [member, value]);
  }
}

export function memoryOf(body: Body, owner: unknown): Memory | undefined {
  if (!body.keepsOrder && body.anyAttribute === undefined) return undefined;
  const search = (field: Field | undefined): Memory | undefined => {
    const kept = field && getField(field, owner);
    return Array.isArray(kept) ? places.get(kept.find((item) => places.has(item)))?.[0] : undefined;
  };
  return search(body.keepsOrder ? body.wildcard!.field : undefined) ?? search(body.anyAttribute);
}
