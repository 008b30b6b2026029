// `follows` and `precedes` judge by the fields that have been met. Where a content model needs counts or turns to tell a
// field's element from the wildcard's, as `(a, any)*` does, the class gets the states of that model.
import { termsOf, type Components } from '../model/components.js';
import { WILDCARD, expandedName, hasWildcard, inheritanceChainOf, writtenFieldsOf } from '../model/model.js';
import type { ClassModel, ElementsField, Name, WildcardState } from '../model/model.js';
import { matches, statesOf, type Segment, type State } from './content-automaton.js';

/** Sets the class's `wildcardStates` if it needs any. Its base must have had its turn. */
export function recordWildcardStates(type: ClassModel, components: Components, warn: (message: string) => void): void {
  const fields = writtenFieldsOf(type);
  const names = fields.flatMap(declaredNamesOf);
  const component = names.length && fields.some(hasWildcard) ? components.typeOf(type) : undefined;
  // What is valid for a restriction is valid for its base, so the base's states serve.
  if (!component || (type.base && component.derivedBy === 'restriction')) return;

  const segments = segmentsOf(type, components);
  const contested = names.filter((name) => segments.some((segment) => leavesToWildcard(segment, name)));
  const states = contested.length ? statesOf(segments) : [];
  if (!states) {
    const elements = contested.map(({ localName }) => `<${localName}>`).join(', ');
    warn(`The content model is too large to follow, so a field may take a ${elements} that is the wildcard's`);
  }

  const needsStates = !!states?.length && !fields.every((field) => areOptionsEnough(field, fields, states));
  const own = needsStates ? states.map(tableOf) : [];
  const inherited = inheritanceChainOf(type).findLast(({ wildcardStates }) => wildcardStates)?.wildcardStates ?? [];
  if (JSON.stringify(own) !== JSON.stringify(inherited)) type.wildcardStates = own;
}

function declaredNamesOf({ alternatives }: ElementsField): Name[] {
  return alternatives.map(({ name }) => name).filter((name) => name !== WILDCARD);
}

/** A restriction may name elements that its class keeps in the wildcard, even if an extension has a field for the name. */
function segmentsOf(type: ClassModel, components: Components): Segment[] {
  const component = components.typeOf(type)!;
  const extended = component.derivedBy === 'extension' ? type.base : undefined;
  const particle = extended ? component.ownParticle : component.particle;
  const boundNames = new Set(writtenFieldsOf(type).flatMap(declaredNamesOf).map(expandedName));
  return [...(extended ? segmentsOf(extended, components) : []), ...(particle ? [{ particle, boundNames }] : [])];
}

function leavesToWildcard({ particle, boundNames }: Segment, name: Name): boolean {
  const isBound = boundNames.has(expandedName(name));
  return termsOf(particle).some((term) => matches(term, name) && (term.kind === 'wildcard' || !isBound));
}

function tableOf({ afterField, afterWildcard }: State): WildcardState {
  return Object.fromEntries([...afterField, ...afterWildcard].map(([key, { index }]) => [key, index]));
}

/** Which fields a reader has met, as far as `follows` and `precedes` ask that for one field. They are bits of a number. */
const MET = { own: 1, later: 2, wildcard: 4 };

/** Whether `follows` and `precedes` agree with the states on the elements of one field, after any valid children. */
function areOptionsEnough(field: ElementsField, fields: readonly ElementsField[], states: readonly State[]): boolean {
  const wildcard = fields.find(hasWildcard)!;
  const laterFields = fields.slice(fields.indexOf(field) + 1, fields.indexOf(wildcard) + 1);
  const bitsOf = (met: ElementsField): number =>
    (met === field ? MET.own : 0) | (laterFields.includes(met) ? MET.later : 0) | (met === wildcard ? MET.wildcard : 0);
  const bitsByName = new Map(
    fields.flatMap((one) => declaredNamesOf(one).map(({ localName }) => [localName, bitsOf(one)])),
  );

  const pending = [{ state: states[0], met: 0 }];
  const visited = states.map(() => new Set<number>());
  const visit = (state: State, met: number): void => {
    if (!visited[state.index].has(met)) pending.push({ state, met });
    visited[state.index].add(met);
  };
  for (const { state, met } of pending) {
    const isFull = (met & MET.own) !== 0 && !field.repeats;
    for (const name of declaredNamesOf(field)) {
      const isDecided = state.fieldTakes(name) !== state.wildcardTakes(name);
      const expected = isFull || state.wildcardTakes(name);
      if (isDecided && goesToWildcard(name, field, wildcard, met) !== expected) return false;
    }
    for (const [localName, next] of state.afterField) visit(next, met | bitsByName.get(localName)!);
    for (const next of state.afterWildcard.values()) visit(next, met | bitsOf(wildcard));
  }
  return true;
}

/** What the binder makes of `follows` and `precedes`. */
function goesToWildcard({ localName }: Name, field: ElementsField, wildcard: ElementsField, met: number): boolean {
  const precedes = wildcard.precedes?.has(localName);
  if (field === wildcard || !(precedes || wildcard.follows?.has(localName))) return false;
  const isMet = (met & MET.own) !== 0;
  if (isMet && !field.repeats) return true;
  if (precedes) return (met & MET.wildcard) === 0;
  return (met & MET.later) !== 0 && (isMet || !field.required);
}
