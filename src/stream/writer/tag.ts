import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isLocalName, isQualifiedName, localNameOf, prefixOf } from '../characters.js';
import { XML, isLegalBinding, type NamespaceScope } from '../namespaces.js';
import type { Name } from './text-sink.js';

/** A namespace declaration. The prefix `''` declares the default namespace. */
export interface NamespaceDeclaration {
  readonly prefix: string;
  readonly uri: string;
}

export const NO_DECLARATIONS: readonly NamespaceDeclaration[] = [];

/** The name of an element or attribute before a prefix is picked for it. The writer caches its pick here. */
export class Tag {
  /** The pick holds while the scope and the parent's namespace are these. */
  scope: NamespaceScope | undefined = undefined;
  parentNamespace = '';
  picked: Name | undefined = undefined;
  readonly isXmlSpace: boolean;

  constructor(
    readonly localName: string,
    /** With none, an element is in its parent's namespace or in no namespace. */
    readonly namespace?: string,
    /** Used if the namespace has to be declared. */
    readonly prefix = '',
    /** Declared on the element, unless they are in scope. */
    readonly declarations = NO_DECLARATIONS,
    readonly isReused = true,
  ) {
    if (!isLocalName(localName)) throw illegalName(localName);
    if (prefix && namespace !== undefined) checkDeclaration({ prefix, uri: namespace });
    declarations.forEach(checkDeclaration);
    this.isXmlSpace = namespace === XML && localName === 'space';
  }

  /** From a name as written, for one use. */
  static of(name: string, namespace?: string): Tag {
    if (!isQualifiedName(name)) throw illegalName(name);
    return new Tag(localNameOf(name), namespace, prefixOf(name), NO_DECLARATIONS, false);
  }
}

function illegalName(name: string): PersistenceError {
  return new PersistenceError(`${show(name)} is not a legal XML name`);
}

export function checkDeclaration({ prefix, uri }: NamespaceDeclaration): void {
  if (!isLegalBinding(prefix, uri)) {
    throw new PersistenceError(`The prefix ${show(prefix)} cannot be bound to the namespace ${show(uri)}`);
  }
}
