// The decorators that say what a schema says of a class's child elements, beyond what its fields do.
import { call, objectLiteral, type Call, type Expression, type Properties } from '../expressions/expression.js';
import { isOnce, termsOf } from '../model/components.js';
import type { Components, ElementComponent, Particle, TypeComponent, WildcardComponent } from '../model/components.js';
import {
  WILDCARD,
  allFieldsOf,
  expandedName,
  inheritanceChainOf,
  isElementsField,
  nilFieldOf,
} from '../model/model.js';
import type { Alternative, ClassModel, ElementsField, TypeModel } from '../model/model.js';
import type { Module } from '../model/module.js';
import { isSameType } from '../model/simple-model.js';
import { NamePool, camelCase } from '../model/words.js';
import { optionsLiteral, type DeclarationWriter, type ImpliedElement } from './declaration-writer.js';
import {
  findShortForm,
  printParticle,
  toFieldParticle,
  type FieldParticle,
  type FieldTerm,
} from './field-particles.js';

type Term = ElementComponent | WildcardComponent;

/** Stands for all wildcards among the names of elements. */
const ANY_NAME = expandedName(WILDCARD);

const keyOf = (term: Term): string => (term.kind === 'element' ? expandedName(term.name) : ANY_NAME);
const holdsElements = ({ alternatives }: ElementsField): boolean => alternatives.length > 0;

function isSameTerm(first: Term, second: Term): boolean {
  if (first === second) return true;
  const rest = (term: Term): string => JSON.stringify({ ...term, type: undefined, name: undefined });
  const hasSameType = first.kind !== 'element' || (second.kind === 'element' && isSameType(first.type, second.type));
  return hasSameType && rest(first) === rest(second);
}

export class ElementConstraintWriter {
  /** For each field and each name in it, the declaration that the field's decorators give. */
  private readonly declared = new Map<ElementsField, Map<string, Term>>();

  constructor(
    private readonly module: Module,
    private readonly components: Components,
    private readonly writer: DeclarationWriter,
  ) {}

  /** What a class implies of an element that it is the type of. */
  impliedBy(type: TypeModel, nillable = false): ImpliedElement {
    if (type.kind !== 'class') return { type, nillable };
    const nilField = nilFieldOf(type);
    const isElementClass = type.base !== undefined && this.components.typeOf(type) === undefined;
    return {
      type: isElementClass ? type.base : type,
      nillable: nillable || (!!nilField && !nilField.isNilFieldOfRoot),
    };
  }

  /** Adds the decorators of the class's own fields, and gives those of the class. Its base must have had its turn. */
  decorate(type: ClassModel, component: TypeComponent): Call[] {
    const ownFields = type.fields.filter(isElementsField).filter(holdsElements);
    const terms = new Map(
      termsOf(component.particle)
        .toReversed()
        .map((term) => [keyOf(term), term]),
    );
    for (const field of ownFields) this.decorateField(field, type, terms);

    const allFields = allFieldsOf(type).filter(isElementsField).filter(holdsElements);
    const isExtension = type.base !== undefined && component.derivedBy === 'extension';
    const inherited = isExtension ? this.components.typeOf(type.base!)!.particle : undefined;
    const particle = isExtension ? component.ownParticle : component.particle;
    const model = particle && this.inTermsOf(allFields, particle);

    const mayBeShort = isExtension || !type.base || !(allFields.length || this.components.typeOf(type.base)!.particle);
    const form = mayBeShort ? findShortForm(model, ownFields) : undefined;
    if (!form || (form.isAnyOrder && type.base))
      return [this.contentModel(type, model, termsOf(inherited).length > 0 || (!model && !!inherited))];

    for (const [field, counts] of form.counts) this.addOccurs(field, counts);
    const choices = form.choices.map(({ fields, required }) => {
      const names = fields.map((field) => this.module.identifiers.of(field));
      return call('Choice', names, objectLiteral({ required: required && undefined }));
    });
    return form.isAnyOrder ? [call('AnyOrder'), ...choices] : choices;
  }

  private addOccurs(field: ElementsField, counts: Properties): void {
    const options = objectLiteral(counts);
    if (options) this.module.addConstraints(field, call('Occurs', options));
  }

  private decorateField(field: ElementsField, owner: ClassModel, terms: ReadonlyMap<string, Term>): void {
    const { module, writer } = this;
    const declared = new Map<string, Term>();
    this.declared.set(field, declared);
    for (const alternative of this.elementsOf(field)) {
      const term = terms.get(expandedName(alternative.name));
      if (!term) continue;
      declared.set(keyOf(term), term);
      const options = objectLiteral(
        term.kind === 'wildcard' ? writer.wildcard(term) : this.differences(term, field, alternative),
      );
      if (!options) continue;
      const needsName = term.kind === 'element' && !field.wrapper && field.alternatives.length > 1;
      const name: [string, Expression][] = needsName
        ? [['name', module.prefixes.spellElement(term.name, field, owner)]]
        : [];
      const callee = term.kind === 'wildcard' ? 'Wildcard' : 'Constraints';
      module.addConstraints(field, call(callee, { ...options, entries: [...name, ...options.entries] }));
    }
  }

  /** The field's own elements, which for a wrapped list is the wrapper. */
  private elementsOf(field: ElementsField): readonly Alternative[] {
    return field.wrapper ? [{ ...field.alternatives[0], name: field.wrapper }] : field.alternatives;
  }

  private differences(element: ElementComponent, field: ElementsField, { type, nillable }: Alternative): Properties {
    if (!field.wrapper) return this.writer.differences(element, this.impliedBy(type, nillable));
    const entries = element.type.kind === 'class' ? this.plainEntriesOf(element.type, field) : undefined;
    if (entries)
      this.addOccurs(field, { min: entries.min || undefined, max: entries.max < Infinity ? entries.max : undefined });
    return this.writer.differences(element, { type: entries && element.type, nillable: !!nillable }, true);
  }

  /** The one particle of a wrapper's type, if the list says all that there is to say of it but its counts. */
  private plainEntriesOf(wrapperType: ClassModel, field: ElementsField): Particle | undefined {
    const { particle } = this.components.typeOf(wrapperType)!;
    const [{ type, nillable }] = field.alternatives;
    if (particle?.term.kind !== 'element') return undefined;
    return objectLiteral(this.writer.differences(particle.term, this.impliedBy(type, nillable))) ? undefined : particle;
  }

  private inTermsOf(fields: readonly ElementsField[], particle: Particle): FieldParticle {
    const byName = new Map<string, FieldTerm>();
    for (const field of fields) {
      for (const alternative of this.elementsOf(field)) {
        const isOneOfMany = field.alternatives.length > 1;
        byName.set(expandedName(alternative.name), {
          kind: 'field',
          field,
          alternative: isOneOfMany ? alternative : undefined,
        });
      }
    }
    return toFieldParticle(particle, (term) => {
      const found = byName.get(keyOf(term));
      const declared = found && this.declared.get(found.field)!.get(keyOf(term));
      return declared && isSameTerm(declared, term) ? found : undefined;
    });
  }

  private contentModel(type: ClassModel, model: FieldParticle | undefined, followsBase: boolean): Call {
    const { module, writer } = this;
    const pool = new NamePool(allFieldsOf(type).map((field) => module.identifiers.of(field)));
    const spellings = this.spellingsIn(type);
    const names = new Map<Term, string>();
    const terms: Properties = {};

    const nameOf = (given: FieldTerm | Term): string => {
      if (given.kind === 'field' && !given.alternative) return module.identifiers.of(given.field);
      const spelling = given.kind === 'field' ? spellings.get(given.alternative!) : undefined;
      if (spelling) return `<${spelling}>`;
      const term =
        given.kind === 'field' ? this.declared.get(given.field)!.get(expandedName(given.alternative!.name))! : given;
      if (!names.has(term)) {
        const name = term.kind === 'element' ? camelCase(term.name.localName) : 'any';
        names.set(term, pool.take([name]));
        terms[names.get(term)!] =
          term.kind === 'element' ? writer.element(term) : optionsLiteral(writer.wildcard(term));
      }
      return names.get(term)!;
    };

    const isSequence = !model || (model.term.kind === 'sequence' && isOnce(model));
    const own = model ? [printParticle(model, nameOf, isSequence || !followsBase)] : [];
    const text = [...(followsBase ? ['...'] : []), ...own].join(', ');
    return call('ContentModel', { kind: 'words', text }, objectLiteral(terms));
  }

  /** The name by which its decorator declares each element of a union, unless another element has that too. */
  private spellingsIn(type: ClassModel): Map<Alternative, string> {
    const fields = new Set(allFieldsOf(type));
    const bySpelling = new Map<string, Alternative[]>();
    for (const owner of inheritanceChainOf(type)) {
      for (const field of owner.fields.filter(isElementsField).filter((own) => fields.has(own))) {
        for (const element of this.elementsOf(field)) {
          const spelling =
            element.name === WILDCARD ? '#any' : this.module.prefixes.spellElement(element.name, field, owner);
          bySpelling.set(spelling, [...(bySpelling.get(spelling) ?? []), element]);
        }
      }
    }
    return new Map(
      [...bySpelling].filter(([, { length }]) => length === 1).map(([spelling, [only]]) => [only, spelling]),
    );
  }
}
