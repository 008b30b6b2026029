import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isLocalName, isQualifiedName, localNameOf, prefixOf } from '../characters.js';
import { XML, isLegalBinding, type NamespaceScope } from '../namespaces.js';
import type { OutputName } from './output-name.js';

/** A namespace declaration. The prefix `''` declares the default namespace. */
export interface NamespaceDeclaration {
  readonly prefix: string;
  readonly uri: string;
}

export const NO_DECLARATIONS: readonly NamespaceDeclaration[] = [];

/** The name of an element or attribute before a prefix is chosen for it. The writer caches its choice here. */
export class Tag {
  /** `cachedName` is valid in this scope, and for an element, only under a parent in `cachedParentNamespace`. */
  cachedScope: NamespaceScope | undefined = undefined;
  cachedParentNamespace = '';
  cachedName: OutputName | undefined = undefined;
  /** Whether this is `xml:space`. */
  readonly isXmlSpace: boolean;

  constructor(
    readonly localName: string,
    /** If it is not given, an element is in its parent's namespace or in no namespace. */
    readonly namespace?: string,
    /** Used if the namespace has to be declared. */
    readonly prefix = '',
    /** Declared on the element, unless they are in scope. */
    readonly declarations = NO_DECLARATIONS,
    /** Whether the tag is likely to be written again. */
    readonly isReused = true,
    /** For an element with no `namespace`: the default namespace that its model declares, if it declares one. */
    readonly impliedNamespace?: string,
  ) {
    if (!isLocalName(localName)) throw illegalNameError(localName);
    if (prefix && namespace !== undefined) checkDeclaration({ prefix, uri: namespace });
    declarations.forEach(checkDeclaration);
    this.isXmlSpace = namespace === XML && localName === 'space';
  }

  /** Makes a tag for one use, in the same namespace. */
  renamed(localName: string): Tag {
    return new Tag(localName, this.namespace, this.prefix, this.declarations, false, this.impliedNamespace);
  }

  /** Makes a tag for one use, from a name as written. */
  static fromQualifiedName(name: string, namespace?: string): Tag {
    if (!isQualifiedName(name)) throw illegalNameError(name);
    return new Tag(localNameOf(name), namespace, prefixOf(name), NO_DECLARATIONS, false);
  }
}

function illegalNameError(name: string): PersistenceError {
  return new PersistenceError(`${show(name)} is not a legal XML name`);
}

export function checkDeclaration({ prefix, uri }: NamespaceDeclaration): void {
  if (!isLegalBinding(prefix, uri)) {
    throw new PersistenceError(`The prefix ${show(prefix)} cannot be bound to the namespace ${show(uri)}`);
  }
}
