import { Persister, XmlElement } from '../../index.js';
import { localNameOf, prefixOf } from '../../stream/characters.js';
import { XML, XSD } from '../model/model.js';
import { prefixFrom } from '../model/prefixes.js';
import { NamePool } from '../model/words.js';

type Attributes = Record<string, string | number | false | undefined>;

/** An element of XML Schema. Attributes and children that are `false` or `undefined` are left out. */
export function xsd(kind: string, given: Attributes = {}, ...children: (XmlElement | false | undefined)[]): XmlElement {
  const attributes = Object.entries(given).filter(([, value]) => value !== undefined && value !== false);
  return new XmlElement(`xs:${kind}`, {
    namespace: XSD,
    attributes: Object.fromEntries(attributes.map(([name, value]) => [name, String(value)])),
    children: children.filter((child) => !!child),
  });
}

export const textOf = (element: XmlElement): string => new Persister().write(element);

function indented(element: XmlElement, indent = '\n'): XmlElement {
  const inner = `${indent}  `;
  const children = element.elements().flatMap((child) => [inner, indented(child, inner)]);
  const { name, namespace, attributes } = element;
  return new XmlElement(name, { namespace, attributes, children: children.length ? [...children, indent] : [] });
}

/** How a global declaration is referred to. */
interface Reference {
  readonly kind: string;
  readonly name: string;
}

/** The schema for one namespace, as it is being built. */
export class SchemaDocument {
  readonly components: XmlElement[] = [];
  readonly typeNames = new NamePool([]);
  private readonly referred = new Set<SchemaDocument>();
  /** The prefix of each namespace that a path or a value names. */
  private readonly mentioned = new Map<string, string>();
  private readonly globals = new Map<string, XmlElement>();
  private readonly groupNames = new NamePool([]);
  /** By the text of each global declaration that has been asked for. */
  private readonly declared = new Map<string, Reference>();

  constructor(
    readonly namespace: string,
    readonly prefix: string,
    readonly fileName: string,
    private readonly prefixFor: (namespace: string, preferred?: string) => string,
  ) {}

  /** The qualified name, in this schema, for a component of any. */
  refer(home: SchemaDocument, name: string): string {
    this.referred.add(home);
    return home.namespace ? `${home.prefix}:${name}` : name;
  }

  /** A qualified name for a path or a value, whose namespace need have no schema. */
  qualify(namespace: string, localName: string, preferredPrefix?: string): string {
    if (!namespace) return localName;
    this.mentioned.set(namespace, this.prefixFor(namespace, preferredPrefix));
    return `${this.mentioned.get(namespace)}:${localName}`;
  }

  /** Spells the qualified names in a value, which has the prefixes `namespaces`, with those of this schema. */
  requalify(text: string, namespaces: Readonly<Record<string, string>> = {}): string {
    return text.replace(/\S+/g, (name) => {
      const prefix = prefixOf(name);
      return Object.hasOwn(namespaces, prefix) ? this.qualify(namespaces[prefix], localNameOf(name), prefix) : name;
    });
  }

  findGlobal(kind: string, name: string): XmlElement | undefined {
    return this.globals.get(`${kind} ${name}`);
  }

  /**
   * Makes an element, an attribute or a wildcard available to other schemas. A name can be global only once, so a second declaration
   * of it, with another type, stands in a group of its own.
   */
  declare(declaration: XmlElement): Reference {
    const key = textOf(declaration);
    if (!this.declared.has(key)) this.declared.set(key, this.addGlobal(declaration));
    return this.declared.get(key)!;
  }

  private addGlobal(declaration: XmlElement): Reference {
    const kind = declaration.localName;
    const name = declaration.getAttribute('name');
    if (name !== undefined && !this.findGlobal(kind, name)) {
      this.globals.set(`${kind} ${name}`, declaration);
      this.components.push(declaration);
      return { kind, name };
    }
    const isParticle = kind === 'element' || kind === 'any';
    const group = { kind: isParticle ? 'group' : 'attributeGroup', name: this.groupNames.take([name ?? 'other']) };
    if (name !== undefined) declaration.setAttribute('form', 'qualified');
    const content = isParticle ? xsd('sequence', {}, declaration) : declaration;
    this.components.push(xsd(group.kind, { name: group.name }, content));
    return group;
  }

  /** A validator is given one file, so the first imports all `others`, even those that only `xsi:type` leads to. */
  print(others: readonly SchemaDocument[]): string {
    const imported = [...new Set([...this.referred, ...others])].filter((other) => other !== this);
    const referred = [...this.referred].map(({ namespace, prefix }) => [namespace, prefix]);
    const prefixed = [...referred, ...this.mentioned].filter(([namespace]) => namespace && namespace !== XML);
    const order = ['element', 'attribute', 'group', 'attributeGroup', 'complexType', 'simpleType'];
    const schema = xsd(
      'schema',
      {
        ...Object.fromEntries(prefixed.map(([namespace, prefix]) => [`xmlns:${prefix}`, namespace])),
        ...(this.namespace && { targetNamespace: this.namespace, elementFormDefault: 'qualified' }),
      },
      ...imported.map((one) => xsd('import', { namespace: one.namespace || undefined, schemaLocation: one.fileName })),
      ...order.flatMap((kind) => this.components.filter(({ localName }) => localName === kind)),
    );
    return `<?xml version="1.0" encoding="UTF-8"?>\n${textOf(indented(schema))}\n`;
  }
}

/** One schema for each namespace. The first has the given file name, and the others are named after it. */
export class SchemaDocuments {
  readonly all: SchemaDocument[] = [];
  private readonly prefixes = new NamePool(['xs', 'xml', 'xsi']);
  private readonly prefixByNamespace = new Map([
    [XML, 'xml'],
    [XSD, 'xs'],
  ]);

  constructor(private readonly fileName: string) {}

  of(namespace: string, preferredPrefix?: string): SchemaDocument {
    const known = this.all.find((document) => document.namespace === namespace);
    if (known) return known;
    const prefix = this.prefixFor(namespace, preferredPrefix);
    const fileName = this.all.length ? `${this.fileName.replace(/\.xsd$/i, '')}-${prefix}.xsd` : this.fileName;
    this.all.push(new SchemaDocument(namespace, prefix, fileName, this.prefixFor.bind(this)));
    return this.all.at(-1)!;
  }

  private prefixFor(namespace: string, preferred?: string): string {
    if (!this.prefixByNamespace.has(namespace)) {
      const wanted = namespace ? preferred || prefixFrom(namespace) : 'unqualified';
      this.prefixByNamespace.set(namespace, this.prefixes.take([wanted]));
    }
    return this.prefixByNamespace.get(namespace)!;
  }
}
