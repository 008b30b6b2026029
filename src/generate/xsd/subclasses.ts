import { allFieldsOf, expandedName, type AttributeField, type ClassModel, type Field } from '../model/model.js';
import { fieldsOf, type Content, type ContentTranslator } from './content.js';
import { allowsOtherValues, declareAgain, unbind } from './prohibitions.js';
import { derivationOf } from './references.js';
import { OverrideWriter, dropDefaultsOfWiderElements, dropUnsafeDefaults, type DeclaredTypes } from './restriction.js';
import { recordOrder } from './restriction-order.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';

/** Changes what each subclass inherits, where its type differs from its base in more than what it adds. */
export class SubclassAdjuster implements DeclaredTypes {
  constructor(
    private readonly schemas: SchemaSet,
    private readonly content: ContentTranslator,
    private readonly definitionOf: (type: ClassModel) => SchemaNode | undefined,
  ) {}

  /** In `classes`, each must come after its base. */
  adjust(classes: readonly ClassModel[]): void {
    const subclasses = classes.filter(({ base }) => base);
    const restrictions = subclasses.filter((type) => this.isRestriction(type));
    for (const type of restrictions) dropUnsafeDefaults(type, this.fieldsOf(type));
    for (const type of subclasses) {
      for (const field of allFieldsOf(type.base!)) {
        if (field.kind === 'attribute' && this.leavesToWildcard(type, field)) unbind(type, field);
      }
      if (this.isRestriction(type)) this.restrict(type);
      else this.declareProhibitedAgain(type);
    }
    for (const type of restrictions) dropDefaultsOfWiderElements(type, this.fieldsOf(type));
  }

  fieldsOf(type: ClassModel): Field[] {
    return fieldsOf(this.contentOf(type));
  }

  leavesToWildcard(type: ClassModel, field: AttributeField): boolean {
    const isGlobal = (name: AttributeField['name']): boolean =>
      this.schemas.globals('attribute').some((node) => expandedName(node.name) === expandedName(name));
    return this.prohibits(type, field) && allowsOtherValues(this.contentOf(type).attributes.wildcard, field, isGlobal);
  }

  warn(type: ClassModel, message: string, kind: string): void {
    this.schemas.warn(this.definitionOf(type)!, message, kind);
  }

  private restrict(type: ClassModel): void {
    const { excludedFields } = new OverrideWriter(type, this).addOverrides();
    const isUnordered = derivationOf(this.definitionOf(type)!)!.child('all') !== undefined;
    if (!isUnordered) recordOrder(type, this.fieldsOf(type));
    const names = excludedFields.flatMap(displayNamesOf).join(', ');
    if (names) this.warn(type, `The class inherits ${names}, which this restriction leaves out`, 'excluded fields');
  }

  private declareProhibitedAgain(type: ClassModel): void {
    const own = fieldsOf(this.content.ownContentOf(this.definitionOf(type)!));
    const bound = new Set(type.fields.filter((field) => field.kind === 'attribute').map(({ use }) => use));
    for (const field of own) {
      if (field.kind !== 'attribute' || bound.has(field.use) || !this.prohibits(type.base!, field)) continue;
      if (!declareAgain(type, field)) continue;
      const message = `@${field.name.localName} has a new field, as the one that the class inherits cannot hold it`;
      this.warn(type, message, 'attribute declared again');
    }
  }

  private prohibits(type: ClassModel, { name }: AttributeField): boolean {
    const { fields } = this.contentOf(type).attributes;
    return fields.has(expandedName(name)) && fields.get(expandedName(name)) === undefined;
  }

  private isRestriction(type: ClassModel): boolean {
    return derivationOf(this.definitionOf(type)!)!.kind === 'restriction';
  }

  /** A class that was made for an element has the content of its base. */
  private contentOf(type: ClassModel): Content {
    const definition = this.definitionOf(type);
    return definition ? this.content.effectiveContentOf(definition) : this.contentOf(type.base!);
  }
}

function displayNamesOf(field: Field): string[] {
  switch (field.kind) {
    case 'elements':
      return field.alternatives.map(({ name }) => `<${name.localName}>`);
    case 'attribute':
      return [`@${field.name.localName}`];
    case 'any-attribute':
      return ['@*'];
    case 'text':
      return ['text'];
  }
}
