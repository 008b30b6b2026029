import { localNameOf } from '../characters.js';
import { XML, type NamespaceScope } from '../namespaces.js';

/** An attribute. Namespace declarations are not attributes: the writer makes those that names need. */
export interface XmlAttribute {
  /** As written, with its prefix. */
  name: string;
  localName: string;
  /** `''` for none. */
  namespace: string;
  value: string;
}

/** Makes an attribute from its name as written. */
export function createAttribute(name: string, value: string, namespace = ''): XmlAttribute {
  return { name, localName: localNameOf(name), namespace, value };
}

/** What an {@link XmlElement} is built from. */
export interface XmlElementInit {
  /** Default `''`, which is no namespace. */
  readonly namespace?: string;
  readonly attributes?: Readonly<Record<string, string>> | readonly XmlAttribute[];
  readonly children?: readonly (XmlElement | string)[];
}

/**
 * An element with no class: a plain tree of elements and text, without comments or processing instructions.
 * In queries a name with a prefix is matched as written, and one without is matched as a local name.
 *
 * @example
 * new XmlElement('gpx:hr', { namespace: 'urn:track', attributes: { unit: 'bpm' }, children: ['142'] });
 */
export class XmlElement {
  /** @internal Accepts elements from a provider or the package's other build too, which have their own copy of the class. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return this === XmlElement ? isXmlElement(value) : Function.prototype[Symbol.hasInstance].call(this, value);
  }

  /** As written, with its prefix. */
  name: string;
  localName: string;
  /** `''` for none. */
  namespace: string;
  attributes: XmlAttribute[] = [];
  children: (XmlElement | string)[];
  /** Private, so that elements compare equal wherever their prefixes were declared. */
  #innerScope: NamespaceScope | undefined;
  #outerScope: NamespaceScope | undefined;

  constructor(name: string, { namespace = '', attributes, children }: XmlElementInit = {}) {
    this.name = name;
    this.localName = localNameOf(name);
    this.namespace = namespace;
    this.children = children ? [...children] : [];
    if (Array.isArray(attributes)) {
      this.attributes = [...attributes];
    } else if (attributes) {
      for (const [key, value] of Object.entries(attributes)) this.setAttribute(key, value);
    }
  }

  /** All the text in the element and its descendants. */
  get text(): string {
    return this.children.map((child) => (typeof child === 'string' ? child : child.text)).join('');
  }

  /** @internal The scopes inside and outside the start tag, if the element was parsed. */
  get scopes(): [inner?: NamespaceScope, outer?: NamespaceScope] {
    return [this.#innerScope, this.#outerScope];
  }

  /** @internal */
  setScopes(inner: NamespaceScope, outer: NamespaceScope): void {
    this.#innerScope = inner;
    this.#outerScope = outer;
  }

  /** The namespace that a prefix had where this element was parsed, for prefixes in text or attribute values. */
  namespaceOf(prefix: string): string | undefined {
    return this.#innerScope?.namespaceOf(prefix);
  }

  /** Without `namespace`, the name is matched as written. */
  getAttribute(name: string, namespace?: string): string | undefined {
    return this.findAttribute(name, namespace)?.value;
  }

  setAttribute(name: string, value: string, namespace?: string): this {
    const attribute = this.findAttribute(name, namespace);
    namespace ??= name.startsWith('xml:') ? XML : '';
    if (attribute) attribute.value = value;
    else this.attributes.push(createAttribute(name, value, namespace));
    return this;
  }

  /** The child elements: all of them, or those of one name. */
  elements(name?: string, namespace?: string): XmlElement[] {
    return this.children.filter(
      (child): child is XmlElement =>
        typeof child !== 'string' &&
        (name === undefined || child.localName === name || child.name === name) &&
        (namespace === undefined || child.namespace === namespace),
    );
  }

  /** The first child element of a name. */
  element(name: string, namespace?: string): XmlElement | undefined {
    return this.elements(name, namespace)[0];
  }

  append(...children: (XmlElement | string)[]): this {
    this.children.push(...children);
    return this;
  }

  private findAttribute(name: string, namespace?: string): XmlAttribute | undefined {
    return this.attributes.find((attribute) =>
      namespace === undefined
        ? attribute.name === name
        : attribute.namespace === namespace && attribute.localName === localNameOf(name),
    );
  }
}

/** Also true of an element from another copy of the package. */
export function isXmlElement(value: unknown): value is XmlElement {
  return typeof (value as XmlElement | undefined)?.namespaceOf === 'function' && 'scopes' in (value as object);
}

/** True of the class itself, from any copy of the package, and not of a subclass. */
export function isXmlElementClass(type: unknown): boolean {
  const { prototype } = type as { prototype?: object };
  return isXmlElement(prototype) && Object.hasOwn(prototype, 'scopes');
}
