import { resolveConflicts } from '../model/merge-fields.js';
import { STRING, WILDCARD, XML_ELEMENT, type ElementsField, type Field, type SimpleModel } from '../model/model.js';
import type { AttributeTranslator, AttributeUses } from './attributes.js';
import { FACETS, applyFacets } from './facets.js';
import { memoize } from './memoize.js';
import { MODEL_GROUPS, type ParticleTranslator } from './particles.js';
import { derivationOf, isAnyType, type ReferenceIndex } from './references.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';
import type { SimpleTypeTranslator } from './simple-types.js';
import { ANY_LAX, unionOf } from './wildcard-components.js';

/** What an element of a complex type holds. */
export interface Content {
  readonly attributes: AttributeUses;
  /** The type of simple content. */
  readonly text?: SimpleModel;
  readonly elements: readonly ElementsField[];
  /** The `any` elements of the content model. */
  readonly wildcards?: readonly SchemaNode[];
}

/** The text of mixed content. Every other field conflicts with it, and so is merged into it. */
const MIXED_TEXT: ElementsField = { kind: 'elements', alternatives: [], repeats: true, required: false, mixed: true };

export const ANY_TYPE_CONTENT: Content = {
  attributes: { fields: new Map(), wildcard: ANY_LAX },
  elements: [{ ...MIXED_TEXT, alternatives: [{ name: WILDCARD, type: XML_ELEMENT }] }],
};

/** The fields for some content. They are copies, so a class may change its own. */
export function fieldsOf({ attributes, text, elements }: Content): Field[] {
  const fields: Field[] = [...attributes.fields.values()].filter((field) => field !== undefined);
  if (attributes.wildcard) fields.push({ kind: 'any-attribute', required: false });
  if (text) fields.push({ kind: 'text', type: text, required: true });
  return [...fields, ...elements].map((field) => ({ ...field }));
}

/** Translates the content of complex types. https://www.w3.org/TR/xmlschema-1/#declare-type */
export class ContentTranslator {
  constructor(
    private readonly schemas: SchemaSet,
    private readonly references: ReferenceIndex,
    private readonly simpleTypes: SimpleTypeTranslator,
    private readonly attributes: AttributeTranslator,
    private readonly particles: ParticleTranslator,
  ) {}

  /** What the definition itself lists. */
  readonly ownContentOf = memoize((type): Content => {
    const derivation = derivationOf(type);
    const body = derivation ?? type;
    const hasSimpleContent = !!type.child('simpleContent');
    const contentKinds = hasSimpleContent ? ['simpleType', ...FACETS] : MODEL_GROUPS;
    this.schemas.warnOfOtherChildren(body, ['attribute', 'attributeGroup', 'anyAttribute', ...contentKinds]);

    const attributes = this.attributes.usesIn(body);
    const simpleBase = this.simpleBaseOf(type);
    if (hasSimpleContent || simpleBase) return { attributes, text: this.ownTextOf(type, simpleBase), elements: [] };

    const particle = body.child(...MODEL_GROUPS);
    const { fields = [], wildcards } = particle ? this.particles.translate(particle) : {};
    const extendsAnyType = derivation?.kind === 'extension' && !this.references.baseOf(type);
    if (extendsAnyType && !fields.length) {
      return { ...ANY_TYPE_CONTENT, attributes: { ...attributes, wildcard: unionOf(attributes.wildcard, ANY_LAX) } };
    }
    return { attributes, elements: isMixed(type) ? resolveConflicts([MIXED_TEXT, ...fields]) : fields, wildcards };
  });

  /** The own content with what is inherited. A restriction inherits only attributes, and lists the rest again. */
  readonly effectiveContentOf = memoize((type: SchemaNode): Content => {
    const own = this.ownContentOf(type);
    const base = this.references.baseOf(type);
    if (!base) return own;

    const inherited = this.effectiveContentOf(base);
    const fields = new Map([...inherited.attributes.fields, ...own.attributes.fields]);
    if (derivationOf(type)!.kind === 'restriction') return { ...own, attributes: { ...own.attributes, fields } };
    return {
      attributes: { fields, wildcard: unionOf(own.attributes.wildcard, inherited.attributes.wildcard) },
      text: inherited.text,
      elements: inherited.text ? [] : resolveConflicts([...inherited.elements, ...own.elements]),
      wildcards: [...(inherited.wildcards ?? []), ...(own.wildcards ?? [])],
    };
  });

  /** The base of a complex type, if that is a simple type. */
  private simpleBaseOf(type: SchemaNode): SimpleModel | undefined {
    const derivation = derivationOf(type);
    if (!derivation || this.references.baseOf(type)) return undefined;
    const baseName = derivation.attribute('base') ?? derivation.fail(`This ${derivation.kind} has no base`);
    return baseName && !isAnyType(derivation, baseName) ? this.simpleTypes.named(derivation, baseName) : undefined;
  }

  /** The type of simple content. An extension of a complex type has none of its own. */
  private ownTextOf(type: SchemaNode, simpleBase: SimpleModel | undefined): SimpleModel | undefined {
    const complexBase = this.references.baseOf(type);
    const restriction = type.child('simpleContent')?.child('restriction');
    if (!restriction) return complexBase ? undefined : (simpleBase ?? STRING);

    const inline = restriction.child('simpleType');
    const inherited = complexBase ? this.effectiveContentOf(complexBase).text : simpleBase;
    const baseText = inline ? this.simpleTypes.translate(inline) : (inherited ?? STRING);
    return applyFacets(baseText, restriction, this.schemas);
  }
}

/** `mixed` on the `complexContent` overrides that on the `complexType`. */
export function isMixed(type: SchemaNode): boolean {
  const complexContent = type.child('complexContent');
  return complexContent?.attribute('mixed') === undefined ? type.isTrue('mixed') : complexContent.isTrue('mixed');
}
