import { withoutClashes } from '../model/merge-fields.js';
import { STRING, TREE, WILDCARD, type ElementsField, type Field, type SimpleModel } from '../model/model.js';
import type { AttributeUses, Attributes } from './attributes.js';
import { FACETS, applyFacets } from './facets.js';
import { memo } from './memo.js';
import { MODEL_GROUPS, type Particles } from './particles.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';
import type { SimpleTypes } from './simple-types.js';
import { derivationOf, isAnyType, type Usage } from './usage.js';

/** What an element of a complex type holds. */
export interface Content {
  readonly attributes: AttributeUses;
  readonly text?: SimpleModel;
  readonly elements: readonly ElementsField[];
}

const MIXED: ElementsField = { kind: 'elements', alternatives: [], repeats: true, required: false, mixed: true };

/** The content of `anyType`. */
export const ANY_CONTENT: Content = {
  attributes: { fields: new Map(), hasWildcard: true },
  elements: [{ ...MIXED, alternatives: [{ name: WILDCARD, type: TREE }] }],
};

/** New fields, which one class may then change. */
export function fieldsOf({ attributes, text, elements }: Content): Field[] {
  const fields: Field[] = [...attributes.fields.values()].filter((field) => !!field);
  if (attributes.hasWildcard) fields.push({ kind: 'any-attribute', required: false });
  if (text) fields.push({ kind: 'text', type: text, required: true });
  return [...fields, ...elements].map((field) => ({ ...field }));
}

/** Works out the content of complex types. https://www.w3.org/TR/xmlschema-1/#declare-type */
export class Contents {
  constructor(
    private readonly schemas: SchemaSet,
    private readonly usage: Usage,
    private readonly simpleTypes: SimpleTypes,
    private readonly attributes: Attributes,
    private readonly particles: Particles,
  ) {}

  /** What the definition itself lists. */
  readonly own = memo((type): Content => {
    const derivation = derivationOf(type);
    const holder = derivation ?? type;
    const isSimple = !!type.child('simpleContent');
    const kinds = isSimple ? ['simpleType', ...FACETS] : MODEL_GROUPS;
    this.schemas.expect(holder, 'attribute', 'attributeGroup', 'anyAttribute', ...kinds);
    const attributes = this.attributes.of(holder);
    const base = this.usage.baseOf(type);
    const written = derivation && (derivation.get('base') ?? derivation.fail(`This ${derivation.kind} has no base`));
    const text = written && !base && !isAnyType(holder, written) ? this.simpleTypes.named(holder, written) : undefined;
    if (isSimple && derivation?.kind === 'restriction') {
      const inline = derivation.child('simpleType');
      const restricted = inline ? this.simpleTypes.of(inline) : (text ?? (base && this.whole(base).text) ?? STRING);
      return { attributes, text: applyFacets(restricted, derivation, this.schemas), elements: [] };
    }
    if (isSimple || text) return { attributes, text: base ? undefined : (text ?? STRING), elements: [] };

    const particle = holder.child(...MODEL_GROUPS);
    const fields = particle ? this.particles.of(particle).fields : [];
    if (derivation?.kind === 'extension' && !base && !fields.length) {
      return { ...ANY_CONTENT, attributes: { ...attributes, hasWildcard: true } };
    }
    const isMixed = (derivation?.parent!.get('mixed') === undefined ? type : derivation.parent!).is('mixed');
    return { attributes, elements: isMixed ? withoutClashes([MIXED, ...fields]) : fields };
  });

  /** With what the type inherits. A restriction inherits only attributes, and lists the rest again. */
  readonly whole = memo((type: SchemaNode): Content => {
    const [own, base] = [this.own(type), this.usage.baseOf(type)];
    if (!base) return own;
    const inherited = this.whole(base);
    const fields = new Map([...inherited.attributes.fields, ...own.attributes.fields]);
    if (derivationOf(type)!.kind === 'restriction') return { ...own, attributes: { ...own.attributes, fields } };
    return {
      attributes: { fields, hasWildcard: inherited.attributes.hasWildcard || own.attributes.hasWildcard },
      text: inherited.text,
      elements: inherited.text ? [] : withoutClashes([...inherited.elements, ...own.elements]),
    };
  });
}
