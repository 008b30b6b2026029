import { XML_ELEMENT, XSD } from '../model/model.js';
import type { Alternative, ClassModel, ElementsField, TypeModel } from '../model/model.js';
import { isSimple } from '../model/simple-model.js';
import { IDENTITY_CONSTRAINTS } from './identity-constraints.js';
import { memoize } from './memoize.js';
import { isAnyType, type ReferenceIndex } from './references.js';
import { asBigInt } from './representation.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';
import { SimpleSubtypeIndex } from './simple-subtypes.js';
import { withEmptyValue, withFixedValue, type SimpleTypeTranslator } from './simple-types.js';
import { valueConstraintOf } from './value-constraints.js';

/** Marks the head of a substitution group, as in `AbstractFeature` or `_Feature`. A field's name is better without. */
const ABSTRACT_PREFIX = /^(abstract|_)(?=.)/i;

/** The text that an empty element stands for. */
function defaultTextOf(declaration: SchemaNode): string | undefined {
  return declaration.rawAttribute('fixed') ?? declaration.rawAttribute('default');
}

/** Translates element declarations. https://www.w3.org/TR/xmlschema-1/#cElement_Declarations */
export class ElementTranslator {
  /** The global elements that have a class of their own, which extends the class of their type. */
  readonly elementClasses = new Map<SchemaNode, ClassModel>();
  /** The classes of elements that may be nil. */
  readonly nillableClasses = new Set<ClassModel>();
  /** The classes of elements that have a default or fixed value, and so may be empty. */
  readonly classesWithDefault = new Set<ClassModel>();
  readonly simpleSubtypes: SimpleSubtypeIndex;

  constructor(
    private readonly schemas: SchemaSet,
    private readonly references: ReferenceIndex,
    private readonly simpleTypes: SimpleTypeTranslator,
    private readonly classOf: (complexType: SchemaNode) => ClassModel,
  ) {
    this.simpleSubtypes = new SimpleSubtypeIndex(schemas, references);
  }

  /** The field for one occurrence of an element, or of a member of its substitution group. */
  fieldOf(particle: SchemaNode): ElementsField {
    const singleElement = { kind: 'elements', required: true, repeats: false } as const;
    const reference = particle.attribute('ref');
    const name = reference && particle.resolveQName(reference);
    // A schema that embeds schemas, as WSDL's does, refers to `xs:schema` without importing its declaration.
    if (name && name.namespace === XSD && !this.schemas.find('element', particle, reference)) {
      return { ...singleElement, alternatives: [{ name, type: XML_ELEMENT }] };
    }

    const declaration = reference ? this.schemas.require('element', particle, reference) : particle;
    const defaultText = defaultTextOf(declaration);
    const defaultNote = defaultText ? `\n\nAn empty element stands for \`${defaultText}\`.` : '';
    return {
      ...singleElement,
      alternatives: this.substitutionGroupOf(declaration).map(this.alternativeOf),
      groupName: declaration.name.localName.replace(ABSTRACT_PREFIX, ''),
      documentation: (particle.documentation ?? declaration.documentation ?? '') + defaultNote,
    };
  }

  /** An element that gives no type has that of the head of its substitution group, or else `anyType`. */
  readonly typeOf = memoize((declaration): TypeModel => {
    this.schemas.warnOfOtherChildren(declaration, ['simpleType', 'complexType', ...IDENTITY_CONSTRAINTS]);
    const typeName = declaration.attribute('type');
    if (typeName) return this.namedTypeOf(declaration, typeName);
    const inline = declaration.child('simpleType', 'complexType');
    if (inline) return this.translateDefinition(inline);
    const headName = declaration.attribute('substitutionGroup');
    return headName ? this.typeOf(this.schemas.require('element', declaration, headName)) : XML_ELEMENT;
  });

  /** Also records the element's class in `nillableClasses` and `classesWithDefault`. */
  readonly alternativeOf = memoize((declaration): Alternative => {
    let type = this.elementClasses.get(declaration) ?? this.typeOf(declaration);
    const fixed = declaration.rawAttribute('fixed');
    const hasDefault = defaultTextOf(declaration) !== undefined;
    const nillable = declaration.isTrue('nillable') && type !== XML_ELEMENT;
    if (isSimple(type)) {
      if (fixed !== undefined) type = withFixedValue(type, fixed);
      if (hasDefault) type = withEmptyValue(type);
    } else if (type.kind === 'class') {
      if (nillable) this.nillableClasses.add(type);
      if (hasDefault) this.classesWithDefault.add(type);
    }
    const simpleSubtypes = isSimple(type) ? this.simpleSubtypes.subtypesFor(declaration) : undefined;
    const whenEmpty = hasDefault && isSimple(type) ? valueConstraintOf(type, declaration) : undefined;
    return { name: declaration.name, type, nillable, whenEmpty, simpleSubtypes };
  });

  private namedTypeOf(declaration: SchemaNode, typeName: string): TypeModel {
    if (isAnyType(declaration, typeName)) return XML_ELEMENT;
    const builtIn = this.simpleTypes.findBuiltIn(declaration, typeName);
    if (!builtIn) return this.translateDefinition(this.schemas.require('type', declaration, typeName));
    // XML Signature declares the serial number of an X.509 certificate as an integer, and it may be 20 bytes long.
    return declaration.name.localName.endsWith('SerialNumber') ? asBigInt(builtIn) : builtIn;
  }

  private translateDefinition(definition: SchemaNode): TypeModel {
    return definition.kind === 'simpleType' ? this.simpleTypes.translate(definition) : this.classOf(definition);
  }

  /** The concrete elements that may appear where `head` is expected. https://www.w3.org/TR/xmlschema-1/#cos-equiv-class */
  substitutionGroupOf(head: SchemaNode): SchemaNode[] {
    const group = new Set([head]);
    const blocked = head.attribute('block') ?? head.schema.attribute('blockDefault') ?? '';
    if (!/substitution|#all/.test(blocked)) {
      // The loop also visits the members that it adds.
      for (const member of group) {
        for (const substitute of this.references.to(member, 'substitutionGroup')) group.add(substitute);
      }
    }
    return [...group].filter((member) => !member.isTrue('abstract'));
  }
}
