import { copyString, isLocalName } from './characters.js';

export const XML = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS = 'http://www.w3.org/2000/xmlns/';
export const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

/** When more scopes than this have been cached, the cache of scopes is emptied. */
const MAX_CACHED_SCOPES = 512;
/** A cached scope keeps its ancestors alive, so the length of each declaration is bounded, and that of the chain. */
const MAX_CACHED_DECLARATION_LENGTH = 500;
const MAX_CACHED_CHAIN_LENGTH = 65_536;
/** The parent of each scope that has been cached since the cache was last emptied. */
const cachingParents: NamespaceScope[] = [];

/**
 * The namespace declarations in force at some point, as an immutable chain. The same declarations made in the same
 * order usually give the same object, in any document, so that what is worked out for a scope can be cached by identity.
 */
export class NamespaceScope {
  private children: Map<string, NamespaceScope> | undefined;
  /** How many more characters of declarations may be cached under this scope. It is negative if this one is not cached. */
  private cacheAllowance = MAX_CACHED_CHAIN_LENGTH;

  constructor(
    readonly prefix: string,
    readonly uri: string,
    readonly parent?: NamespaceScope,
    /** The URI that the prefix has in the parent scope. */
    readonly shadowedUri?: string,
  ) {}

  /** The URI of a prefix. The empty prefix gives the default namespace, which is `''` if there is none. */
  namespaceOf(prefix: string): string | undefined {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    let scope: NamespaceScope | undefined = this;
    while (scope && scope.prefix !== prefix) scope = scope.parent;
    if (scope) return scope.uri;
    return prefix === '' ? '' : undefined;
  }

  /** The declarations made since `outer`, oldest first. */
  declarationsSince(outer?: NamespaceScope): NamespaceScope[] {
    const chain: NamespaceScope[] = [];
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    for (let scope: NamespaceScope = this; scope !== outer && scope.parent; scope = scope.parent) chain.push(scope);
    return chain.reverse();
  }

  /** This scope with one more declaration. */
  with(prefix: string, uri: string, shadowedUri: string | undefined): NamespaceScope {
    const key = `${prefix} ${uri}`;
    const cached = this.children?.get(key);
    if (cached) return cached;

    // The prefix and the URI may be views of a document, and so may a key that is joined from them.
    const child = new NamespaceScope(copyString(prefix), copyString(uri), this, shadowedUri);
    child.cacheAllowance = key.length < MAX_CACHED_DECLARATION_LENGTH ? this.cacheAllowance - key.length : -1;
    if (child.cacheAllowance < 0) return child;

    cachingParents.push(this);
    if (cachingParents.length > MAX_CACHED_SCOPES) {
      for (const parent of cachingParents.splice(0)) parent.children = undefined;
    } else {
      this.children ??= new Map();
      this.children.set(copyString(key), child);
    }
    return child;
  }
}

export const ROOT_SCOPE = /* @__PURE__ */ new NamespaceScope('xml', XML);

/** The current scope of a reader or writer, with look-ups that take the same time however long the chain is. */
export class Namespaces {
  scope = ROOT_SCOPE;
  /** The default namespace, or `''` for none. */
  default = '';
  /** A prefix that has gone out of scope stays here, as `undefined`, until the next sweep. */
  private uris: Map<string, string | undefined> | undefined;
  private unboundSinceSweep = 0;

  /** The URI that a prefix is bound to. */
  get(prefix: string): string | undefined {
    if (prefix === '') return this.default;
    return prefix === 'xml' ? XML : this.uris?.get(prefix);
  }

  /** A prefix, other than the empty one, that is bound to the URI. */
  prefixOf(uri: string): string | undefined {
    if (uri === XML) return 'xml';
    for (const [prefix, boundUri] of this.uris ?? []) {
      if (boundUri === uri) return prefix;
    }
    return undefined;
  }

  bind(prefix: string, uri: string): void {
    const shadowedUri = this.get(prefix);
    if (shadowedUri === uri) return;
    this.scope = this.scope.with(prefix, uri, shadowedUri);
    this.set(this.scope.prefix, this.scope.uri);
  }

  /** Makes a declaration that has been made in the current scope before. */
  enter(scope: NamespaceScope): void {
    this.scope = scope;
    this.set(scope.prefix, scope.uri);
  }

  /** Undoes the declarations made since `outer` was the scope. */
  restore(outer: NamespaceScope): void {
    while (this.scope !== outer) {
      this.set(this.scope.prefix, this.scope.shadowedUri);
      this.scope = this.scope.parent!;
    }
  }

  private set(prefix: string, uri: string | undefined): void {
    if (prefix === '') {
      this.default = uri!;
      return;
    }
    this.uris ??= new Map();
    this.uris.set(prefix, uri);
    if (uri !== undefined) return;
    // Deleting and adding one key of a large Map takes time in proportion to its size, so keys are swept in batches.
    this.unboundSinceSweep++;
    if (this.unboundSinceSweep > 1000 + this.uris.size / 2) {
      this.uris = new Map([...this.uris].filter(([, boundUri]) => boundUri !== undefined));
      this.unboundSinceSweep = 0;
    }
  }
}

/** The prefix that an attribute declares (`''` for `xmlns`), if it is a declaration. */
export function declaredPrefix(name: string): string | undefined {
  const isDeclaration = name.startsWith('xmlns') && (name.length === 5 || name[5] === ':');
  return isDeclaration ? name.slice(6) : undefined;
}

/** https://www.w3.org/TR/xml-names/#xmlReserved and https://www.w3.org/TR/xml-names/#nsc-NoPrefixUndecl */
export function isLegalBinding(prefix: string, uri: string): boolean {
  if (prefix === 'xmlns' || uri === XMLNS) return false;
  if (prefix === 'xml' || uri === XML) return prefix === 'xml' && uri === XML;
  return prefix === '' || (uri !== '' && isLocalName(prefix));
}

/** Resolves the prefixes in an element's value, even after the reader has passed the end tag and left its scope. */
export class ValueScope {
  /** The scope inside that element. */
  elementScope = ROOT_SCOPE;

  constructor(private readonly namespaces: Namespaces) {}

  /** Walks only the element's own declarations, so that thousands on its ancestors do not slow each value down. */
  namespaceOf(prefix: string): string | undefined {
    const own = this.elementScope
      .declarationsSince(this.namespaces.scope)
      .findLast((declaration) => declaration.prefix === prefix);
    return own ? own.uri : this.namespaces.get(prefix);
  }
}
