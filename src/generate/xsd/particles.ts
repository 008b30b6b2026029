import { mergeFields, resolveConflicts } from '../model/merge-fields.js';
import { WILDCARD, XML_ELEMENT, type ElementsField } from '../model/model.js';
import { asOptional, fieldsOfChoice } from './choice.js';
import type { ElementTranslator } from './elements.js';
import { memoize } from './memoize.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';

export const MODEL_GROUPS = ['sequence', 'choice', 'all', 'group'];
export const PARTICLES = ['element', 'any', ...MODEL_GROUPS];

/** The translation of a particle. */
interface ParticleFields {
  /** In the order of writing. No two bind the same name. */
  readonly fields: readonly ElementsField[];
  /** Whether the particle matches an empty sequence. https://www.w3.org/TR/xmlschema-1/#cos-group-emptiable */
  readonly isEmptiable: boolean;
  /** The `any` elements in it. */
  readonly wildcards: readonly SchemaNode[];
}

const EMPTY: ParticleFields = { fields: [], isEmptiable: true, wildcards: [] };

/** Flattens content models into fields. https://www.w3.org/TR/xmlschema-1/#cParticles */
export class ParticleTranslator {
  constructor(
    private readonly schemas: SchemaSet,
    private readonly elements: ElementTranslator,
  ) {}

  translate(particle: SchemaNode): ParticleFields {
    const min = occurrenceBound(particle, 'minOccurs');
    const max = occurrenceBound(particle, 'maxOccurs');
    if (max === 0) return EMPTY;
    const term = this.translateTerm(particle);
    const isEmptiable = min === 0 || term.isEmptiable;
    if (max === 1 || !term.fields.length) {
      return { ...term, fields: min === 0 ? term.fields.map(asOptional) : term.fields, isEmptiable };
    }

    // The elements of a repeated group may alternate, so only a single list keeps their order.
    const list = { ...mergeFields(term.fields), required: !isEmptiable };
    if (particle.kind === 'group') list.groupName ??= particle.resolveQName(particle.attribute('ref')!).localName;
    if (particle.kind === 'element' && (min > 1 || max < Infinity)) {
      list.documentation = `${list.documentation ?? ''}\n\n${describeCount(min, max)} of these.`;
    }
    return { ...term, fields: [list], isEmptiable };
  }

  /** A particle's term is the particle without its `minOccurs` and `maxOccurs`. */
  private translateTerm(particle: SchemaNode): ParticleFields {
    switch (particle.kind) {
      case 'group':
        return this.translateNamedGroup(this.schemas.require('group', particle, particle.attribute('ref') ?? ''));
      case 'any':
        return { fields: [wildcardField(particle)], isEmptiable: false, wildcards: [particle] };
      case 'element': {
        // An abstract element with no substitutes has no alternatives.
        const field = this.elements.fieldOf(particle);
        return { fields: field.alternatives.length ? [field] : [], isEmptiable: false, wildcards: [] };
      }
      default:
        return this.translateModelGroup(particle);
    }
  }

  private translateModelGroup(group: SchemaNode): ParticleFields {
    this.schemas.warnOfOtherChildren(group, PARTICLES);
    const children = group.childrenOfKind(...PARTICLES).map((child) => this.translate(child));
    if (!children.length) return EMPTY;
    const fieldsOfEach = children.map(({ fields }) => fields);
    const wildcards = children.flatMap((child) => child.wildcards);
    if (group.kind === 'choice') {
      const isEmptiable = children.some((child) => child.isEmptiable);
      return { fields: fieldsOfChoice(fieldsOfEach), isEmptiable, wildcards };
    }
    const isEmptiable = children.every((child) => child.isEmptiable);
    return { fields: resolveConflicts(fieldsOfEach.flat()), isEmptiable, wildcards };
  }

  private readonly translateNamedGroup = memoize((definition): ParticleFields => {
    const group = definition.child(...MODEL_GROUPS);
    return group ? this.translate(group) : EMPTY;
  });
}

export function occurrenceBound(particle: SchemaNode, attribute: 'minOccurs' | 'maxOccurs'): number {
  const text = particle.attribute(attribute) ?? '1';
  if (text === 'unbounded') return Infinity;
  return /^\+?\d+$/.test(text) ? Number(text) : particle.fail(`${attribute}="${text}" is not a count`);
}

function describeCount(min: number, max: number): string {
  if (min === max) return `Exactly ${min}`;
  if (max === Infinity) return `At least ${min}`;
  return min ? `From ${min} to ${max}` : `At most ${max}`;
}

function wildcardField({ documentation }: SchemaNode): ElementsField {
  const alternatives = [{ name: WILDCARD, type: XML_ELEMENT }];
  return { kind: 'elements', alternatives, required: true, repeats: false, documentation };
}
