import { WILDCARD, XML, XSI, allFieldsOf, isElements, typesOf } from './model.js';
import type { ClassModel, Model, Name } from './model.js';
import { heldAs, isSimple } from './simple-model.js';
import { NamePool } from './words.js';

function elementNamesOf({ fields }: ClassModel): Name[] {
  return fields
    .filter(isElements)
    .flatMap(({ wrapper, alternatives }) => [...(wrapper ? [wrapper] : []), ...alternatives.map(({ name }) => name)])
    .filter((name) => name !== WILDCARD);
}

const attributeNamesOf = ({ fields }: ClassModel): Name[] =>
  fields.flatMap((field) => (field.kind === 'attribute' ? [field.name] : []));

/** Whether the text of a class, or its `xsi:type`, may be a qualified name in no namespace. */
function mayNameNoNamespace({ fields, subtypes }: ClassModel): boolean {
  const holdsNames = fields.flatMap(typesOf).some((type) => isSimple(type) && heldAs(type).includes('QName'));
  return holdsNames || subtypes.some(({ namespace }) => !namespace);
}

/** The last word of a URI that could be a prefix. */
export function prefixFrom(namespace: string): string {
  const words = namespace.toLowerCase().match(/[a-z][a-z\d]+/g) ?? [];
  return words.findLast((word) => !/^(xml|(xsd|schemas?|com|org|net|www|https?|urn|v\d+)$)/.test(word)) ?? 'ns';
}

/** Decides how each name is spelled: by its local name in a class that says the namespace, or else with a prefix. */
export class Prefixes {
  /** The namespaces that the roots declare, each with its prefix. */
  readonly declared = new Map<string, string>();
  private readonly pool = new NamePool([]);
  private readonly chosen = new Map<string, string>();
  private readonly qualifiers: Map<ClassModel, string | undefined>;

  constructor(
    private readonly model: Model,
    classes: readonly ClassModel[],
  ) {
    this.chosen.set(XML, this.pool.take(['xml'])).set(XSI, this.pool.take(['xsi']));
    this.qualifiers = new Map(classes.map((type) => [type, qualifierOf(type)]));
    const elements = [...model.roots.map(({ root }) => root!), ...classes.flatMap(elementNamesOf)];
    const prefixed = classes.flatMap((type) => this.unqualifiedNamesOf(type));
    // A default namespace would have to be undone on each element that is in none, and cannot be in a value.
    const allowsDefault = elements.every(({ namespace }) => namespace) && !classes.some(mayNameNoNamespace);
    const main = allowsDefault ? elements[0]?.namespace : undefined;
    for (const { namespace } of [...elements.filter((name) => name.namespace !== main), ...prefixed]) {
      if (!['', XML, XSI].includes(namespace)) this.declared.set(namespace, this.of(namespace));
    }
  }

  /** Whether the class has a name whose prefix must be declared. */
  areUsedBy(type: ClassModel): boolean {
    return this.unqualifiedNamesOf(type).some(({ namespace }) => this.declared.has(namespace));
  }

  of(namespace: string): string {
    if (!this.chosen.has(namespace)) {
      const given = this.model.prefixes.get(namespace);
      this.chosen.set(namespace, this.pool.take([...(given ? [given] : []), prefixFrom(namespace)]));
    }
    return this.chosen.get(namespace)!;
  }

  /** The namespace of the class's elements that have no prefix, if the class needs to say it. */
  qualifierOf(type: ClassModel): string | undefined {
    return this.qualifiers.get(type);
  }

  element({ namespace, localName }: Name, owner: ClassModel): string {
    return namespace === this.qualifierOf(owner) ? localName : this.attribute({ namespace, localName });
  }

  attribute({ namespace, localName }: Name): string {
    return namespace ? `${this.of(namespace)}:${localName}` : localName;
  }

  /** The names whose namespace the class's qualifier does not give. */
  private unqualifiedNamesOf(type: ClassModel): Name[] {
    const elements = elementNamesOf(type).filter(({ namespace }) => namespace !== this.qualifierOf(type));
    return [...elements, ...attributeNamesOf(type)];
  }
}

function qualifierOf(type: ClassModel): string | undefined {
  // `@XmlType` would claim the `xsi:type` that such a class holds as a plain attribute.
  if (attributeNamesOf(type).some(({ namespace, localName }) => namespace === XSI && localName === 'type')) return;
  // The names in a tagged union are part of its type, so a class that narrows one must spell them as its base does.
  const fields = type.fields.some(({ overrides }) => overrides) ? allFieldsOf(type) : type.fields;
  const namespaces = elementNamesOf({ ...type, fields }).map(({ namespace }) => namespace);
  if (!namespaces.includes('')) return namespaces.includes(type.namespace) ? type.namespace : undefined;
  // An element that says nothing of its namespace takes that of its class, if the class is a root.
  const held = type.fields.filter(isElements).flatMap(({ alternatives }) => alternatives.map((one) => one.type));
  return type.namespace || held.some((one) => one.kind === 'class' && one.root?.namespace) ? '' : undefined;
}
