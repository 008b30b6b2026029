import { PersistenceError, type Derivation } from '../../index.js';
import type { Components, ElementComponent, GlobalSimpleType, Particle, TypeComponent } from '../model/components.js';
import { XML, XML_ELEMENT, XSD } from '../model/model.js';
import type { AttributeUse, ClassModel, Name, NamedType, TypeModel } from '../model/model.js';
import { isSameType, isSimple } from '../model/simple-model.js';
import type { ComplexTypeTranslator } from './complex-types.js';
import { isMixed } from './content.js';
import { IdentityConstraintTranslator } from './identity-constraints.js';
import { memoize } from './memoize.js';
import { ParticleComponents, groupOf } from './particle-components.js';
import { derivationOf, isAnyType, type ReferenceIndex } from './references.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet, SymbolSpace } from './schema-set.js';
import type { SimpleTypeTranslator } from './simple-types.js';
import { valueConstraintOf } from './value-constraints.js';
import { ANY_LAX, unionOf } from './wildcard-components.js';

const DERIVATIONS: readonly Derivation[] = ['extension', 'restriction'];

const ANY_TYPE: TypeComponent = {
  ...{ isGlobal: true, base: XML_ELEMENT, derivedBy: 'restriction', block: [], keys: [] },
  ...{ attributes: new Map(), anyAttribute: ANY_LAX, text: undefined, mixed: true, ownParticle: undefined },
  particle: { term: ANY_LAX, min: 0, max: Infinity },
};

function blockOf(node: SchemaNode): Derivation[] {
  const block = node.attribute('block') ?? node.schema.attribute('blockDefault') ?? '';
  return DERIVATIONS.filter((derivation) => block.includes(derivation) || block.includes('#all'));
}

/** Translates what full validation needs. It is used once the classes are complete, and changes none of them. */
export class ComponentTranslator implements Components {
  private readonly identityConstraints: IdentityConstraintTranslator;
  private readonly particles: ParticleComponents;

  constructor(
    private readonly schemas: SchemaSet,
    private readonly references: ReferenceIndex,
    private readonly simpleTypes: SimpleTypeTranslator,
    private readonly complexTypes: ComplexTypeTranslator,
    private readonly rootElements: ReadonlyMap<ClassModel, SchemaNode>,
  ) {
    this.identityConstraints = new IdentityConstraintTranslator(schemas);
    this.particles = new ParticleComponents(schemas, (particle) => this.elementsFor(particle));
  }

  typeOf(type: ClassModel): TypeComponent | undefined {
    const definition = this.complexTypes.definitionOf(type);
    return definition && (this.unlessFaulty(definition, this.translateType) ?? ANY_TYPE);
  }

  rootOf(root: ClassModel): ElementComponent {
    return this.translateElement(this.rootElements.get(root)!);
  }

  globalElements(isWanted: (name: Name) => boolean): ElementComponent[] {
    return this.globals('element', isWanted, this.translateElement);
  }

  globalAttributes(isWanted: (name: Name) => boolean): AttributeUse[] {
    // The attributes of XML itself are built in for a schema that refers to them, and are declared only if it imports them.
    const hasXml = this.schemas.imports(XML);
    const isDeclared = (name: Name): boolean => isWanted(name) && (hasXml || name.namespace !== XML);
    return this.globals('attribute', isDeclared, (node) => this.complexTypes.attributes.fieldOf(node).use!);
  }

  globalClasses(): ClassModel[] {
    return this.schemas
      .globals('type')
      .filter(({ kind }) => kind === 'complexType')
      .map(this.complexTypes.classOf);
  }

  globalSimpleTypes(): GlobalSimpleType[] {
    const translate = (node: SchemaNode): GlobalSimpleType | undefined => {
      if (node.kind !== 'simpleType') return undefined;
      const restriction = node.child('restriction');
      const base = restriction && this.simpleTypes.namedOrInline(restriction, 'base');
      return { name: node.name, type: this.simpleTypes.translate(node) as NamedType, base };
    };
    return this.globals('type', () => true, translate);
  }

  subtypesOf(type: ClassModel): ClassModel[] {
    const derived = this.references.to(this.complexTypes.definitionOf(type), 'base');
    return derived.filter(({ isGlobal }) => isGlobal).map(this.complexTypes.classOf);
  }

  unchecked(looksUpNames: boolean): string[] {
    const { schemas } = this;
    // Unless a wildcard takes it, whatever comes from the namespace of a missing import is refused anyway.
    const missing = looksUpNames ? schemas.missingFiles() : [];
    const ofImports = missing.map(({ reason }) => `${reason}, so what a wildcard takes from it is not checked`);
    return [...new Set([...ofImports, ...[...schemas.unchecked].map(({ message }) => message)])];
  }

  private globals<T>(
    space: SymbolSpace,
    isWanted: (name: Name) => boolean,
    translate: (node: SchemaNode) => T | undefined,
  ): T[] {
    const nodes = this.schemas.globals(space).filter(({ name }) => isWanted(name));
    return nodes.map((node) => this.unlessFaulty(node, translate)).filter((component) => component !== undefined);
  }

  /** A fault in a component that no class needs, such as a missing import, does not stop the classes from being made. */
  private unlessFaulty<T>(node: SchemaNode, translate: (node: SchemaNode) => T): T | undefined {
    try {
      return translate(node);
    } catch (error) {
      if (!(error instanceof PersistenceError)) throw error;
      const message = `The ${node.kind} ${node.nameCandidates[0]} is not checked: ${error.reason}`;
      this.schemas.warnOfUnchecked(node, message, 'faulty component');
      return undefined;
    }
  }

  private readonly translateElement = memoize((declaration): ElementComponent => {
    const { elements, content } = this.complexTypes;
    const type = elements.typeOf(declaration);
    const definition = type.kind === 'class' ? this.complexTypes.definitionOf(type) : undefined;
    const hasValue = declaration.attribute('fixed') ?? declaration.attribute('default');
    const valueType = definition && hasValue !== undefined ? content.effectiveContentOf(definition).text : type;
    const hasSubtypes = !definition || this.references.to(definition, 'base').length > 0;
    const simpleSubtypes = isSimple(type) ? elements.simpleSubtypes.subtypesFor(declaration) : [];
    const canBeDerivedBy = (derivation: Derivation): boolean =>
      isSimple(type) ? derivation === 'restriction' || simpleSubtypes.length > 0 : hasSubtypes;
    return {
      kind: 'element',
      name: declaration.name,
      type,
      nillable: declaration.isTrue('nillable'),
      abstract: declaration.isTrue('abstract'),
      block: blockOf(declaration).filter(canBeDerivedBy),
      keys: this.identityConstraints.keysOf(declaration),
      simpleSubtypes,
      ...valueConstraintOf(valueType, declaration),
    };
  });

  private elementsFor(particle: SchemaNode): ElementComponent[] {
    const reference = particle.attribute('ref');
    if (!reference) return [this.translateElement(particle)];
    const name = particle.resolveQName(reference);
    if (name.namespace === XSD && !this.schemas.find('element', particle, reference)) {
      const constraints = { nillable: false, abstract: false, block: [], keys: [], simpleSubtypes: [] };
      return [{ kind: 'element', name, type: XML_ELEMENT, ...constraints }];
    }
    const head = this.schemas.require('element', particle, reference);
    const members = this.complexTypes.elements.substitutionGroupOf(head);
    return members.filter((member) => this.maySubstitute(member, head)).map(this.translateElement);
  }

  /** https://www.w3.org/TR/xmlschema-1/#cos-equiv-derived-ok-rec */
  private maySubstitute(member: SchemaNode, head: SchemaNode): boolean {
    const { elements } = this.complexTypes;
    const headType = elements.typeOf(head);
    const blocked = new Set(blockOf(head));
    const steps: Derivation[] = [];
    // The types are followed without being translated, since the head may stand in their content.
    for (let type = elements.typeOf(member); type !== headType && type !== XML_ELEMENT;) {
      if (type.kind !== 'class') {
        if (!isSameType(type, headType)) steps.push('restriction');
        break;
      }
      const { base, derivedBy } = this.derivationOf(this.complexTypes.definitionOf(type));
      steps.push(derivedBy);
      if (base.kind === 'class') for (const step of blockOf(this.complexTypes.definitionOf(base))) blocked.add(step);
      type = base;
    }
    return !steps.some((step) => blocked.has(step));
  }

  private derivationOf(definition: SchemaNode): { base: TypeModel; derivedBy: Derivation } {
    const derivation = derivationOf(definition);
    const baseName = derivation?.attribute('base');
    const derivedBy = (derivation?.kind ?? 'restriction') as Derivation;
    if (!derivation || !baseName || isAnyType(derivation, baseName)) return { base: XML_ELEMENT, derivedBy };
    const base = this.references.baseOf(definition);
    return { base: base ? this.complexTypes.classOf(base) : this.simpleTypes.named(derivation, baseName), derivedBy };
  }

  /** https://www.w3.org/TR/xmlschema-1/#declare-type */
  private readonly translateType = memoize((definition): TypeComponent => {
    const { attributes, text } = this.complexTypes.content.effectiveContentOf(definition);
    const { base, derivedBy } = this.derivationOf(definition);
    const body = derivationOf(definition) ?? definition;
    const baseDefinition = this.references.baseOf(definition);
    const ofBase = baseDefinition ? this.translateType(baseDefinition) : ANY_TYPE;
    const inherited = derivedBy === 'extension' && !isSimple(base) ? ofBase : undefined;
    const ownParticle = text ? undefined : this.particles.contentOf(body);
    const parts = [inherited?.particle, ownParticle].filter((part): part is Particle => part !== undefined);

    const element = definition.isGlobal ? undefined : definition.parent!;
    const isOnlyElement = element && this.references.to(element, 'substitutionGroup').length === 0;
    const uses = [...attributes.fields].flatMap(([name, field]) => (field ? [[name, field.use!] as const] : []));
    return {
      isGlobal: definition.isGlobal,
      base,
      derivedBy,
      block: this.references.to(definition, 'base').length ? blockOf(definition) : [],
      attributes: new Map(uses),
      anyAttribute: unionOf(this.complexTypes.attributes.usesIn(body).wildcard, inherited?.anyAttribute),
      text,
      mixed: !text && (isMixed(definition) || (!ownParticle && !!inherited?.mixed)),
      particle: parts.length ? groupOf('sequence', parts) : undefined,
      ownParticle,
      keys: isOnlyElement ? this.identityConstraints.keysOf(element) : [],
    };
  });
}
