import { mergeFields, uniteAlternatives, withoutClashes } from '../model/merge-fields.js';
import { TREE, WILDCARD, keyOf, type ElementsField } from '../model/model.js';
import type { Elements } from './elements.js';
import { memo } from './memo.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';

export const MODEL_GROUPS = ['sequence', 'choice', 'all', 'group'];

/** The fields for a part of a content model, in the order of writing. No two claim one name. */
interface Part {
  readonly fields: readonly ElementsField[];
  readonly mayBeEmpty: boolean;
}

const LONGEST_NOTE = 90;

const optional = (field: ElementsField): ElementsField => ({ ...field, required: false });

/** Flattens content models into fields. https://www.w3.org/TR/xmlschema-1/#cParticles */
export class Particles {
  constructor(
    private readonly schemas: SchemaSet,
    private readonly elements: Elements,
  ) {}

  of(node: SchemaNode): Part {
    const [min, max] = [occurs(node, 'minOccurs'), occurs(node, 'maxOccurs')];
    if (max === 0) return { fields: [], mayBeEmpty: true };
    const term = this.termOf(node);
    const mayBeEmpty = min === 0 || term.mayBeEmpty;
    if (max === 1 || !term.fields.length) return { fields: min ? term.fields : term.fields.map(optional), mayBeEmpty };
    // The elements of a repeated group may alternate, so only one list keeps their order.
    const list = { ...mergeFields(term.fields), required: !mayBeEmpty };
    if (node.kind === 'group') list.group ??= node.resolve(node.get('ref')!).localName;
    if (node.kind === 'element' && (min > 1 || max < Infinity)) {
      list.documentation = `${list.documentation ?? ''}\n\n${describeCount(min, max)} of these.`;
    }
    return { fields: [list], mayBeEmpty };
  }

  private termOf(node: SchemaNode): Part {
    if (node.kind === 'group') return this.groupOf(this.schemas.require('group', node, node.get('ref') ?? ''));
    if (node.kind === 'element' || node.kind === 'any') {
      const field = node.kind === 'any' ? wildcardOf(node) : this.elements.fieldOf(node);
      return { fields: field.alternatives.length ? [field] : [], mayBeEmpty: false };
    }
    const kinds = ['element', 'any', ...MODEL_GROUPS];
    this.schemas.expect(node, ...kinds);
    const parts = node.children.filter(({ kind }) => kinds.includes(kind)).map((child) => this.of(child));
    if (node.kind !== 'choice' || !parts.length) {
      const fields = withoutClashes(parts.flatMap((part) => part.fields));
      return { fields, mayBeEmpty: parts.every((part) => part.mayBeEmpty) };
    }
    const branches = parts.map((part) => part.fields);
    const fields = branches.reduce(eitherOf).map(noteChoice(branches));
    return { fields, mayBeEmpty: parts.some((part) => part.mayBeEmpty) };
  }

  private readonly groupOf = memo((definition): Part => {
    const body = definition.child(...MODEL_GROUPS);
    return body ? this.of(body) : { fields: [], mayBeEmpty: true };
  });
}

function occurs(node: SchemaNode, attribute: string): number {
  const text = node.get(attribute) ?? '1';
  if (text === 'unbounded') return Infinity;
  return /^\+?\d+$/.test(text) ? Number(text) : node.fail(`${attribute}="${text}" is not a count`);
}

function describeCount(min: number, max: number): string {
  if (min === max) return `Exactly ${min}`;
  if (max === Infinity) return `At least ${min}`;
  return min ? `From ${min} to ${max}` : `At most ${max}`;
}

function wildcardOf({ documentation }: SchemaNode): ElementsField {
  const alternatives = [{ name: WILDCARD, type: TREE }];
  return { kind: 'elements', alternatives, required: true, repeats: false, documentation };
}

/** The branches of a choice become optional fields, so their documentation says that they exclude each other. */
function noteChoice(branches: readonly (readonly ElementsField[])[]): (field: ElementsField) => ElementsField {
  const nameOf = ({ alternatives, group }: ElementsField): string =>
    `\`${(alternatives.length > 1 && group) || alternatives[0].name.localName}\``;
  const isChoice = (fields: readonly ElementsField[]): boolean => fields.every(({ choice }) => choice);
  const names = branches
    .filter(({ length }) => length)
    .map((fields) => (isChoice(fields) ? `(${fields.map(nameOf).join(' or ')})` : fields.map(nameOf).join(' + ')));
  const list = names.join(', ');
  const note =
    list.length <= LONGEST_NOTE ? `Only one of: ${list}.` : `In one of ${names.length} branches of a choice.`;
  return (field) => (names.length < 2 || field.required ? field : { ...field, choice: field.choice ?? note });
}

/** The fields for two branches of a choice. A field that both have is shared, as long as their orders agree. */
function eitherOf(first: readonly ElementsField[], second: readonly ElementsField[]): ElementsField[] {
  const namesOf = (field: ElementsField): string => field.alternatives.map(({ name }) => keyOf(name)).join();
  const names = first.map(namesOf);
  const fields: ElementsField[] = [];
  let waiting: ElementsField[] = [];
  let next = 0;
  for (const field of second) {
    const index = names.indexOf(namesOf(field), next);
    if (index < 0) {
      waiting.push(optional(field));
      continue;
    }
    const twin = first[index];
    fields.push(...first.slice(next, index).map(optional), ...waiting, {
      ...twin,
      alternatives: uniteAlternatives([...twin.alternatives, ...field.alternatives]),
      required: twin.required && field.required,
      repeats: twin.repeats || field.repeats,
    });
    [waiting, next] = [[], index + 1];
  }
  return withoutClashes([...fields, ...first.slice(next).map(optional), ...waiting]);
}
