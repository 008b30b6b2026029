// Which global declarations a document can reach by name: through a wildcard, or through `xsi:type`.
import { allowsNamespace, termsOf } from '../model/components.js';
import type { Components, ElementComponent, WildcardComponent } from '../model/components.js';
import { XML_ELEMENT, expandedName, type AttributeUse, type ClassModel, type Name } from '../model/model.js';

export interface Reach {
  readonly elements: readonly ElementComponent[];
  readonly attributes: readonly AttributeUse[];
  /** The named complex types that `xsi:type` may name, and that no `@Subtypes` lists. */
  readonly classes: readonly ClassModel[];
  /** Whether a document can have any element or attribute whose declaration is looked up by name. */
  readonly looksUpNames: boolean;
}

/** Whether a term has anything below it looked up by name. */
export function looksUpNames(term: ElementComponent | WildcardComponent | undefined): boolean {
  return term?.kind === 'element' ? term.type === XML_ELEMENT : term !== undefined && term.process !== 'skip';
}

export function findReach(components: Components, roots: readonly ClassModel[], classes: readonly ClassModel[]): Reach {
  const types = new Set(classes);
  const isInModule = new Set(classes);
  const elements = new Set(roots.map((root) => components.rootOf(root)));
  const globals = new Set<ElementComponent>();
  const named = new Set<ClassModel>();
  const attributeWildcards = new Map<string, WildcardComponent>();
  const elementWildcards = new Set<string>();
  const globalClasses = components.globalClasses();
  const byName = new Map(globalClasses.map((type) => [expandedName({ ...type, localName: type.typeName! }), type]));

  const addNamed = (type: ClassModel): void => {
    types.add(type);
    if (type.typeName) named.add(type);
  };
  const addSubtypes = (type: ClassModel): void => {
    for (const subtype of components.subtypesOf(type)) {
      if (!isInModule.has(subtype) || !isInModule.has(type)) addNamed(subtype);
      addSubtypes(subtype);
    }
  };
  const addWildcard = (wildcard: WildcardComponent): void => {
    const key = JSON.stringify([wildcard.namespaces, wildcard.except]);
    if (!looksUpNames(wildcard) || elementWildcards.has(key)) return;
    elementWildcards.add(key);
    // An element with no declaration may name any type, and may hold anything.
    globalClasses.forEach(addNamed);
    addAnyType();
    for (const element of components.globalElements(({ namespace }) => allowsNamespace(wildcard, namespace))) {
      globals.add(element);
      elements.add(element);
    }
  };
  const addAnyType = (): void => {
    attributeWildcards.set('any', { kind: 'wildcard' });
    addWildcard({ kind: 'wildcard' });
  };

  const visitedTypes = new Set<ClassModel>();
  const declaredTypes = new Set<ClassModel>();
  const visitElement = ({ type, simpleSubtypes }: ElementComponent): void => {
    if (type === XML_ELEMENT) addAnyType();
    for (const name of simpleSubtypes) addNamed(byName.get(expandedName(name))!);
    if (type.kind !== 'class' || declaredTypes.has(type)) return;
    declaredTypes.add(type);
    types.add(type);
    addSubtypes(type);
  };
  const visitType = (type: ClassModel): void => {
    visitedTypes.add(type);
    const { particle, anyAttribute } = components.typeOf(type) ?? {};
    if (looksUpNames(anyAttribute)) attributeWildcards.set(JSON.stringify(anyAttribute), anyAttribute!);
    for (const term of termsOf(particle)) {
      if (term.kind === 'element') elements.add(term);
      else addWildcard(term);
    }
  };
  // Each loop also visits what it adds.
  do {
    for (const type of types) if (!visitedTypes.has(type)) visitType(type);
    for (const element of elements) visitElement(element);
  } while (visitedTypes.size < types.size);

  const isAllowed = ({ namespace }: Name): boolean =>
    [...attributeWildcards.values()].some((wildcard) => allowsNamespace(wildcard, namespace));
  return {
    elements: [...globals],
    attributes: components.globalAttributes(isAllowed),
    classes: [...named],
    looksUpNames: elementWildcards.size > 0 || attributeWildcards.size > 0,
  };
}
