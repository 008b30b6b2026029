// Says what is wrong with the children of an element: in a document's terms for reading, and in an object's for writing.
import { ElementError, ValueRequiredError } from '../../errors/errors.js';
import type { Field } from '../binding/model.js';
import { describeNamespace } from '../read/hints.js';
import type { Node } from './automaton.js';
import { diagnose, findTooFew, neededNext } from './diagnose.js';
import type { Fault } from './direction.js';
import type { Frame } from './frame.js';
import type { Name, Term, WildcardRule } from './rules.js';

const MAX_NAMES_SHOWN = 12;

/** As in "an element in no namespace". */
export function describeWildcard({ namespaces, except }: WildcardRule, node: string): string {
  if (namespaces?.length === 0) return `an ${node} that cannot exist`;
  if (namespaces) return `an ${node} in ${namespaces.map(describeNamespace).join(' or ')}`;
  const others = except.filter(Boolean).join(' and ');
  if (!except.includes('')) return others ? `an ${node} outside ${others}` : `any ${node}`;
  return `an ${node} in a namespace${others && ` other than ${others}`}`;
}

function elementOf(state: Node): string {
  const term = state.term as Term;
  return term.kind === 'element' ? `<${term.localName}>` : describeWildcard(term, 'element');
}

function fieldOf(state: Node): Field | undefined {
  const term = state.term as Term;
  return term.kind === 'element' ? term.binding?.field : term.field;
}

/** The field of the first child that an element still needs. */
export function neededFieldOf({ progress }: Frame): Field | undefined {
  const [state] = neededNext(progress);
  return state && fieldOf(state);
}

/** The name of a state's field, and of its element too where the field holds others. */
function memberOf(state: Node): string {
  const term = state.term as Term;
  const field = fieldOf(state);
  if (!field?.isStored) return elementOf(state);
  const { alternatives, field: name } = field.label;
  if (term.kind === 'wildcard') return `${name} (${elementOf(state)})`;
  return alternatives.length > 1 ? `${elementOf(state)} in ${name}` : name;
}

function listAlternatives(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const others = distinct.splice(MAX_NAMES_SHOWN);
  if (others.length > 0) distinct.push(`one of ${others.length} more`);
  return distinct.length > 1 ? `${distinct.slice(0, -1).join(', ')} or ${distinct.at(-1)}` : distinct[0];
}

function describeExpected({ progress }: Frame, nameOf: (state: Node) => string, end: string): string {
  const names = progress.expected().map(nameOf);
  return `expected ${listAlternatives(progress.isComplete() || names.length === 0 ? [...names, end] : names)}`;
}

function namespaceHint({ progress }: Frame, { localName, namespace }: Name): string | undefined {
  const term = progress.automaton.statesFor(localName)[0]?.term;
  if (term === undefined) return undefined;
  const declared = term.kind === 'element' ? `, but is declared in ${describeNamespace(term.namespace)}` : '';
  return `It is in ${describeNamespace(namespace)}${declared}.`;
}

export function unexpectedElement(parent: Frame, child: Frame): Fault {
  const expected = describeExpected(parent, elementOf, `</${parent.name}>`);
  const diagnosis = diagnose(parent.progress, child);
  const fault = (problem: string, hint?: string): Fault => ({
    ErrorClass: ElementError,
    reason: `${problem}: ${expected}`,
    hint,
  });

  switch (diagnosis.kind) {
    case 'both':
      return fault(`<${parent.name}> has both ${elementOf(diagnosis.earlier)} and <${child.name}>, and may have one`);
    case 'too many':
      return fault(`<${child.name}> is one too many, as <${parent.name}> may have ${diagnosis.max}`);
    case 'too late':
      return fault(`<${child.name}> may not follow ${elementOf(diagnosis.earlier)}`);
    case 'misplaced':
      return fault(`<${child.name}> may not come here`);
    case 'unknown':
      return fault(`<${parent.name}> may have no <${child.name}>`, namespaceHint(parent, child));
  }
}

export function missingElement({ name, progress }: Frame): Fault {
  const tooFew = findTooFew(progress);
  const problem = tooFew ? `has ${progress.countOf(tooFew)} of at least ${tooFew.min}` : 'ends too soon';
  const reason = `<${name}> ${problem}: expected ${listAlternatives(neededNext(progress).map(elementOf))}`;
  return { ErrorClass: ValueRequiredError, reason };
}

export function unexpectedMember(parent: Frame, child: Frame): Fault {
  const owner = parent.type.displayName;
  const expected = describeExpected(parent, memberOf, 'nothing more');
  const diagnosis = diagnose(parent.progress, child);
  const fault = (reason: string, hint?: string): Fault => ({ ErrorClass: ElementError, reason, hint });
  if (diagnosis.kind === 'unknown')
    return fault(`${owner} may have no <${child.name}>: ${expected}`, namespaceHint(parent, child));

  const member = memberOf(diagnosis.target);
  switch (diagnosis.kind) {
    case 'both':
      return fault(`${owner} has both ${memberOf(diagnosis.earlier)} and ${member}, and may have one`);
    case 'too many':
      return fault(`${owner} may have at most ${diagnosis.max} of ${member}`);
    case 'too late':
      return fault(`${owner} must have ${member} before ${memberOf(diagnosis.earlier)}`);
    case 'misplaced':
      if (parent.progress.isComplete()) return fault(`${owner} may not have ${member} here: ${expected}`);
      return { ErrorClass: ValueRequiredError, reason: `${missingMember(parent).reason} before ${member}` };
  }
}

export function missingMember({ type, progress }: Frame): Fault {
  const tooFew = findTooFew(progress);
  const members = listAlternatives(neededNext(progress).map(memberOf));
  const need = tooFew
    ? `has ${progress.countOf(tooFew)} of ${members}, and needs at least ${tooFew.min}`
    : `needs ${members}`;
  return { ErrorClass: ValueRequiredError, reason: `${type.displayName} ${need}` };
}
