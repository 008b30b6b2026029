import { copyString, internalise, isLocalName } from './characters.js';

export const XML = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS = 'http://www.w3.org/2000/xmlns/';
export const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
export const XSD = 'http://www.w3.org/2001/XMLSchema';

/** When more scopes than this have been cached, the cache of scopes is emptied. */
const MAX_CACHED_SCOPES = 512;
/** A cached scope keeps its ancestors alive, so the length of each declaration is bounded, and that of the chain. */
const MAX_CACHED_DECLARATION_LENGTH = 500;
const MAX_CACHED_CHAIN_LENGTH = 65_536;
/** In a chain of up to this many declarations, walking it is quicker than keeping an index. */
const MAX_WALKED_LENGTH = 24;
/** One array serves wherever nothing is declared, so that it can be known by identity. */
export const NO_DECLARATIONS: readonly NamespaceScope[] = [];
/** The parent of each scope that has been cached since the cache was last emptied. */
const cachingParents: NamespaceScope[] = [];

/**
 * The namespace declarations in force at some point, as an immutable chain. The same declarations made in the same
 * order usually give the same object, in any document, so that what is worked out for a scope can be cached by identity.
 */
export class NamespaceScope {
  /** How many declarations the chain has. */
  readonly length: number;
  /** `''` for none. */
  readonly defaultNamespace: string;
  private children: Map<string, NamespaceScope> | undefined = undefined;
  /** The child that was last asked for, which is found again without making a key. */
  private lastChild: NamespaceScope | undefined = undefined;
  private lastDeclarations: readonly NamespaceScope[] = NO_DECLARATIONS;
  /** How many more characters of declarations may be cached under this scope. It is negative if this one is not cached. */
  private cacheAllowance = MAX_CACHED_CHAIN_LENGTH;

  constructor(
    readonly prefix: string,
    readonly uri: string,
    readonly parent?: NamespaceScope,
    /** The URI that the prefix has in the parent scope. */
    readonly shadowedUri?: string,
  ) {
    this.length = parent ? parent.length + 1 : 0;
    this.defaultNamespace = prefix === '' ? uri : (parent?.defaultNamespace ?? '');
  }

  /** The URI of a prefix. The empty prefix gives the default namespace, which is `''` if there is none. */
  namespaceOf(prefix: string): string | undefined {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    let scope: NamespaceScope | undefined = this;
    while (scope && scope.prefix !== prefix) scope = scope.parent;
    if (scope) return scope.uri;
    return prefix === '' ? '' : undefined;
  }

  /** The declarations made since `outer`, oldest first. Asking twice gives the same array. */
  declarationsSince(outer?: NamespaceScope): readonly NamespaceScope[] {
    if (outer === this) return NO_DECLARATIONS;
    if (outer !== undefined && this.lastDeclarations[0]?.parent === outer) return this.lastDeclarations;
    const chain: NamespaceScope[] = [];
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    for (let scope: NamespaceScope = this; scope !== outer && scope.parent; scope = scope.parent) chain.push(scope);
    chain.reverse();
    if (chain.length <= MAX_WALKED_LENGTH) this.lastDeclarations = chain;
    return chain;
  }

  /** This scope with one more declaration. */
  with(prefix: string, uri: string, shadowedUri: string | undefined): NamespaceScope {
    if (this.lastChild?.prefix === prefix && this.lastChild.uri === uri) return this.lastChild;
    const key = `${prefix} ${uri}`;
    const cached = this.children?.get(key);
    if (cached) return (this.lastChild = cached);

    const child = new NamespaceScope(internalise(prefix), internalise(uri), this, shadowedUri);
    child.cacheAllowance = key.length < MAX_CACHED_DECLARATION_LENGTH ? this.cacheAllowance - key.length : -1;
    if (child.cacheAllowance < 0) return child;

    cachingParents.push(this);
    if (cachingParents.length > MAX_CACHED_SCOPES) {
      for (const parent of cachingParents.splice(0)) parent.children = parent.lastChild = undefined;
    } else {
      this.children ??= new Map();
      // A key that is joined from views of a document would keep the document alive.
      this.children.set(copyString(key), child);
    }
    return child;
  }
}

export const ROOT_SCOPE = /* @__PURE__ */ new NamespaceScope('xml', XML);

/** The current scope of a reader or writer, with look-ups that take the same time however long the chain is. */
export class Namespaces {
  scope = ROOT_SCOPE;
  private index: PrefixIndex | undefined = undefined;

  /** The default namespace, or `''` for none. */
  get default(): string {
    return this.scope.defaultNamespace;
  }

  /** The URI that a prefix is bound to. */
  get(prefix: string): string | undefined {
    const { scope } = this;
    if (prefix === '') return scope.defaultNamespace;
    if (scope.length <= MAX_WALKED_LENGTH) return scope.namespaceOf(prefix);
    return (this.index ??= new PrefixIndex()).urisIn(scope).get(prefix);
  }

  /** The oldest prefix, other than the empty one, that is bound to the URI. */
  prefixOf(uri: string): string | undefined {
    if (uri === XML) return 'xml';
    let found: string | undefined;
    for (let { scope } = this; scope.parent; scope = scope.parent) {
      if (scope.uri === uri && scope.prefix !== '' && this.get(scope.prefix) === uri) found = scope.prefix;
    }
    return found;
  }

  bind(prefix: string, uri: string): void {
    const shadowedUri = this.get(prefix);
    if (shadowedUri !== uri) this.scope = this.scope.with(prefix, uri, shadowedUri);
  }
}

/** The URIs of a long chain by their prefixes. It follows the scope by undoing and redoing declarations. */
class PrefixIndex {
  private scope = ROOT_SCOPE;
  /** A prefix that has gone out of scope stays here, as `undefined`, until the next sweep. */
  private uris = new Map<string, string | undefined>([['xml', XML]]);

  urisIn(scope: NamespaceScope): ReadonlyMap<string, string | undefined> {
    const entered: NamespaceScope[] = [];
    for (let ancestor = scope; this.scope !== ancestor;) {
      if (this.scope.length >= ancestor.length) {
        this.uris.set(this.scope.prefix, this.scope.shadowedUri);
        this.scope = this.scope.parent!;
      } else {
        entered.push(ancestor);
        ancestor = ancestor.parent!;
      }
    }
    for (const { prefix, uri } of entered.reverse()) this.uris.set(prefix, uri);
    this.scope = scope;
    // Deleting and adding one key of a large Map takes time in proportion to its size, so keys are swept in batches.
    if (this.uris.size > 1000 + 2 * scope.length) this.uris = new Map([...this.uris].filter(([, uri]) => uri));
    return this.uris;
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
