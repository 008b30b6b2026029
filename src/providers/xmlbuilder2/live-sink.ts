import { PersistenceError } from '../../errors/errors.js';
import { prefixOf } from '../../stream/characters.js';
import { Namespaces, XMLNS, declaredPrefix, type NamespaceScope } from '../../stream/namespaces.js';
import type { XmlName } from '../../stream/writer/xml-sink.js';
import { protect } from './ampersands.js';
import { declarationsOf, lineageOf, type Element, type Node } from './dom.js';
import { NodeSink } from './node-sink.js';

const XHTML = 'http://www.w3.org/1999/xhtml';

/** Builds nodes that know their namespaces, in such a way that xmlbuilder2 writes them right under `parent`. */
export class LiveSink extends NodeSink {
  /** What is in scope in the user's document, of which the persister knows nothing. */
  private readonly namespaces = new Namespaces();
  private readonly outerScopes: NamespaceScope[] = [];

  constructor(holder: Node, parent: Node) {
    super(holder);
    for (const ancestor of lineageOf(parent)) this.enter(ancestor);
  }

  override open(name: XmlName): void {
    const { namespaces, outerScopes } = this;
    const isRoot = outerScopes.push(namespaces.scope) === 1;
    super.open(name);
    const element = this.current as Element;
    if (isRoot && namespaces.default) {
      // The persister writes as if there were no default namespace, which matters to names in values too.
      this.declare(element, 'xmlns', '');
    } else if (!prefixOf(name.name) && name.namespace && this.parents.at(-1)!.nodeName.includes(':')) {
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
    this.namespaces.restore(this.outerScopes.pop()!);
    super.close();
  }

  protected override createElement({ name, namespace }: XmlName): Element {
    return this.document.createElementNS(namespace || null, name);
  }

  protected override setAttribute(element: Element, { name, namespace }: XmlName, value: string): void {
    if (namespace === XMLNS) this.declare(element, name, value);
    else element.setAttributeNS(namespace || null, name, protect(value));
  }

  /** Binds what xmlbuilder2 will declare on one of the user's elements: nothing for a namespace it has a prefix for. */
  private enter(element: Element): void {
    const { namespaces } = this;
    const own = element.namespaceURI ?? '';
    const isInherited = own === namespaces.default;
    for (const { prefix, uri } of declarationsOf(element)) if (prefix || !isInherited) namespaces.bind(prefix, uri);
    const hasPrefix = namespaces.scope.since().some(({ prefix, uri }) => prefix && uri === own);
    if (!isInherited && !hasPrefix) namespaces.bind(element.prefix ?? '', own);
  }

  /**
   * xmlbuilder2 leaves out a declaration that any ancestor makes, even where another has bound the prefix anew since.
   * Such a one is set as a plain attribute, which it writes without a thought.
   */
  private declare(element: Element, name: string, uri: string): void {
    const { namespaces } = this;
    const prefix = declaredPrefix(name)!;
    const isRebound = prefix !== '' && (namespaces.get(prefix) ?? uri) !== uri;
    const isHidden = isRebound && namespaces.scope.since().some((made) => made.prefix === prefix && made.uri === uri);
    if (isHidden) element.setAttribute(name, protect(uri));
    else element.setAttributeNS(XMLNS, name, uri);
    namespaces.bind(prefix, uri);
  }
}
