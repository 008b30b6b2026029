// Puts the children of an element that keeps unknown content back in the order of its document.
import { prefixOf } from '../../stream/characters.js';
import { Tag } from '../../stream/writer/tag.js';
import type { XmlWriter } from '../../stream/writer/xml-writer.js';
import {
  documentOrderOf,
  hasOpenNamespace,
  memberKeyOf,
  originOf,
  type ChildNote,
  type DocumentOrder,
  type Spelling,
} from '../binding/document-order.js';
import { getField, type Body, type Member } from '../binding/model.js';
import type { Target } from './target.js';
import { arrangeByTurns, type MemberValue } from './turns.js';

/** The value of a member, or a list of one of its entries, and its position among the children that were read. */
interface Placed extends MemberValue {
  readonly position: number;
}

/** `undefined` stands for the declared order. */
export type Arranged = readonly MemberValue[] | undefined;

export function arrangeMembers(target: Target, body: Body, owner: unknown): Arranged {
  const { writer } = target;
  const order = documentOrderOf(body, owner);
  if (order === undefined && body.wildcard!.overlap?.turns !== undefined) return arrangeByTurns(target, body, owner);
  if (order?.children === undefined) return undefined;
  const placed = placeMembers(body, owner, order);
  // Under a parent that has changed its namespace, a child in the old one would not be read back.
  if (writer.namespace !== order.namespace) return placed;
  const keysRead = new Set(order.children.map(({ key }) => key));
  const usual = order.children.find(({ spelling }) => spelling?.namespace === order.namespace)?.spelling;
  return placed.map((item) => {
    const { member, position } = item;
    if (!member.elements.some(hasOpenNamespace)) return item;
    const wasRead = keysRead.has(memberKeyOf(member.elements[0]));
    // A new child is spelled as its siblings are, unless that could give it to another field of its local name.
    const ifNew = hasNamesake(body, member) ? undefined : usual;
    const spelling = wasRead ? order.children![position].spelling : ifNew;
    return spelling ? { ...item, member: respell(member, spelling, writer) } : item;
  });
}

/** For an order that has `children`. What is new follows the member declared before it. */
export function placeMembers(body: Body, owner: unknown, order: DocumentOrder): Placed[] {
  const positionsByKey = groupPositions(order.children!);
  let latest = -1;
  const placed = body.members.flatMap((member): Placed | Placed[] => {
    const value = getField(member.field, owner);
    const positions = positionsByKey.get(memberKeyOf(member.elements[0])) ?? [];
    const ofEarlierMember = latest;
    latest = positions.at(-1) ?? latest;
    const hasEntries = member.repeats && Array.isArray(value) && value.length > 0;
    if (!hasEntries) return { member, value, position: positions[0] ?? latest };
    if (member.field.label.kind === 'any-element') return placeKept(order, member, value, ofEarlierMember);
    return Array.from(value, (entry, index) => ({ member, value: [entry], position: positions[index] ?? latest }));
  });
  return placed.sort((a, b) => a.position - b.position);
}

function groupPositions(children: readonly ChildNote[]): Map<string, number[]> {
  const positions = new Map<string, number[]>();
  for (const [position, { key }] of children.entries()) {
    if (!positions.has(key)) positions.set(key, []);
    positions.get(key)!.push(position);
  }
  return positions;
}

/** Kept elements stay in the order of their array. A new one follows its predecessor, or `fallback` if it is last. */
function placeKept(order: DocumentOrder, member: Member, entries: unknown[], fallback: number): Placed[] {
  const wasReadHere = (entry: unknown): boolean => originOf(entry)?.order === order;
  const lastReadHere = entries.findLastIndex(wasReadHere);
  let position = -1;
  return Array.from(entries, (entry, index) => {
    if (wasReadHere(entry)) position = Math.max(position, originOf(entry)!.position);
    else if (index > lastReadHere) position = Math.max(position, fallback);
    return { member, value: [entry], position };
  });
}

/** The member, with its elements in the namespace and under the prefix that a child was read with. */
function respell(member: Member, { name, namespace }: Spelling, writer: XmlWriter): Member {
  const prefix = prefixOf(name);
  if (!prefix && namespace === writer.namespace && namespace === writer.usualNamespaces.default) return member;
  const elements = member.elements.map((element) => {
    if (!hasOpenNamespace(element)) return element;
    const { localName, declarations } = element.tag;
    return { ...element, tag: new Tag(localName, namespace, prefix, declarations, false) };
  });
  return { ...member, elements, leaf: member.leaf && elements[0], choices: undefined };
}

function hasNamesake({ elementsByName }: Body, { elements }: Member): boolean {
  return elements.some(({ tag }) => (elementsByName.get(tag.localName)?.length ?? 0) > 1);
}
