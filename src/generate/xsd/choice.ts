// The branches of a choice become optional fields, whose documentation says that they exclude each other.
import { mergeAlternatives, resolveConflicts } from '../model/merge-fields.js';
import { expandedName, type ElementsField } from '../model/model.js';

type Branch = readonly ElementsField[];

/** A longer list of branches is replaced by their number. */
const MAX_NOTE_LENGTH = 90;

export const asOptional = (field: ElementsField): ElementsField => ({ ...field, required: false });

/** The fields for a choice of one branch or more. */
export function fieldsOfChoice(branches: readonly Branch[]): ElementsField[] {
  const fields = branches.reduce(mergeBranches);
  const note = describeChoice(branches);
  return fields.map((field) => (note && !field.required ? { ...field, choiceNote: field.choiceNote ?? note } : field));
}

/** The fields for a choice of two branches. A field that both have is shared, as long as their orders agree. */
function mergeBranches(first: Branch, second: Branch): Branch {
  const namesInFirst = first.map(elementNamesOf);
  const merged: ElementsField[] = [];
  let onlyInSecond: ElementsField[] = [];
  let nextInFirst = 0;
  for (const field of second) {
    const sharedIndex = namesInFirst.indexOf(elementNamesOf(field), nextInFirst);
    if (sharedIndex < 0) {
      onlyInSecond.push(asOptional(field));
      continue;
    }
    const onlyInFirst = first.slice(nextInFirst, sharedIndex).map(asOptional);
    merged.push(...onlyInFirst, ...onlyInSecond, sharedField(first[sharedIndex], field));
    onlyInSecond = [];
    nextInFirst = sharedIndex + 1;
  }
  const restOfFirst = first.slice(nextInFirst).map(asOptional);
  return resolveConflicts([...merged, ...restOfFirst, ...onlyInSecond]);
}

function elementNamesOf({ alternatives }: ElementsField): string {
  return alternatives.map(({ name }) => expandedName(name)).join();
}

function sharedField(first: ElementsField, second: ElementsField): ElementsField {
  return {
    ...first,
    alternatives: mergeAlternatives([...first.alternatives, ...second.alternatives]),
    required: first.required && second.required,
    repeats: first.repeats || second.repeats,
  };
}

function describeChoice(branches: readonly Branch[]): string | undefined {
  const descriptions = branches.filter(({ length }) => length > 0).map(describeBranch);
  if (descriptions.length < 2) return undefined;
  const list = descriptions.join(', ');
  if (list.length <= MAX_NOTE_LENGTH) return `Only one of: ${list}.`;
  return `In one of ${descriptions.length} branches of a choice.`;
}

function describeBranch(branch: Branch): string {
  const names = branch.map((field) => `\`${displayNameOf(field)}\``);
  const isNestedChoice = branch.every(({ choiceNote }) => choiceNote);
  return isNestedChoice ? `(${names.join(' or ')})` : names.join(' + ');
}

function displayNameOf({ alternatives, groupName }: ElementsField): string {
  return alternatives.length > 1 && groupName ? groupName : alternatives[0].name.localName;
}
