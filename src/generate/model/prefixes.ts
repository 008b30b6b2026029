import { WILDCARD, XML, XSI, allFieldsOf, declaringClassOf, isElementsField, isUnion, isXsiType } from './model.js';
import { originalOf, simpleSubtypesOf, typesOf } from './model.js';
import type { ClassModel, ElementsField, Field, Model, Name } from './model.js';
import { holdsQName, isSimple } from './simple-model.js';
import { NamePool } from './words.js';

/** Words of a URI that say nothing about its vocabulary, and those that start with `xml`, which is reserved. */
const UNSUITABLE_PREFIX = /^(xml|(xsd|schemas?|com|org|net|www|https?|urn|v\d+)$)/;

/** The last word of a URI that would make a good prefix. */
export function prefixFrom(namespace: string): string {
  const words = namespace.toLowerCase().match(/[a-z][a-z\d]+/g) ?? [];
  return words.findLast((word) => !UNSUITABLE_PREFIX.test(word)) ?? 'ns';
}

/** Decides how a decorator spells each name: bare if the class's `@XmlType` gives its namespace, or else prefixed. */
export class Prefixes {
  /** The namespaces that the roots declare, each with its prefix. */
  readonly declared = new Map<string, string>();
  private readonly pool = new NamePool(['xml', 'xsi']);
  private readonly prefixByNamespace = new Map([
    [XML, 'xml'],
    [XSI, 'xsi'],
  ]);
  private readonly elementNamespaces: Map<ClassModel, string | undefined>;

  constructor(
    private readonly model: Model,
    classes: readonly ClassModel[],
  ) {
    this.elementNamespaces = new Map(classes.map((type) => [type, chooseElementNamespace(type)]));

    const rootNames = model.roots.map(({ root }) => root!);
    const elementNames = [...rootNames, ...classes.flatMap(({ fields }) => elementNamesIn(fields))];
    // A default namespace would have to be undeclared on each element in no namespace, and would capture such a QName.
    const allowsDefault = elementNames.every(({ namespace }) => namespace) && !classes.some(mayHoldQNameInNoNamespace);
    const defaultNamespace = allowsDefault ? elementNames[0]?.namespace : undefined;

    const prefixedInDocuments = elementNames.filter(({ namespace }) => namespace !== defaultNamespace);
    const prefixedInDecorators = classes.flatMap((type) => this.namesNeedingPrefix(type));
    for (const { namespace } of [...prefixedInDocuments, ...prefixedInDecorators]) {
      if (!['', XML, XSI].includes(namespace)) this.declared.set(namespace, this.of(namespace));
    }
  }

  /** Whether the decorators of a class use a prefix that must be declared. */
  areUsedBy(type: ClassModel): boolean {
    return this.namesNeedingPrefix(type).some(({ namespace }) => this.declared.has(namespace));
  }

  /** The prefix that the inputs use for a namespace, if it is free, or else one made from the URI. */
  of(namespace: string): string {
    if (!this.prefixByNamespace.has(namespace)) {
      const inInputs = this.model.prefixes.get(namespace);
      const candidates = inInputs ? [inInputs, prefixFrom(namespace)] : [prefixFrom(namespace)];
      this.prefixByNamespace.set(namespace, this.pool.take(candidates));
    }
    return this.prefixByNamespace.get(namespace)!;
  }

  /** The namespace of the class's unprefixed element names, if its `@XmlType` has to give one. */
  elementNamespaceOf(type: ClassModel): string | undefined {
    return this.elementNamespaces.get(type);
  }

  /** For an element of a field that `owner` declares. */
  spellElement(name: Name, field: Field, owner: ClassModel): string {
    return name.namespace === this.bareNamespaceOf(field, owner) ? name.localName : this.spell(name);
  }

  /** The namespace that a field's `@Namespace` must give, if it has bare names that its class's `@XmlType` does not fit. */
  fieldNamespaceOf(field: Field, owner: ClassModel): string | undefined {
    const namespace = this.bareNamespaceOf(field, owner);
    const hasBareNames = elementNamesIn([field]).some((name) => name.namespace === namespace);
    return namespace && hasBareNames && namespace !== this.elementNamespaceOf(owner) ? namespace : undefined;
  }

  /** The name, with a prefix if it is in a namespace. */
  spell({ namespace, localName }: Name): string {
    return namespace ? `${this.of(namespace)}:${localName}` : localName;
  }

  /** The names whose namespace, if they have one, is not given by the class's `@XmlType`. */
  private namesNeedingPrefix(type: ClassModel): Name[] {
    const elementNames = type.fields.flatMap((field) => {
      const bareNamespace = this.bareNamespaceOf(field, type);
      return elementNamesIn([field]).filter(({ namespace }) => namespace !== bareNamespace);
    });
    return [...elementNames, ...attributeNamesIn(type.fields)];
  }

  /** The names in a tagged union are part of its type, so an override spells them as the original field does. */
  private bareNamespaceOf(field: Field, owner: ClassModel): string | undefined {
    const isInheritedUnion = field.overrides && isElementsField(field) && isUnion(field);
    return this.elementNamespaceOf(isInheritedUnion ? declaringClassOf(originalOf(field), owner) : owner);
  }
}

/**
 * Whether `subclass` can override a union of `origin`. Bare names of another namespace than the subclass's need a
 * `@Namespace` on the field, which holds for all of its names.
 */
export function canBeSpelledAsInherited(field: ElementsField, origin: ClassModel, subclass: ClassModel): boolean {
  const bareNamespace = chooseElementNamespace(origin);
  if (!bareNamespace) return true;
  const namespaces = new Set(elementNamesIn([field]).map(({ namespace }) => namespace));
  const isBareInSubclass = bareNamespace === elementNamespaceFor(subclass, allFieldsOf(subclass));
  return isBareInSubclass || namespaces.size === 1 || !namespaces.has(bareNamespace);
}

function elementNamesIn(fields: readonly Field[]): Name[] {
  return fields.filter(isElementsField).flatMap(({ wrapper, alternatives }) => {
    const names = alternatives.map(({ name }) => name).filter((name) => name !== WILDCARD);
    return wrapper ? [wrapper, ...names] : names;
  });
}

function attributeNamesIn(fields: readonly Field[]): Name[] {
  return fields.filter((field) => field.kind === 'attribute').map(({ name }) => name);
}

/** Whether a value of the class, or its `xsi:type`, may be a QName in no namespace. */
function mayHoldQNameInNoNamespace({ fields, subtypes }: ClassModel): boolean {
  const hasQNameField = fields.flatMap(typesOf).filter(isSimple).some(holdsQName);
  return hasQNameField || [...subtypes, ...simpleSubtypesOf(fields)].some(({ namespace }) => !namespace);
}

/** A class with overrides takes its inherited names into account, so that it can spell them as its base does. */
function chooseElementNamespace(type: ClassModel): string | undefined {
  const hasOverrides = type.fields.some(({ overrides }) => overrides);
  return elementNamespaceFor(type, hasOverrides ? allFieldsOf(type) : type.fields);
}

function elementNamespaceFor(type: ClassModel, fields: readonly Field[]): string | undefined {
  // With `@XmlType`, the binder would consume the `xsi:type` that this class holds as an ordinary attribute.
  if (attributeNamesIn(type.fields).some(isXsiType)) return undefined;

  const namespaces = elementNamesIn(fields).map(({ namespace }) => namespace);
  if (!namespaces.includes('')) return namespaces.includes(type.namespace) ? type.namespace : undefined;

  // "No namespace" must be explicit if an element could otherwise inherit one, or take that of a root class.
  const holdsQualifiedRoot = type.fields.flatMap(typesOf).some((held) => held.kind === 'class' && held.root?.namespace);
  return type.namespace || holdsQualifiedRoot ? '' : undefined;
}
