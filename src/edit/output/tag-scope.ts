import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { localNameOf, prefixOf } from '../../stream/characters.js';
import { Namespaces, XSI, type NamespaceScope } from '../../stream/namespaces.js';
import { unusedPrefix } from '../../stream/writer/choose-name.js';
import type { NamespaceDeclaration } from '../../stream/writer/tag.js';
import type { WrittenText } from '../written/tape.js';
import type { WrittenAttribute, WrittenElement } from '../written/written-element.js';

/** A value that is one prefixed name, such as `soap:Server`. */
const PREFIXED_NAME = /^\s*([^\s:]+):[^\s:/]+\s*$/;

/** Chooses the prefixes in one start tag from those that the document has, and declares the others. */
export class TagScope {
  /** What the tag must declare. */
  readonly declarations: NamespaceDeclaration[] = [];
  private readonly namespaces = new Namespaces();

  constructor(scope: NamespaceScope) {
    this.namespaces.scope = scope;
  }

  get scope(): NamespaceScope {
    return this.namespaces.scope;
  }

  /** Does nothing if the prefix has that namespace already, or if this tag has declared it. */
  declare(prefix: string, uri: string): void {
    if (this.namespaces.get(prefix) === uri || this.hasDeclared(prefix)) return;
    this.declarations.push({ prefix, uri });
    this.namespaces.bind(prefix, uri);
  }

  /** A prefix in scope for the name of an element, the first of `preferred` that will do. */
  findElementPrefix(uri: string, preferred: readonly string[]): string | undefined {
    const { namespaces } = this;
    return [...preferred, ''].find((prefix) => namespaces.get(prefix) === uri) ?? namespaces.prefixOf(uri);
  }

  /** For a new element, which may give a prefix of the document another meaning, since all inside it is new too. */
  elementPrefix(uri: string, preferred: readonly string[]): string {
    const found = this.findElementPrefix(uri, preferred);
    if (found !== undefined) return found;
    const [wanted] = uri === '' ? [''] : preferred;
    const prefix = this.hasDeclared(wanted) ? unusedPrefix(this.namespaces, '') : wanted;
    this.declare(prefix, uri);
    return prefix;
  }

  /** A prefix, never the empty one, that is bound to the namespace. */
  requirePrefix(uri: string, preferred: string): string {
    const { namespaces } = this;
    const found = preferred && namespaces.get(preferred) === uri ? preferred : namespaces.prefixOf(uri);
    const prefix = found ?? unusedPrefix(namespaces, preferred);
    this.declare(prefix, uri);
    return prefix;
  }

  attributeName({ prefix, localName, namespace }: WrittenAttribute): string {
    return namespace ? `${this.requirePrefix(namespace, prefix)}:${localName}` : localName;
  }

  attributeValue(attribute: WrittenAttribute, element: WrittenElement): string {
    // A type in no namespace is matched by its local name.
    const isTypeInNoNamespace = isTypeAttribute(attribute) && attribute.value.prefixUses[0]?.uri === '';
    return isTypeInNoNamespace ? attribute.value.text : this.spell(attribute.value, element);
  }

  /** A text of `element`, with prefixes that mean here what they meant where it was written. */
  spell({ text, prefixUses }: WrittenText, element: WrittenElement): string {
    if (prefixUses.length === 0) {
      this.declareNamesIn(text, element);
      return text;
    }
    return text.replace(/\S+/g, (name) => {
      const use = prefixUses.find(({ prefix }) => prefix === prefixOf(name));
      if (!use || this.namespaces.get(use.prefix) === use.uri) return name;
      const prefix = use.isRequired ? this.requirePrefix(use.uri, use.prefix) : this.valuePrefix(use.uri, use.prefix);
      return prefix ? `${prefix}:${localNameOf(name)}` : localNameOf(name);
    });
  }

  /** Kept content may hold qualified names as plain text. It is a list of them only if an `xsi:type` says so. */
  declareNamesIn(text: string, element: WrittenElement): void {
    if (!element.isKept && !element.body?.anyAttribute) return;
    for (const word of element.attributes.some(isTypeAttribute) ? text.split(/\s/) : [text]) {
      const prefix = PREFIXED_NAME.exec(word)?.[1];
      if (!prefix || this.namespaces.get(prefix) !== undefined) continue;
      const uri = element.namespaceOf(prefix);
      if (uri) this.declare(prefix, uri);
    }
  }

  private valuePrefix(uri: string, preferred: string): string {
    const { default: defaultNamespace } = this.namespaces;
    if (uri === defaultNamespace) return '';
    if (uri !== '') return this.requirePrefix(uri, preferred);
    throw new PersistenceError(`A name in no namespace cannot stand under xmlns=${show(defaultNamespace)}`);
  }

  private hasDeclared(prefix: string): boolean {
    return this.declarations.some((declaration) => declaration.prefix === prefix);
  }
}

export function isTypeAttribute({ localName, namespace }: WrittenAttribute): boolean {
  return namespace === XSI && localName === 'type';
}
