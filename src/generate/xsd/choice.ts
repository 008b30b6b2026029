// The branches of a choice become optional fields, whose documentation says that they exclude each other.
import { mergeAlternatives, namesOf, resolveConflicts } from '../model/merge-fields.js';
import { expandedName, type ElementsField } from '../model/model.js';

type Branch = readonly ElementsField[];

/** A longer list of branches is replaced by their number. */
const MAX_NOTE_LENGTH = 90;

export const asOptional = (field: ElementsField): ElementsField => ({ ...field, required: false });

/** The fields for a choice of one branch or more. */
export function fieldsOfChoice(branches: readonly Branch[]): ElementsField[] {
  const [first, ...others] = branches;
  const merger = new BranchMerger(first);
  for (const branch of others) merger.add(branch);
  const fields = merger.fields();
  const note = describeChoice(branches);
  return fields.map((field) => (note && !field.required ? { ...field, choiceNote: field.choiceNote ?? note } : field));
}

/** A field with its place among the others. */
interface PlacedField {
  field: ElementsField;
  /**
   * A field that is appended has one number. One that is inserted before another has that field's numbers and one
   * more, so inserting moves nothing. See `comparePlaces`.
   */
  readonly place: readonly number[];
}

function comparePlaces({ place: first }: PlacedField, { place: second }: PlacedField): number {
  const commonLength = Math.min(first.length, second.length);
  for (let index = 0; index < commonLength; index++) {
    if (first[index] !== second[index]) return first[index] - second[index];
  }
  return second.length - first.length;
}

/**
 * Merges branches one by one. A field that several have is shared, as long as their orders agree.
 * Unless it causes a conflict, adding a branch takes no longer for a long choice than for a short one.
 */
class BranchMerger {
  private placed: PlacedField[] = [];
  private readonly byElementName = new Map<string, PlacedField>();
  /** The fields that every branch so far requires. */
  private required: PlacedField[] = [];

  constructor(firstBranch: Branch) {
    this.reset(firstBranch);
  }

  add(branch: Branch): void {
    const shared = new Set<PlacedField>();
    let previous: PlacedField | undefined;
    let unshared: ElementsField[] = [];
    let hasConflict = false;
    for (const field of branch) {
      const existing = this.findShareable(field, previous);
      if (!existing) {
        hasConflict ||= field.alternatives.some(({ name }) => this.byElementName.has(expandedName(name)));
        unshared.push(asOptional(field));
        continue;
      }
      this.insert(unshared, existing);
      unshared = [];
      existing.field = sharedField(existing.field, field);
      shared.add(existing);
      previous = existing;
    }
    this.insert(unshared);

    for (const entry of this.required) {
      if (!shared.has(entry)) entry.field = asOptional(entry.field);
    }
    this.required = this.required.filter(({ field }) => field.required);
    if (hasConflict) this.reset(resolveConflicts(this.fields()));
  }

  fields(): ElementsField[] {
    return this.placed.toSorted(comparePlaces).map(({ field }) => field);
  }

  private reset(fields: Branch): void {
    this.placed = [];
    this.byElementName.clear();
    this.insert(fields);
    this.required = this.placed.filter(({ field }) => field.required);
  }

  /** The field for the same elements, if it comes after the one that the branch last shared. */
  private findShareable(field: ElementsField, previous: PlacedField | undefined): PlacedField | undefined {
    const existing = this.byElementName.get(expandedName(field.alternatives[0].name));
    if (!existing || namesOf(existing.field).join() !== namesOf(field).join()) return undefined;
    return !previous || comparePlaces(previous, existing) < 0 ? existing : undefined;
  }

  /** Inserts fields just before `successor`, or else at the end. */
  private insert(fields: Branch, successor?: PlacedField): void {
    for (const field of fields) {
      const entry = { field, place: [...(successor?.place ?? []), this.placed.length] };
      this.placed.push(entry);
      for (const { name } of field.alternatives) this.byElementName.set(expandedName(name), entry);
    }
  }
}

function sharedField(first: ElementsField, second: ElementsField): ElementsField {
  return {
    ...first,
    alternatives: mergeAlternatives([...first.alternatives, ...second.alternatives]),
    required: first.required && second.required,
    repeats: first.repeats || second.repeats,
    spannedNames: [...(first.spannedNames ?? []), ...(second.spannedNames ?? [])],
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
