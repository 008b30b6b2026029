import { inheritanceChainOf, type ClassModel } from '../model/model.js';
import { AttributeTranslator } from './attributes.js';
import { ContentTranslator, fieldsOf } from './content.js';
import { ElementTranslator } from './elements.js';
import { addNilFields, allowEmptyContent } from './empty-elements.js';
import { conflictsWithBase, hoistConflicts, withoutInherited } from './extension.js';
import { memoize } from './memoize.js';
import { ParticleTranslator } from './particles.js';
import { derivationOf, type ReferenceIndex } from './references.js';
import { fitEmptyTexts } from './restriction.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';
import type { SimpleTypeTranslator } from './simple-types.js';
import { SubclassAdjuster } from './subclasses.js';
import { recordOverlaps } from './wildcards.js';

/**
 * Translates complex types to classes in two phases, so that types can refer to each other: `classOf` creates an empty
 * class, and `completeClasses` gives all of them their bases and fields.
 */
export class ComplexTypeTranslator {
  readonly elements: ElementTranslator;
  readonly attributes: AttributeTranslator;
  readonly content: ContentTranslator;
  private readonly definitions = new Map<ClassModel, SchemaNode>();

  constructor(
    private readonly schemas: SchemaSet,
    private readonly references: ReferenceIndex,
    simpleTypes: SimpleTypeTranslator,
  ) {
    this.elements = new ElementTranslator(schemas, references, simpleTypes, this.classOf);
    this.attributes = new AttributeTranslator(schemas, simpleTypes);
    const particles = new ParticleTranslator(schemas, this.elements);
    this.content = new ContentTranslator(schemas, references, simpleTypes, this.attributes, particles);
  }

  readonly classOf = memoize((definition): ClassModel => {
    const { isGlobal, nameCandidates } = definition;
    const isRedefined = isGlobal && this.schemas.isRedefined(definition);
    const type: ClassModel = {
      kind: 'class',
      nameCandidates: isRedefined ? [`original ${nameCandidates[0]}`] : nameCandidates,
      namespace: definition.namespace,
      origin: definition.origin,
      typeName: isRedefined ? undefined : definition.attribute('name'),
      abstract: definition.isTrue('abstract'),
      documentation: definition.documentation ?? (isGlobal ? undefined : definition.parent!.documentation),
      subtypes: [],
      fields: [],
    };
    this.definitions.set(type, definition);
    return type;
  });

  /** The `complexType` that a class was created for. */
  definitionOf(type: ClassModel): SchemaNode {
    return this.definitions.get(type)!;
  }

  /** `rootClasses` may include classes that were made for an element, and so are not known to `classOf`. */
  completeClasses(rootClasses: readonly ClassModel[]): void {
    // Populating a class may create more, which this loop then reaches.
    for (const definition of this.definitions.values()) this.populate(definition);
    const classes = [...new Set([...this.definitions.keys()].flatMap(inheritanceChainOf))];

    hoistConflicts(classes, (subclass, ancestor) => this.warnOfHoisting(subclass, ancestor));
    new SubclassAdjuster(this.schemas, this.content, (type) => this.definitions.get(type)).adjust(classes);
    for (const type of classes) {
      recordOverlaps(type, this.content.effectiveContentOf(this.definitionOf(type)).wildcards ?? []);
    }
    this.elements.classesWithDefault.forEach(allowEmptyContent);
    addNilFields(this.elements.nillableClasses, [...classes, ...rootClasses]);
    classes.forEach(fitEmptyTexts);
  }

  /**
   * A derived type is a subclass if `xsi:type` may name it, or if it is an extension that only adds fields.
   * Otherwise it is a class with no base, which has exactly the fields of its type.
   */
  private readonly populate = memoize((definition): ClassModel => {
    const { content, references } = this;
    const type = this.classOf(definition);
    const effectiveContent = content.effectiveContentOf(definition);
    type.subtypes.push(...references.subtypesOf(definition).map(this.classOf));

    const baseDefinition = references.baseOf(definition);
    const isExtension = derivationOf(definition)?.kind === 'extension';
    if (baseDefinition && (isExtension || references.isPolymorphic(baseDefinition))) {
      const base = this.populate(baseDefinition);
      const added = isExtension ? withoutInherited(fieldsOf(content.ownContentOf(definition)), base) : [];
      const mustBeSubclass = definition.isGlobal && references.isPolymorphic(baseDefinition);
      if (mustBeSubclass || !conflictsWithBase(added, base)) {
        type.base = base;
        type.fields = added;
        return type;
      }
    }
    type.fields = fieldsOf(effectiveContent);
    return type;
  });

  private warnOfHoisting(subclass: ClassModel, ancestor: ClassModel): void {
    const ancestorName = this.definitionOf(ancestor).attribute('name');
    const message = `To keep their order, elements that this type adds are held by ${ancestorName}`;
    this.schemas.warn(this.definitionOf(subclass), message, 'hoisted elements');
  }
}
