import { groupBy } from '../model/group-by.js';
import type { ClassModel, Field } from '../model/model.js';
import { isSimple } from '../model/simple-model.js';
import type { ComplexTypeTranslator } from './complex-types.js';
import { ANY_TYPE_CONTENT, fieldsOf } from './content.js';
import type { ElementTranslator } from './elements.js';
import { addNilFieldsOfRoots } from './empty-elements.js';
import type { ReferenceIndex } from './references.js';
import type { SchemaNode } from './schema-node.js';

/**
 * Gives each root element a class with a `@Root`. That is the class of the element's type where possible. A class has
 * only one root name, so otherwise the element gets an element class: a subclass that adds nothing but the name.
 */
export class RootTranslator {
  private readonly elements: ElementTranslator;
  private readonly classes = new Map<SchemaNode, ClassModel>();

  constructor(
    private readonly references: ReferenceIndex,
    private readonly complexTypes: ComplexTypeTranslator,
  ) {
    this.elements = complexTypes.elements;
  }

  /**
   * The default roots: the elements of the inputs' namespaces, or all elements if those have none. An element with no
   * class of its own is left out if it is used inside another.
   */
  likelyRoots(globalElements: readonly SchemaNode[], inputNamespaces: ReadonlySet<string>): SchemaNode[] {
    const inInputs = globalElements.filter(({ namespace }) => inputNamespaces.has(namespace));
    const candidates = inInputs.length ? inInputs : globalElements;
    return candidates.filter((element) => {
      const isUsedAsChild = this.isReferenced(element) || !!element.attribute('substitutionGroup');
      return !isUsedAsChild || this.elements.typeOf(element).kind === 'class';
    });
  }

  translate(rootElements: readonly SchemaNode[]): ClassModel[] {
    const allRoots = new Set(rootElements);
    const rootsByType = groupBy(rootElements, this.elements.typeOf);
    for (const element of rootElements) {
      const type = this.elements.typeOf(element);
      const isTypeShared = rootsByType.get(type)!.length > 1;
      const rootClass =
        type.kind === 'class' ? this.rootClassFor(element, type, isTypeShared, allRoots) : this.wrapValue(element);
      if (rootClass) this.classes.set(element, rootClass);
    }
    return [...this.classes.values()];
  }

  /** An element has no class if no document can have it, as when its type is abstract and has no subtype. */
  classOf(rootElement: SchemaNode): ClassModel | undefined {
    return this.classes.get(rootElement);
  }

  /** The element of each root class. */
  elementsByClass(): Map<ClassModel, SchemaNode> {
    return new Map([...this.classes].map(([element, rootClass]) => [rootClass, element]));
  }

  /** Call this once the classes are complete. */
  allowNil(): void {
    const nillable = [...this.classes].filter(([element]) => element.isTrue('nillable'));
    addNilFieldsOfRoots(nillable.map(([, rootClass]) => rootClass));
  }

  /** The class for an element of a simple type, or of `anyType`. */
  private wrapValue(element: SchemaNode): ClassModel {
    const { type, simpleSubtypes } = this.elements.alternativeOf(element);
    if (!isSimple(type)) {
      const rootClass = createElementClass(element, fieldsOf(ANY_TYPE_CONTENT));
      if (element.isTrue('nillable')) this.elements.nillableClasses.add(rootClass);
      return rootClass;
    }
    const fields: Field[] = [{ kind: 'text', type, required: true }];
    // This keeps an `xsi:type`, and the attributes that it brings.
    if (simpleSubtypes?.length) fields.push({ kind: 'any-attribute', required: false });
    return createElementClass(element, fields);
  }

  private rootClassFor(
    element: SchemaNode,
    type: ClassModel,
    isTypeShared: boolean,
    allRoots: ReadonlySet<SchemaNode>,
  ): ClassModel | undefined {
    const canUseClassOfType = this.canUseClassOfType(element, type, isTypeShared, allRoots);
    return canUseClassOfType ? this.useClassOfType(element, type) : this.extendClassOfType(element, type);
  }

  /** Of several roots that share a type, the first uses its class only if `xsi:type` may name a subtype. */
  private canUseClassOfType(
    element: SchemaNode,
    type: ClassModel,
    isTypeShared: boolean,
    allRoots: ReadonlySet<SchemaNode>,
  ): boolean {
    const definition = this.complexTypes.definitionOf(type);
    if (definition.parent === element) return true;
    if (type.root || this.isSubtypeOfRoot(definition, allRoots)) return false;
    return !isTypeShared || this.hasSubtypes(type);
  }

  private useClassOfType(element: SchemaNode, type: ClassModel): ClassModel {
    const isOnlyUse = this.references.to(this.complexTypes.definitionOf(type), 'type').length === 1;
    if (isOnlyUse && !this.hasSubtypes(type)) type.nameCandidates = [element.name.localName, ...type.nameCandidates];
    type.root = element.name;
    return type;
  }

  private extendClassOfType(element: SchemaNode, type: ClassModel): ClassModel | undefined {
    const hasSubtypes = this.hasSubtypes(type);
    const { abstract, typeName } = type;
    const elementClass = { ...createElementClass(element, []), base: type, abstract, isAliasOfBase: !!typeName };
    // As a child, an element with subtypes is held as the class of its type, which those extend.
    if (!hasSubtypes) this.elements.elementClasses.set(element, elementClass);
    return abstract && !hasSubtypes ? undefined : elementClass;
  }

  /**
   * Whether `xsi:type` may name this type on the root of a document. If its class had a `@Root` of its own, a new
   * instance could not be written under that other root without naming it.
   */
  private isSubtypeOfRoot(type: SchemaNode, allRoots: ReadonlySet<SchemaNode>): boolean {
    const base = this.references.baseOf(type);
    if (!base || !this.references.isPolymorphic(base)) return false;
    const isOnlyEverRoot = (element: SchemaNode): boolean => allRoots.has(element) && !this.isReferenced(element);
    return this.references.to(base, 'type').some(isOnlyEverRoot) || this.isSubtypeOfRoot(base, allRoots);
  }

  private hasSubtypes(type: ClassModel): boolean {
    return this.references.subtypesOf(this.complexTypes.definitionOf(type)).length > 0;
  }

  private isReferenced(element: SchemaNode): boolean {
    return this.references.to(element, 'ref').length > 0;
  }
}

function createElementClass({ name, namespace, documentation, origin }: SchemaNode, fields: Field[]): ClassModel {
  const nameCandidates = [name.localName, `${name.localName} element`];
  return { kind: 'class', nameCandidates, namespace, origin, documentation, root: name, subtypes: [], fields };
}
