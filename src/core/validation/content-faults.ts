// Says what is wrong with the children of an element: in a document's terms for reading, and in an object's for writing.
import { ElementError, ValueRequiredError } from '../../errors/errors.js';
import type { Field } from '../binding/model.js';
import { childHolding, type Node } from './automaton.js';
import type { Fault, Frame } from './frame.js';
import { allowsNamespace, type Name, type Term, type WildcardRule } from './rules.js';

const MAX_NAMES_SHOWN = 12;

/** Why a child may not come where it does, as far as one cause can be told. */
type Diagnosis =
  | { readonly kind: 'unknown' }
  | { readonly kind: 'too many'; readonly term: Term; readonly max: number }
  | { readonly kind: 'both' | 'too late'; readonly term: Term; readonly earlier: Term }
  | { readonly kind: 'too early'; readonly term: Term };

function diagnose({ progress }: Frame, { namespace, localName }: Name): Diagnosis {
  const { automaton, state } = progress;
  const targets = automaton.statesFor(localName).filter(({ term }) => allowsNamespace(term as Term, namespace));
  if (targets.length === 0) return { kind: 'unknown' };
  const target = targets.includes(state) ? state : targets[0];
  const term = target.term as Term;
  if (automaton.unordered) return { kind: 'too many', term, max: progress.countOf(target) };
  if (state === automaton.start) return { kind: 'too early', term };

  let common = state;
  while (common !== target && childHolding(common, target) === undefined) common = common.parent!;
  for (let node: Node | undefined = common; node !== undefined; node = node.parent) {
    if (node.max === 1) continue;
    const isFull = targets.length === 1 && progress.countOf(node) === node.max;
    return (isFull && progress.expected().length === 0) || (isFull && node === common)
      ? { kind: 'too many', term, max: node.max }
      : { kind: 'too early', term };
  }
  if (target === state) return targets.length === 1 ? { kind: 'too many', term, max: 1 } : { kind: 'too early', term };
  const earlier = state.term as Term;
  if (common.term.kind === 'choice') return { kind: 'both', term, earlier };
  const isEarlier = childHolding(common, target)!.index < childHolding(common, state)!.index;
  return isEarlier && targets.length === 1 ? { kind: 'too late', term, earlier } : { kind: 'too early', term };
}

export function describeNamespace(namespace: string): string {
  return namespace ? `the namespace ${namespace}` : 'no namespace';
}

/** As in "an element in no namespace". */
export function describeWildcard({ namespaces, except }: WildcardRule, node: string): string {
  if (namespaces)
    return namespaces.length ? `an ${node} in ${namespaces.map(describeNamespace).join(' or ')}` : 'nothing';
  const others = except.filter(Boolean).join(' and ');
  if (!except.includes('')) return others ? `an ${node} outside ${others}` : `any ${node}`;
  return `an ${node} in a namespace${others && ` other than ${others}`}`;
}

function elementOf(term: Term): string {
  return term.kind === 'element' ? `<${term.localName}>` : describeWildcard(term, 'element');
}

function fieldOf(term: Term): Field | undefined {
  return term.kind === 'element' ? term.binding?.field : term.field;
}

/** The name of a term's field, or of its element where the field holds others too. */
function memberOf(term: Term): string {
  const label = fieldOf(term)?.label;
  if (!label || (term.kind === 'element' && term.binding!.content.kind === 'path')) return elementOf(term);
  return label.alternatives.length > 1 || term.kind === 'wildcard'
    ? `${elementOf(term)} in ${label.field}`
    : label.field;
}

function listAlternatives(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const others = distinct.splice(MAX_NAMES_SHOWN);
  if (others.length > 0) distinct.push(`one of ${others.length} more`);
  return distinct.length > 1 ? `${distinct.slice(0, -1).join(', ')} or ${distinct.at(-1)}` : distinct[0];
}

/** What must come next, if the content cannot end here. What is merely allowed on the way is left out. */
function neededNext({ progress }: Frame): Node[] {
  const expected = progress.expected();
  const isNeeded = (state: Node): boolean => {
    if (progress.automaton.unordered)
      return progress.countOf(state) < childHolding(progress.automaton.root, state)!.min;
    for (let node: Node | undefined = state; node !== undefined; node = node.parent) {
      const isOpen = node === progress.state || childHolding(node, progress.state) !== undefined;
      if (isOpen) return node !== state && node.term.kind === 'sequence' ? true : progress.countOf(node) < node.min;
      if (node.min === 0) return false;
    }
    return true;
  };
  const needed = expected.filter(isNeeded);
  return needed.length > 0 ? needed : expected;
}

/** The particle that has matched, but not as often as it must. */
function findTooFew({ progress }: Frame): Node | undefined {
  const { state, automaton } = progress;
  if (automaton.unordered || state === automaton.start) return undefined;
  return [state, state.parent].find(
    (node) => node && node.term.kind !== 'sequence' && node.counter >= 0 && progress.countOf(node) < node.min,
  );
}

export function unexpectedElement(parent: Frame, child: Frame): Fault {
  const { progress } = parent;
  const expected = progress.expected().map(({ term }) => term as Term);
  const names = [...expected.map(elementOf), ...(progress.isComplete() ? [`</${parent.name}>`] : [])];
  const expectation = `expected ${listAlternatives(names) ?? 'nothing'}`;
  const diagnosis = diagnose(parent, child);
  const fault = (problem: string, hint?: string): Fault => ({
    ErrorClass: ElementError,
    reason: `${problem}: ${expectation}`,
    hint,
  });

  switch (diagnosis.kind) {
    case 'both':
      return fault(`<${parent.name}> has both ${elementOf(diagnosis.earlier)} and <${child.name}>, and may have one`);
    case 'too many':
      return fault(`<${child.name}> is one too many, as <${parent.name}> may have ${diagnosis.max}`);
    case 'too late':
      return fault(`<${child.name}> may not follow ${elementOf(diagnosis.earlier)}`);
    case 'too early':
      return fault(`<${child.name}> may not come here`);
    case 'unknown':
      return fault(`<${parent.name}> may have no <${child.name}>`, namespaceHint(parent, child));
  }
}

function namespaceHint({ progress }: Frame, { localName, namespace }: Name): string | undefined {
  const term = progress.automaton.statesFor(localName)[0]?.term;
  if (term === undefined) return undefined;
  const declared = term.kind === 'element' ? `, but is declared in ${describeNamespace(term.namespace)}` : '';
  return `It is in ${describeNamespace(namespace)}${declared}.`;
}

export function missingElement(frame: Frame): Fault {
  const tooFew = findTooFew(frame);
  const names = listAlternatives(neededNext(frame).map(({ term }) => elementOf(term as Term)));
  const problem = tooFew ? `has ${frame.progress.countOf(tooFew)} of at least ${tooFew.min}` : 'ends too soon';
  return { ErrorClass: ValueRequiredError, reason: `<${frame.name}> ${problem}: expected ${names}` };
}

export function unexpectedMember(parent: Frame, child: Frame): Fault {
  const owner = parent.type.displayName;
  const diagnosis = diagnose(parent, child);
  const fault = (reason: string, hint?: string): Fault => ({ ErrorClass: ElementError, reason, hint });

  switch (diagnosis.kind) {
    case 'both':
      return fault(
        `${owner} has both ${memberOf(diagnosis.earlier)} and ${memberOf(diagnosis.term)}, and may have one`,
      );
    case 'too many':
      return fault(`${owner} may have at most ${diagnosis.max} of ${memberOf(diagnosis.term)}`);
    case 'too late':
      return fault(`${owner} must have ${memberOf(diagnosis.term)} before ${memberOf(diagnosis.earlier)}`);
    case 'too early': {
      const member = memberOf(diagnosis.term);
      if (parent.progress.isComplete())
        return fault(
          `${owner} may not have ${member} here: expected ${listAlternatives([...parent.progress.expected().map(({ term }) => memberOf(term as Term)), 'nothing more'])}`,
        );
      return { ErrorClass: ValueRequiredError, reason: `${missingMember(parent).reason} before ${member}` };
    }
    case 'unknown': {
      const allowed = listAlternatives(parent.progress.expected().map(({ term }) => memberOf(term as Term)));
      return fault(
        `${owner} may have no <${child.name}>: expected ${allowed ?? 'nothing more'}`,
        namespaceHint(parent, child),
      );
    }
  }
}

export function missingMember(frame: Frame): Fault {
  const tooFew = findTooFew(frame);
  const members = listAlternatives(neededNext(frame).map(({ term }) => memberOf(term as Term)));
  const need = tooFew
    ? `has ${frame.progress.countOf(tooFew)} of ${members}, and needs at least ${tooFew.min}`
    : `needs ${members}`;
  return { ErrorClass: ValueRequiredError, reason: `${frame.type.displayName} ${need}` };
}
