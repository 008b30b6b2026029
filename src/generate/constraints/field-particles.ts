// A content model in terms of a class's fields, and the shortest way to declare it.
import { isGroup, isOnce, type ElementComponent, type Particle, type WildcardComponent } from '../model/components.js';
import { isWildcardField, type Alternative, type ElementsField } from '../model/model.js';

/** One element of a field. Unless it has an `alternative`, any of the field's. */
export interface FieldTerm {
  readonly kind: 'field';
  readonly field: ElementsField;
  readonly alternative?: Alternative;
}

export interface FieldParticle {
  readonly term:
    | FieldTerm
    | ElementComponent
    | WildcardComponent
    | { readonly kind: 'sequence' | 'choice' | 'all'; readonly members: readonly FieldParticle[] };
  readonly min: number;
  readonly max: number;
}

/** Gives the field that says of an element or a wildcard just what the schema says, if there is one. */
export type FindField = (term: ElementComponent | WildcardComponent) => FieldTerm | undefined;

/** What `@Occurs`, `@Choice` and `@AnyOrder` must say, where those are enough. */
export interface ShortForm {
  readonly counts: Map<ElementsField, { min: number | undefined; max: number | undefined }>;
  readonly choices: { fields: ElementsField[]; required: boolean }[];
  readonly isAnyOrder: boolean;
}

export function toFieldParticle({ term, min, max }: Particle, findField: FindField): FieldParticle {
  if (!isGroup(term)) return { term: findField(term) ?? term, min, max };
  const translated = term.particles.map((member) => toFieldParticle(member, findField));
  const members = term.kind === 'choice' ? joinAlternatives(translated) : translated;
  const isRedundant = members.length === 1 && isOnce(members[0]);
  return { term: isRedundant ? members[0].term : { kind: term.kind, members }, min, max };
}

/** Puts a union's field in place of its elements, if all of them are branches of the choice. */
function joinAlternatives(branches: readonly FieldParticle[]): FieldParticle[] {
  const fieldOf = (branch: FieldParticle): ElementsField | undefined =>
    branch.term.kind === 'field' && branch.term.alternative && isOnce(branch) ? branch.term.field : undefined;
  const found = new Map<ElementsField | undefined, Set<unknown>>();
  for (const branch of branches) {
    const field = fieldOf(branch);
    found.set(field, (found.get(field) ?? new Set()).add((branch.term as FieldTerm).alternative));
  }

  const joined = new Set<ElementsField>();
  return branches.flatMap((branch): FieldParticle | [] => {
    const field = fieldOf(branch);
    if (!field || found.get(field)!.size < field.alternatives.length) return branch;
    if (joined.has(field)) return [];
    joined.add(field);
    return { term: { kind: 'field', field }, min: 1, max: 1 };
  });
}

/** Whether the field has an element for each entry of a list. */
const isList = (field: ElementsField): boolean => (field.repeats && !field.wrapper) || isWildcardField(field);

/** Gives `undefined` unless the particle is the fields in their order, with no more than counts and plain choices. */
export function findShortForm(
  particle: FieldParticle | undefined,
  fields: readonly ElementsField[],
): ShortForm | undefined {
  const form: ShortForm = { counts: new Map(), choices: [], isAnyOrder: particle?.term.kind === 'all' };
  let next = 0;

  const takeField = ({ term, min, max }: FieldParticle, isBranch: boolean): boolean => {
    if (term.kind !== 'field' || term.alternative || term.field !== fields[next++]) return false;
    const { field } = term;
    const impliedMin = Number(isBranch || (field.required && !isWildcardField(field)));
    if (!isList(field)) return min === impliedMin && max === 1;
    form.counts.set(field, { min: min > impliedMin ? min : undefined, max: max < Infinity ? max : undefined });
    return min >= impliedMin;
  };

  const take = (item: FieldParticle): boolean => {
    const { term, min, max } = item;
    if (term.kind !== 'choice') return takeField(item, false);
    const start = next;
    // If one branch may be empty, so may the choice, and then each branch may as well be present.
    const required = min === 1 && term.members.every((branch) => branch.min > 0);
    const branches = term.members.map((branch) => ({ ...branch, min: Math.max(branch.min, 1) }));
    if (max > 1 || !branches.every((branch) => takeField(branch, true))) return false;
    form.choices.push({ fields: fields.slice(start, next), required });
    return true;
  };

  const items = particle ? itemsOf(particle) : [];
  const hasWhiteSpaceOnly = particle !== undefined && items.length === 0;
  return !hasWhiteSpaceOnly && items.every(take) && next === fields.length ? form : undefined;
}

function itemsOf(particle: FieldParticle): readonly FieldParticle[] {
  const { term, min, max } = particle;
  if (term.kind !== 'sequence' && term.kind !== 'all') return [particle];
  const isPlain = max === 1 && (min === 1 || term.members.every((member) => member.min === 0));
  return isPlain ? term.members : [particle];
}

/** The notation of `@ContentModel`. */
export function printParticle(
  particle: FieldParticle,
  nameOf: (term: FieldTerm | ElementComponent | WildcardComponent) => string,
  isOutermost = true,
): string {
  const { term } = particle;
  if (!('members' in term)) return nameOf(term) + printCounts(particle);
  const separator = { sequence: ', ', choice: ' | ', all: ' & ' }[term.kind];
  const members = term.members.map((member) => printParticle(member, nameOf, false)).join(separator);
  return isOutermost && isOnce(particle) && members ? members : `(${members})${printCounts(particle)}`;
}

function printCounts({ min, max }: FieldParticle): string {
  // A larger number would print with an exponent, and no document is so long.
  const isUnbounded = max > Number.MAX_SAFE_INTEGER;
  if (max === 1) return min === 0 ? '?' : '';
  if (isUnbounded && min <= 1) return min === 0 ? '*' : '+';
  const least = Math.min(min, Number.MAX_SAFE_INTEGER);
  return min === max ? `{${least}}` : `{${least},${isUnbounded ? '' : max}}`;
}
