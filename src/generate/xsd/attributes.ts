import type { WildcardComponent } from '../model/components.js';
import { STRING, XML, expandedName, type AttributeField } from '../model/model.js';
import { valueTypeOf } from '../model/simple-model.js';
import { memoize } from './memoize.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';
import { withFixedValue, type SimpleTypeTranslator } from './simple-types.js';
import { valueConstraintOf } from './value-constraints.js';
import { intersectionOf, wildcardOf } from './wildcard-components.js';

export interface AttributeUses {
  /** By expanded name. An attribute that a restriction prohibits maps to `undefined`. */
  readonly fields: ReadonlyMap<string, AttributeField | undefined>;
  readonly wildcard: WildcardComponent | undefined;
}

/** Translates attributes and attribute groups. https://www.w3.org/TR/xmlschema-1/#cAttributeUse */
export class AttributeTranslator {
  constructor(
    private readonly schemas: SchemaSet,
    private readonly simpleTypes: SimpleTypeTranslator,
  ) {}

  /** The attributes that a `complexType`, `extension`, `restriction` or `attributeGroup` lists. */
  readonly usesIn = memoize((parent): AttributeUses => {
    const fields = new Map<string, AttributeField | undefined>();
    const anyAttribute = parent.child('anyAttribute');
    let wildcard = anyAttribute && wildcardOf(anyAttribute);
    for (const node of parent.children) {
      if (node.kind === 'attribute') {
        const field = this.fieldOf(node);
        const name = expandedName(field.name);
        if (node.attribute('use') !== 'prohibited') fields.set(name, field);
        // A prohibition only stops a restriction from inheriting. In a group or an extension it means nothing.
        else if (parent.kind === 'restriction' && !fields.has(name)) fields.set(name, undefined);
      } else if (node.kind === 'attributeGroup') {
        const definition = this.schemas.require('attributeGroup', node, node.attribute('ref') ?? '');
        const group = this.usesIn(definition);
        for (const [name, field] of group.fields) fields.set(name, field);
        wildcard = intersectionOf(wildcard, group.wildcard);
      }
    }
    return { fields, wildcard };
  });

  /** For the use of an attribute, or for a global declaration. */
  fieldOf(use: SchemaNode): AttributeField {
    const reference = use.attribute('ref');
    const declaration = reference ? this.schemas.require('attribute', use, reference) : use;
    const type = this.simpleTypes.namedOrInline(declaration, 'type') ?? STRING;
    const fixed = use.rawAttribute('fixed') ?? declaration.rawAttribute('fixed');
    const defaultText = fixed ?? use.rawAttribute('default') ?? declaration.rawAttribute('default');

    const hasLiterals = !/QName|Uint8Array/.test(valueTypeOf(type));
    if (defaultText !== undefined && !hasLiterals) {
      this.schemas.warn(use, `The field does not start with the value "${defaultText}"`, 'initial value');
    }
    // The published xml.xsd has pages of documentation for each attribute.
    const declaredDocumentation = declaration.namespace === XML ? undefined : declaration.documentation;
    const { name } = declaration;
    const required = use.attribute('use') === 'required';
    return {
      kind: 'attribute',
      name,
      type: fixed === undefined ? type : withFixedValue(type, fixed),
      required,
      use: { name, type, required, ...valueConstraintOf(type, use, declaration) },
      initialText: hasLiterals ? defaultText : undefined,
      documentation: use.documentation ?? declaredDocumentation,
    };
  }
}
