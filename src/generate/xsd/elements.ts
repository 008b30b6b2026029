import { TREE, XSD, type Alternative, type ClassModel, type ElementsField, type TypeModel } from '../model/model.js';
import { isSimple } from '../model/simple-model.js';
import { asBigInt } from './facets.js';
import { memo } from './memo.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';
import { fixedTo, orEmpty, type SimpleTypes } from './simple-types.js';
import { isAnyType, type Usage } from './usage.js';

/** Translates element declarations. https://www.w3.org/TR/xmlschema-1/#cElement_Declarations */
export class Elements {
  /** The classes that stand for a global element itself, and not only for its type. */
  readonly ownClasses = new Map<SchemaNode, ClassModel>();
  /** The classes of elements that may be nil. */
  readonly nillable = new Set<ClassModel>();
  /** The classes of elements that have a default, and so may be empty. */
  readonly defaulted = new Set<ClassModel>();

  constructor(
    private readonly schemas: SchemaSet,
    private readonly usage: Usage,
    private readonly simpleTypes: SimpleTypes,
    private readonly classOf: (complexType: SchemaNode) => ClassModel,
  ) {}

  /** The field for one occurrence of an element, or of any that may stand in its place. */
  fieldOf(particle: SchemaNode): ElementsField {
    const field = { kind: 'elements', required: true, repeats: false } as const;
    const reference = particle.get('ref');
    const name = reference && particle.resolve(reference);
    // A schema inside a document, as in WSDL, is referred to without the schema for schemas being imported.
    if (name && name.namespace === XSD && !this.schemas.find('element', particle, reference)) {
      return { ...field, alternatives: [{ name, type: TREE }] };
    }
    const declaration = reference ? this.schemas.require('element', particle, reference) : particle;
    const given = declaration.raw('fixed') ?? declaration.raw('default');
    const note = given ? `\n\nAn empty element stands for \`${given}\`.` : '';
    return {
      ...field,
      alternatives: this.substitutesFor(declaration).map(this.alternativeOf),
      group: declaration.name.localName.replace(/^(abstract|_)(?=.)/i, ''),
      documentation: (particle.documentation ?? declaration.documentation ?? '') + note,
    };
  }

  /** With none of its own, an element has the type of the head of its substitution group, or else `anyType`. */
  readonly typeOf = memo((declaration): TypeModel => {
    this.schemas.expect(declaration, 'simpleType', 'complexType');
    const [written, head] = [declaration.get('type'), declaration.get('substitutionGroup')];
    if (written && isAnyType(declaration, written)) return TREE;
    const known = written && this.simpleTypes.builtIn(declaration, written);
    // Those of X.509 certificates, which XML Signature declares as integers, run to 20 bytes.
    if (known) return declaration.name.localName.endsWith('SerialNumber') ? asBigInt(known) : known;
    const definition = written
      ? this.schemas.require('type', declaration, written)
      : declaration.child('simpleType', 'complexType');
    if (definition)
      return definition.kind === 'simpleType' ? this.simpleTypes.of(definition) : this.classOf(definition);
    return head ? this.typeOf(this.schemas.require('element', declaration, head)) : TREE;
  });

  readonly alternativeOf = memo((declaration): Alternative => {
    let type = this.ownClasses.get(declaration) ?? this.typeOf(declaration);
    const fixed = declaration.raw('fixed');
    const hasDefault = (fixed ?? declaration.raw('default')) !== undefined;
    const nillable = declaration.is('nillable') && type !== TREE;
    if (isSimple(type)) {
      if (fixed !== undefined) type = fixedTo(type, fixed);
      if (hasDefault) type = orEmpty(type);
    } else if (type.kind === 'class') {
      if (nillable) this.nillable.add(type);
      if (hasDefault) this.defaulted.add(type);
      if (fixed !== undefined) this.schemas.warn(declaration, `The fixed value "${fixed}" is not checked`);
    }
    return { name: declaration.name, type, nillable };
  });

  /** The element and its substitution group, without the abstract. https://www.w3.org/TR/xmlschema-1/#cos-equiv-class */
  private substitutesFor(head: SchemaNode): SchemaNode[] {
    const group = new Set([head]);
    if (!/substitution|#all/.test(head.get('block') ?? head.schema.get('blockDefault') ?? '')) {
      for (const member of group) this.usage.of(member, 'substitutionGroup').forEach((next) => group.add(next));
    }
    return [...group].filter((member) => !member.is('abstract'));
  }
}
