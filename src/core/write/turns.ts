// The children of a class with `@WildcardStates`, which must be written where reading gives them to the same field.
import { ElementError } from '../../errors/errors.js';
import { isXmlElement } from '../../stream/tree/xml-element.js';
import { findElement } from '../binding/lookup.js';
import { getField, type Body, type ElementBinding, type Member } from '../binding/model.js';
import { claimChild } from '../binding/wildcard-overlap.js';
import { chooseElement } from './choose.js';
import { refuseElement } from './read-back.js';
import type { Target } from './target.js';
import { isWrittenAsNull } from './write-value.js';

/** The value of a member, or a list of some of its entries. */
export interface MemberValue {
  readonly member: Member;
  readonly value: unknown;
}

/** Follows the states through the children, in their arranged order or else in the declared one. */
export function assertTurnsKept(target: Target, body: Body, owner: unknown, arranged?: readonly MemberValue[]): void {
  const values: unknown[] = [];
  for (const { member, value } of arranged ?? valuesOf(body, owner)) {
    const children = childrenOf(body, member, value);
    if (children === undefined) return;
    for (const child of children) {
      const { element, taker } = takeTurn(target, body, member, child, values);
      if (taker === element) continue;
      if (element === body.wildcard) refuseElement(taker.name, taker.field);
      throw new ElementError(`The element <${element.name}> stands where it would be read back as a wildcard's`, {
        hint: `Give ${taker.field.displayName} an XmlElement for that place.`,
      });
    }
  }
}

/** For an object that was not read. The first kept elements move forward to the turns that come before a field's. */
export function arrangeByTurns(target: Target, body: Body, owner: unknown): MemberValue[] | undefined {
  const declared = valuesOf(body, owner);
  const wildcardIndex = declared.findIndex(({ member }) => member.field === body.wildcard!.field);
  const { member: wildcard, value: kept } = declared[wildcardIndex];
  if (!Array.isArray(kept)) return undefined;

  const arranged: MemberValue[] = [];
  const values: unknown[] = [];
  let moved = 0;
  for (const { member, value } of declared.slice(0, wildcardIndex)) {
    const children = childrenOf(body, member, value) ?? [];
    const isTooEarly = (): boolean => takeTurn(target, body, member, children[0], [...values]).taker === body.wildcard;
    for (; children.length > 0 && moved < kept.length && isTooEarly(); moved++) {
      takeTurn(target, body, wildcard, kept[moved], values);
      arranged.push({ member: wildcard, value: [kept[moved]] });
    }
    for (const child of children) takeTurn(target, body, member, child, values);
    arranged.push({ member, value });
  }
  return [...arranged, { member: wildcard, value: kept.slice(moved) }, ...declared.slice(wildcardIndex + 1)];
}

function valuesOf({ members }: Body, owner: unknown): MemberValue[] {
  return members.map((member) => ({ member, value: getField(member.field, owner) }));
}

/** A value for each element that a member writes. Gives `undefined` for an iterable that can be read only once. */
function childrenOf({ mixed }: Body, member: Member, value: unknown): unknown[] | undefined {
  if (value === undefined || value === null) return isWrittenAsNull(member, value) ? [null] : [];
  if (!member.repeats) return [value];
  if (!Array.isArray(value) && !(value instanceof Set)) return undefined;
  return [...value].filter((entry) => member.field !== mixed || typeof entry !== 'string');
}

/** Gives the `element` that a child is written as, and the `taker` that would read it. */
function takeTurn(
  target: Target,
  body: Body,
  member: Member,
  child: unknown,
  values: unknown[],
): { element: ElementBinding; taker: ElementBinding } {
  target.field = member.field;
  const element = chooseElement(member, child);
  const kept = element.tagged ? Object(child).value : child;
  const isKept = element === body.wildcard && isXmlElement(kept);
  const named = isKept ? findElement(body, kept.localName, kept.namespace, target.writer.namespace)! : element;
  const taker = claimChild(named, values, isKept ? kept : element.tag);
  values[taker.field.index] = true;
  return { element, taker };
}
