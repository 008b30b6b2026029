// The content model of a body: its fields in their order, unless `@Choice` or `@ContentModel` says more.
import type {
  ChoiceOptions,
  ElementDeclaration,
  OccursOptions,
  WildcardConstraints,
} from '../../annotations/constraint-options.js';
import { ElementError } from '../../errors/errors.js';
import type { Body, ElementBinding, Member } from '../binding/model.js';
import { optionsOf, type ClassDetail } from '../reflect/class-detail.js';
import { groupOf, parseContentModel, repeated } from './parse-content-model.js';
import { isGroup, type AnyTerm, type Particle } from './rules.js';

/** Makes the terms of one body's children. */
export interface TermFactory<T> {
  ofBinding(element: ElementBinding): T;
  ofDeclaration(declaration: ElementDeclaration | WildcardConstraints): T;
}

interface DeclaredModel {
  readonly model: string;
  readonly terms: Readonly<Record<string, ElementDeclaration | WildcardConstraints>>;
}

interface DeclaredChoice extends ChoiceOptions {
  readonly fields: readonly string[];
}

const once = <T extends AnyTerm>(term: T): Particle<T> => ({ term, min: 1, max: 1 });
const isNamed = ({ field, path }: Member, name: string): boolean => !path && field.label.field === name;

export class ContentModelBuilder<T extends AnyTerm> {
  private readonly choices: readonly DeclaredChoice[];

  /** `owner` is the class whose fields the body has. */
  constructor(
    private readonly body: Body,
    private readonly terms: TermFactory<T>,
    private readonly owner: ClassDetail | undefined,
  ) {
    this.choices = owner?.inherited<DeclaredChoice>('Choice') ?? [];
  }

  /** The model of the class's own element. */
  ofClass(): Particle<T> | undefined {
    for (const name of this.choices.flatMap(({ fields }) => fields)) {
      if (hasField(this.body, name)) continue;
      throw new ElementError(`A @Choice of ${this.body.displayName} names ${name}, to which no child element is bound`);
    }
    return this.ofAncestor(this.owner!);
  }

  /** The model of a wrapper, a map's entry or an element of a path. */
  ofMembers(members: readonly Member[] = this.body.members): Particle<T> | undefined {
    const particles = new Map(members.map((member) => [member, this.ofMember(member, member.field.required)]));
    for (const { fields, required = true } of this.choices) {
      const branches = members.filter((member) => fields.some((name) => isNamed(member, name)));
      if (branches.length === 0) continue;
      if (branches.length < fields.length || !branches.every((member) => particles.has(member))) {
        throw new ElementError(`${this.body.displayName} cannot have a @Choice of ${fields.join(', ')}`, {
          hint: 'Its fields must stand in one element, and in no other choice. For more, use @ContentModel.',
        });
      }
      const present = branches.map((member) => this.ofMember(member, true));
      particles.set(branches[0], repeated(groupOf('choice', present), Number(required), 1));
      for (const member of branches.slice(1)) particles.delete(member);
    }
    const kind = this.owner?.inherited('AnyOrder').length ? 'all' : 'sequence';
    return members.length === 0 ? undefined : groupOf(kind, [...particles.values()]);
  }

  /** The model that the owner, or one of its ancestors, gives to the members that it has. */
  private ofAncestor(detail: ClassDetail): Particle<T> | undefined {
    const parent = detail.lineage.at(-2);
    const [declared] = detail.options<DeclaredModel>('ContentModel');
    if (declared) return this.parse(declared, detail);

    const members = this.body.members.filter((member) => detail === this.owner || isDeclaredBy(detail, member));
    if (!parent?.inherited('ContentModel').length) return this.ofMembers(members);
    return extend(this.ofAncestor(parent), this.ofMembers(members.filter((member) => !isDeclaredBy(parent, member))));
  }

  private parse({ model, terms }: DeclaredModel, detail: ClassDetail): Particle<T> | undefined {
    const { members } = this.body;
    const byName = new Map<string, readonly ElementBinding[]>();
    for (const { field, elements, path } of members) {
      if (!path) byName.set(field.label.field, elements);
      for (const element of elements) byName.set(`<${element.name === '*' ? '#any' : element.name}>`, [element]);
    }
    return parseContentModel(model, detail.type.name, (name) => {
      const parent = detail.lineage.at(-2);
      if (name === '...') return parent && (this.ofAncestor(parent) ?? groupOf<T>('sequence', []));
      if (Object.hasOwn(terms, name)) return once(this.terms.ofDeclaration(terms[name]));
      return byName.has(name) ? this.oneOf(byName.get(name)!) : undefined;
    });
  }

  private ofMember({ field, elements, repeats, path }: Member, isRequired: boolean): Particle<T> {
    const one = this.oneOf(elements);
    if (!repeats) return repeated(one, Number(isRequired || (!!path && holdsRequired(path))), 1);

    const [{ min = 0, max = Infinity } = {}] = optionsOf<OccursOptions>(field.label.contact.declarations, 'Occurs');
    if (!(min >= 0 && max >= min)) throw new ElementError(`The @Occurs of ${field.displayName} allows no count`);
    return repeated(one, Math.max(min, Number(isRequired && field !== this.body.mixed)), max);
  }

  private oneOf(elements: readonly ElementBinding[]): Particle<T> {
    const particles = elements.map((element) => once(this.terms.ofBinding(element)));
    return groupOf('choice', particles);
  }
}

function isDeclaredBy({ lineage }: ClassDetail, { field }: Member): boolean {
  return lineage.some(({ declarations }) => declarations.some(({ member }) => member === field.label.field));
}

function hasField({ members }: Body, name: string): boolean {
  return members.some((member) => (member.path ? hasField(member.path, name) : isNamed(member, name)));
}

function holdsRequired({ attributes, text, members }: Body): boolean {
  return (
    [...attributes, ...members].some(({ field }) => field.required) ||
    !!text?.field.required ||
    members.some(({ path }) => path && holdsRequired(path))
  );
}

/** What a subclass adds comes after what it inherits, or among it if that may come in any order. */
function extend<T extends AnyTerm>(
  inherited: Particle<T> | undefined,
  added: Particle<T> | undefined,
): Particle<T> | undefined {
  if (!inherited || !added) return inherited ?? added;
  if (!isGroup(inherited.term) || inherited.term.kind !== 'all') return groupOf('sequence', [inherited, added]);
  const { term } = added;
  const members = isGroup(term) && term.kind !== 'choice' ? term.particles : [added];
  return groupOf('all', [...inherited.term.particles, ...members]);
}
