import { PersistenceError } from '../../errors/errors.js';
import { prefixOf } from '../../stream/characters.js';
import { Namespaces, XMLNS, declaredPrefix, type NamespaceScope } from '../../stream/namespaces.js';
import type { XmlName } from '../../stream/writer/xml-sink.js';
import { escapeAmpersands } from './ampersands.js';
import { declarationsOf, ancestorsOrSelf, type Element, type Node } from './dom.js';
import { NodeSink } from './node-sink.js';

const XHTML = 'http://www.w3.org/1999/xhtml';

/** Builds nodes that know their namespaces, in such a way that xmlbuilder2 writes them right under `parent`. */
export class LiveSink extends NodeSink {
  /** What is in scope in the user's document, of which the persister knows nothing. */
  private readonly namespaces = new Namespaces();
  private readonly outerScopes: NamespaceScope[] = [];

  constructor(fragment: Node, parent: Node) {
    super(fragment);
    for (const ancestor of ancestorsOrSelf(parent)) this.bindAncestor(ancestor);
  }

  override open(name: XmlName): void {
    const { namespaces, outerScopes } = this;
    const isRoot = outerScopes.length === 0;
    outerScopes.push(namespaces.scope);
    super.open(name);
    const element = this.current as Element;
    const isInDefaultNamespace = !prefixOf(name.name) && name.namespace !== '';
    const hasPrefixedParent = this.parents.at(-1)!.nodeName.includes(':');
    if (isRoot && namespaces.default) {
      // The persister writes as if there were no default namespace, which matters to names in values too.
      this.declare(element, 'xmlns', '');
    } else if (isInDefaultNamespace && hasPrefixedParent) {
      // xmlbuilder2 may drop the declaration on a prefixed parent. It leaves this one out where it is not needed.
      this.declare(element, 'xmlns', name.namespace);
    }
  }

  override close(): void {
    const { namespaceURI, localName, firstChild } = this.current as Element;
    if (namespaceURI === XHTML && localName === 'template' && firstChild) {
      throw new PersistenceError('xmlbuilder2 would leave out the content of an XHTML <template>', {
        hint: 'Write this object with persister.write.',
      });
    }
    this.namespaces.scope = this.outerScopes.pop()!;
    super.close();
  }

  protected override createElement({ name, namespace }: XmlName): Element {
    return this.document.createElementNS(namespace || null, name);
  }

  protected override setAttribute(element: Element, { name, namespace }: XmlName, value: string): void {
    if (namespace === XMLNS) this.declare(element, name, value);
    else element.setAttributeNS(namespace || null, name, escapeAmpersands(value));
  }

  /**
   * Binds what xmlbuilder2 will declare on one of the user's elements. It declares nothing for the element's own
   * namespace if that is inherited, or already has a prefix.
   */
  private bindAncestor(element: Element): void {
    const { namespaces } = this;
    const namespace = element.namespaceURI ?? '';
    const isInherited = namespace === namespaces.default;
    for (const { prefix, uri } of declarationsOf(element)) {
      if (prefix || !isInherited) namespaces.bind(prefix, uri);
    }
    const hasPrefix = namespaces.scope.declarationsSince().some(({ prefix, uri }) => prefix && uri === namespace);
    if (!isInherited && !hasPrefix) namespaces.bind(element.prefix ?? '', namespace);
  }

  /**
   * xmlbuilder2 leaves out a declaration that any ancestor makes, even if a nearer ancestor has rebound the prefix. Such
   * a declaration is set as an attribute in no namespace, which xmlbuilder2 always writes.
   */
  private declare(element: Element, name: string, uri: string): void {
    const { namespaces } = this;
    const prefix = declaredPrefix(name)!;
    const isRebound = prefix !== '' && (namespaces.get(prefix) ?? uri) !== uri;
    const wouldBeOmitted =
      isRebound && namespaces.scope.declarationsSince().some((outer) => outer.prefix === prefix && outer.uri === uri);
    if (wouldBeOmitted) element.setAttribute(name, escapeAmpersands(uri));
    else element.setAttributeNS(XMLNS, name, uri);
    namespaces.bind(prefix, uri);
  }
}
