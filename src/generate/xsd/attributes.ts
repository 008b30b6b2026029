import { STRING, XML, keyOf, type AttributeField } from '../model/model.js';
import { heldAs } from '../model/simple-model.js';
import { memo } from './memo.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';
import { fixedTo, type SimpleTypes } from './simple-types.js';

export interface AttributeUses {
  /** By name. One that is prohibited has no field. */
  readonly fields: ReadonlyMap<string, AttributeField | undefined>;
  readonly hasWildcard: boolean;
}

/** Translates attributes and their groups. https://www.w3.org/TR/xmlschema-1/#cAttributeUse */
export class Attributes {
  constructor(
    private readonly schemas: SchemaSet,
    private readonly simpleTypes: SimpleTypes,
  ) {}

  /** The attributes that a type, a derivation or a group lists. */
  readonly of = memo((holder): AttributeUses => {
    const fields = new Map<string, AttributeField | undefined>();
    let hasWildcard = !!holder.child('anyAttribute');
    for (const node of holder.children) {
      if (node.kind === 'attribute') {
        const field = this.fieldOf(node);
        fields.set(keyOf(field.name), node.get('use') === 'prohibited' ? undefined : field);
      } else if (node.kind === 'attributeGroup') {
        const group = this.of(this.schemas.require('attributeGroup', node, node.get('ref') ?? ''));
        for (const [key, field] of group.fields) fields.set(key, field);
        hasWildcard ||= group.hasWildcard;
      }
    }
    return { fields, hasWildcard };
  });

  private fieldOf(use: SchemaNode): AttributeField {
    const reference = use.get('ref');
    const declaration = reference ? this.schemas.require('attribute', use, reference) : use;
    const type = this.simpleTypes.given(declaration, 'type') ?? STRING;
    const fixed = use.raw('fixed') ?? declaration.raw('fixed');
    const initial = fixed ?? use.raw('default') ?? declaration.raw('default');
    const isObject = initial !== undefined && /QName|Uint8Array/.test(heldAs(type));
    if (isObject) this.schemas.warn(use, `The field does not start with the value "${initial}"`);
    return {
      kind: 'attribute',
      name: declaration.name,
      type: fixed === undefined ? type : fixedTo(type, fixed),
      required: use.get('use') === 'required',
      initial: isObject ? undefined : initial,
      documentation: use.documentation ?? (declaration.namespace === XML ? undefined : declaration.documentation),
    };
  }
}
