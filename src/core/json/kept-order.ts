// What an object that keeps unknown content remembers of its document, as JSON and back. Only what writing would not
// restore by itself is stored.
import { ElementError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { prefixOf } from '../../stream/characters.js';
import { ROOT_SCOPE } from '../../stream/namespaces.js';
import { keepsUnknown } from '../binding/content.js';
import { documentOrderOf, memberKeyOf, setOrigin } from '../binding/document-order.js';
import type { ChildNote, DocumentOrder, Spelling } from '../binding/document-order.js';
import { keptValuesOf } from '../binding/kept-values.js';
import { getField, type Body, type ClassBinding, type Field } from '../binding/model.js';
import { detailOf } from '../reflect/class-detail.js';
import { placeMembers } from '../write/arrange.js';
import { expectArray, expectObject, expectText } from './expect-json.js';
import { prefixesInValues, scopeOfPrefixes } from './prefixes.js';

/** One child element: the key of its field, with its name and namespace if the class leaves those open. */
type ChildData = string | ({ readonly field: string } & Spelling);

/** For each field of kept content, what its element remembers. Gives `undefined` if there is nothing to store. */
export function dataOfOrders({ type, layout }: ClassBinding, object: object, isRoot: boolean): object | undefined {
  const { namespace, hasPrefix } = detailOf(type);
  const takesAnyNamespace = isRoot && namespace === undefined && !hasPrefix;
  const entries = keepingBodiesOf(layout.body).flatMap((body) => {
    const data = dataOfOrder(body, object, takesAnyNamespace && body === layout.body);
    return data ? [[keptFieldOf(body).label.contact.name, data]] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function restoreOrders({ layout }: ClassBinding, object: object, data: unknown): void {
  const bodies = keepingBodiesOf(layout.body);
  for (const [name, order] of Object.entries(expectObject(data, 'the order of kept content, by field'))) {
    const body = bodies.find((one) => keptFieldOf(one).label.contact.name === name);
    if (!body) throw new ElementError(`${layout.body.displayName} keeps no content in ${show(name)}`);
    restoreOrder(body, object, expectObject(order, 'the order of kept content'));
  }
}

/** Of the body and those under its paths, the ones that have a `DocumentOrder`. */
function keepingBodiesOf(body: Body): Body[] {
  const inner = body.members.flatMap(({ path }) => (path ? keepingBodiesOf(path) : []));
  return keepsUnknown(body) ? [body, ...inner] : inner;
}

function keptFieldOf({ keepsOrder, wildcard, anyAttribute }: Body): Field {
  return keepsOrder ? wildcard!.field : anyAttribute!;
}

function dataOfOrder(body: Body, owner: object, takesAnyNamespace: boolean): object | undefined {
  const order = documentOrderOf(body, owner);
  if (order === undefined) return undefined;
  const prefixes = prefixesInValues(keptValuesOf(body, owner, order));
  const children = body.keepsOrder && order.children ? childrenOf(body, owner, order) : undefined;
  const isSpelled = (takesAnyNamespace && order.namespace !== '') || children?.some((one) => typeof one !== 'string');
  if (isSpelled) return { name: order.name, namespace: order.namespace, prefixes, children };
  return prefixes || children ? { prefixes, children } : undefined;
}

/** The children as they would be written now. Gives `undefined` if that is as the class declares them. */
function childrenOf(body: Body, owner: object, order: DocumentOrder): ChildData[] | undefined {
  const isEmptyList = (value: unknown): boolean => Array.isArray(value) && value.length === 0;
  const placed = placeMembers(body, owner, order).filter(
    ({ member, value }) => value !== undefined && !(member.repeats && isEmptyList(value)),
  );
  const children = placed.map(({ member, position }): ChildData => {
    const field = memberKeyOf(member.elements[0]);
    const note: ChildNote | undefined = order.children![position];
    const spelling = note?.key === field ? note.spelling : undefined;
    return spelling && !isInherited(spelling, order) ? { field, ...spelling } : field;
  });
  const ranks = placed.map(({ member }) => member.field.index);
  const isInOrder = ranks.every((rank, index) => index === 0 || rank >= ranks[index - 1]);
  return isInOrder && children.every((child) => typeof child === 'string') ? undefined : children;
}

function isInherited(child: Spelling, parent: Spelling): boolean {
  return child.namespace === parent.namespace && !prefixOf(child.name) && !prefixOf(parent.name);
}

function restoreOrder(body: Body, owner: object, data: Record<string, unknown>): void {
  const field = keptFieldOf(body);
  const ranks = new Map(body.members.map((member) => [memberKeyOf(member.elements[0]), member.field.index]));
  const listed = data.children === undefined ? undefined : expectArray(data.children, 'a list of children');
  const children = listed?.map((child) => noteOf(body, ranks, child));
  const spelling = data.name === undefined ? { name: '', namespace: '' } : spellingOf(data);
  const order = { ...spelling, scope: scopeOfPrefixes(data.prefixes), outerScope: ROOT_SCOPE, children };

  const kept = getField(field, owner);
  if (!Array.isArray(kept)) return;
  if (Object.isExtensible(kept)) setOrigin(kept, order);
  const positions = children?.flatMap(({ rank }, position) => (rank === field.index ? [position] : [])) ?? [];
  for (const [index, entry] of kept.entries()) setOrigin(entry, order, positions[index] ?? positions.at(-1));
}

function noteOf({ displayName }: Body, ranks: ReadonlyMap<string, number>, child: unknown): ChildNote {
  const spelled = typeof child === 'string' ? undefined : expectObject(child, 'a child');
  const key = expectText(spelled ? spelled.field : child, 'the field of a child');
  const rank = ranks.get(key);
  if (rank === undefined) throw new ElementError(`${displayName} has no child elements in ${show(key)}`);
  return { key, rank, spelling: spelled && spellingOf(spelled) };
}

function spellingOf({ name, namespace }: Record<string, unknown>): Spelling {
  return { name: expectText(name, 'the name of an element'), namespace: expectText(namespace, 'a namespace') };
}
