import { copyString, isLocalName } from './characters.js';

export const XML = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS = 'http://www.w3.org/2000/xmlns/';
export const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

const MOST_SHARED = 512;
/** The parent of each shared scope. When there are too many, all are forgotten. */
const sharing: NamespaceScope[] = [];

/**
 * The namespace declarations in force at some point, as an immutable chain. The same declarations made in the same
 * order give the same object, in any document, so that what is worked out for a scope can be cached by identity.
 */
export class NamespaceScope {
  private children: Map<string, NamespaceScope> | undefined;

  constructor(
    readonly prefix: string,
    readonly uri: string,
    readonly parent?: NamespaceScope,
    /** What the prefix meant before. */
    readonly shadowed?: string,
  ) {}

  /** The URI of a prefix. The empty prefix gives the default namespace, which is `''` if there is none. */
  namespaceOf(prefix: string): string | undefined {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    let scope: NamespaceScope | undefined = this;
    while (scope && scope.prefix !== prefix) scope = scope.parent;
    return scope ? scope.uri : prefix ? undefined : '';
  }

  /** The declarations made since `outer`, oldest first. */
  since(outer?: NamespaceScope): NamespaceScope[] {
    const chain: NamespaceScope[] = [];
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    for (let scope: NamespaceScope = this; scope !== outer && scope.parent; scope = scope.parent) chain.push(scope);
    return chain.reverse();
  }

  with(prefix: string, uri: string, shadowed: string | undefined): NamespaceScope {
    const key = `${prefix} ${uri}`;
    let child = this.children?.get(key);
    if (!child) {
      child = new NamespaceScope(copyString(prefix), copyString(uri), this, shadowed);
      if (sharing.push(this) > MOST_SHARED) for (const scope of sharing.splice(0)) scope.children = undefined;
      else if (key.length < 500) (this.children ??= new Map()).set(key, child);
    }
    return child;
  }
}

export const ROOT_SCOPE = new NamespaceScope('xml', XML);

/** The current scope of a reader or writer, with look-ups that take the same time however long the chain is. */
export class Namespaces {
  scope = ROOT_SCOPE;
  default = '';
  private uris: Map<string, string | undefined> | undefined;
  private unbound = 0;

  get(prefix: string): string | undefined {
    if (prefix === '') return this.default;
    return prefix === 'xml' ? XML : this.uris?.get(prefix);
  }

  /** A prefix, other than the empty one, that is bound to the URI. */
  prefixOf(uri: string): string | undefined {
    if (uri === XML) return 'xml';
    for (const [prefix, bound] of this.uris ?? []) if (bound === uri) return prefix;
    return undefined;
  }

  bind(prefix: string, uri: string): void {
    const shadowed = this.get(prefix);
    if (shadowed === uri) return;
    this.scope = this.scope.with(prefix, uri, shadowed);
    this.set(this.scope.prefix, this.scope.uri);
  }

  /** Undoes the declarations made since `outer` was the scope. */
  restore(outer: NamespaceScope): void {
    for (; this.scope !== outer; this.scope = this.scope.parent!) this.set(this.scope.prefix, this.scope.shadowed);
  }

  private set(prefix: string, uri: string | undefined): void {
    if (prefix === '') this.default = uri!;
    else (this.uris ??= new Map()).set(prefix, uri);
    // Deleting one key of a large Map again and again takes time in proportion to its size, so they go in batches.
    if (uri === undefined && ++this.unbound > 1000 + this.uris!.size / 2) {
      this.uris = new Map([...this.uris!].filter(([, bound]) => bound !== undefined));
      this.unbound = 0;
    }
  }
}

/** The prefix that an attribute declares (`''` for `xmlns`), if it is a declaration. */
export function declaredPrefix(name: string): string | undefined {
  return name.startsWith('xmlns') && (name.length === 5 || name[5] === ':') ? name.slice(6) : undefined;
}

/** https://www.w3.org/TR/xml-names/#xmlReserved and https://www.w3.org/TR/xml-names/#nsc-NoPrefixUndecl */
export function isLegalBinding(prefix: string, uri: string): boolean {
  if (prefix === 'xmlns' || uri === XMLNS || (prefix === 'xml') !== (uri === XML)) return false;
  return prefix === '' || (uri !== '' && isLocalName(prefix));
}

/** Resolves the prefixes in the value of an element that may have just been closed. */
export class ValueScope {
  /** The scope inside that element. */
  inner = ROOT_SCOPE;

  constructor(private readonly namespaces: Namespaces) {}

  /** Walks only the element's own declarations, so that a flood of others does not slow each value down. */
  namespaceOf(prefix: string): string | undefined {
    const own = this.inner.since(this.namespaces.scope).findLast((declaration) => declaration.prefix === prefix);
    return own ? own.uri : this.namespaces.get(prefix);
  }
}
