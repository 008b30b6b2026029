// A wildcard may take elements whose names other fields declare, as in a schema's sequence: their place decides.
import { PersistenceError } from '../../errors/errors.js';
import { localNameOf } from '../../stream/characters.js';
import { FIRST_FIELD_INDEX, type Body, type ElementBinding, type Layout } from './model.js';

/** What `@WildcardStates` is given. */
export type DeclaredStates = readonly Readonly<Record<string, number | undefined>>[];

interface ChildName {
  readonly localName: string;
  readonly namespace?: string;
}

/** Gives an `overlap` to each element that its place may give to the wildcard, and returns those elements. */
export function bindOverlaps(layout: Layout, states: DeclaredStates = []): ElementBinding[] {
  return states.length > 0 ? bindStates(layout, states) : bindOptions(layout.body);
}

/** Every child moves the state on, so all the elements have an `overlap`, the wildcard too. */
function bindStates({ body, fields }: Layout, declared: DeclaredStates): ElementBinding[] {
  const { wildcard, members, displayName } = body;
  if (wildcard?.name !== '*') throw new PersistenceError(`${displayName} has @WildcardStates, but no wildcard`);
  const stray = declared.flatMap(Object.values).find((next) => next !== undefined && !declared[next]);
  if (stray !== undefined) throw new PersistenceError(`@WildcardStates of ${displayName} has no state ${stray}`);

  const states = declared.map((state) => new Map(Object.entries(state)));
  const turns = { states, slot: FIRST_FIELD_INDEX + fields.length };
  const elements = members.flatMap((member) => member.elements);
  for (const element of elements) element.overlap = { wildcard, isAfterWildcard: true, laterFields: [], turns };
  return elements;
}

/** For the elements that the wildcard's `follows` or `precedes` names. */
function bindOptions({ wildcard, members }: Body): ElementBinding[] {
  if (wildcard === undefined) return [];
  const { follows = [], precedes = [] } = wildcard.field.label;
  const fields = members.map(({ field }) => field);
  const end = fields.indexOf(wildcard.field) + 1;
  return members.flatMap(({ elements, field }, index) =>
    elements.filter((element) => {
      const name = localNameOf(element.name);
      const isAfterWildcard = precedes.includes(name);
      if (field === wildcard.field || !(isAfterWildcard || follows.includes(name))) return false;
      element.overlap = { wildcard, isAfterWildcard, laterFields: fields.slice(index + 1, end) };
      return true;
    }),
  );
}

/** The binding that takes the next child, which its name gives to `element`. Call it just once for each child, in order. */
export function claimChild(
  element: ElementBinding,
  values: unknown[],
  { localName, namespace = '' }: ChildName,
): ElementBinding {
  const { wildcard, turns } = element.overlap!;
  if (turns === undefined) return goesToWildcard(element, values) ? wildcard : element;
  const state = turns.states[(values[turns.slot] as number | undefined) ?? 0];
  const afterField = element === wildcard ? undefined : state.get(localName);
  const next = afterField ?? state.get(`{${namespace}}${localName}`) ?? state.get(`{${namespace}}*`) ?? state.get('*');
  // A child that the state does not expect is left to its own field, and changes nothing.
  if (next === undefined) return element;
  values[turns.slot] = next;
  const isFull = values[element.field.index] !== undefined && !element.repeats;
  return afterField === undefined || isFull ? wildcard : element;
}

/**
 * Whether the wildcard takes an element in place of its own field. A field is `undefined` in `values` until it is met.
 * Under `@WildcardStates` it always may, so that the fast path leaves each child to {@link claimChild}.
 */
export function goesToWildcard({ overlap, field, repeats }: ElementBinding, values: readonly unknown[]): boolean {
  if (overlap === undefined) return false;
  if (overlap.turns !== undefined) return true;
  const isMet = values[field.index] !== undefined;
  if (isMet && !repeats) return true;
  if (overlap.isAfterWildcard) return values[overlap.wildcard.field.index] === undefined;
  const isPastItsPlace = overlap.laterFields.some(({ index }) => values[index] !== undefined);
  return isPastItsPlace && (isMet || !field.required);
}
