import { WILDCARD, XML, XSI, allFieldsOf, isElementsField, isXsiType, simpleSubtypesOf, typesOf } from './model.js';
import type { ClassModel, Field, Model, Name } from './model.js';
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

  spellElement(name: Name, owner: ClassModel): string {
    return name.namespace === this.elementNamespaceOf(owner) ? name.localName : this.spell(name);
  }

  /** The name, with a prefix if it is in a namespace. */
  spell({ namespace, localName }: Name): string {
    return namespace ? `${this.of(namespace)}:${localName}` : localName;
  }

  /** The names whose namespace, if they have one, is not given by the class's `@XmlType`. */
  private namesNeedingPrefix(type: ClassModel): Name[] {
    const elementNamespace = this.elementNamespaceOf(type);
    const elementNames = elementNamesIn(type.fields).filter(({ namespace }) => namespace !== elementNamespace);
    return [...elementNames, ...attributeNamesIn(type.fields)];
  }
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

function chooseElementNamespace(type: ClassModel): string | undefined {
  // With `@XmlType`, the binder would consume the `xsi:type` that this class holds as an ordinary attribute.
  if (attributeNamesIn(type.fields).some(isXsiType)) return undefined;

  // The names in a tagged union are part of its type, so a class that overrides one must spell them as its base does.
  const hasOverrides = type.fields.some(({ overrides }) => overrides);
  const namespaces = elementNamesIn(hasOverrides ? allFieldsOf(type) : type.fields).map(({ namespace }) => namespace);
  if (!namespaces.includes('')) return namespaces.includes(type.namespace) ? type.namespace : undefined;

  // "No namespace" must be explicit if an element could otherwise inherit one, or take that of a root class.
  const holdsQualifiedRoot = type.fields.flatMap(typesOf).some((held) => held.kind === 'class' && held.root?.namespace);
  return type.namespace || holdsQualifiedRoot ? '' : undefined;
}
