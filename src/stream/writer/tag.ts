import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isLocalName } from '../characters.js';
import { NO_DECLARATIONS, XML, isLegalBinding } from '../namespaces.js';
import type { AttributeName, ElementName } from './output-name.js';

/** A namespace declaration. The prefix `''` declares the default namespace. */
export interface NamespaceDeclaration {
  readonly prefix: string;
  readonly uri: string;
  /** Whether it is made even if the `prefixes` option has another prefix for the namespace. */
  readonly isRequired?: boolean;
}

/** The name of an element or attribute before a prefix is chosen for it. The writer caches its choice here. */
export class Tag {
  /** The last few choices for an element, the latest first, or the last choice for an attribute. */
  readonly elementNames: ElementName[] = [];
  lastElementName: ElementName | undefined = undefined;
  attributeName: AttributeName | undefined = undefined;
  /** Whether this is `xml:space`. */
  readonly isXmlSpace: boolean;

  constructor(
    readonly localName: string,
    /** If it is not given, an element is in its parent's namespace or in no namespace. */
    readonly namespace?: string,
    /** Used if the namespace has to be declared. */
    readonly prefix = '',
    /** Declared on the element, unless they are in scope. */
    readonly declarations: readonly NamespaceDeclaration[] = NO_DECLARATIONS,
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
}

export function illegalNameError(name: string): PersistenceError {
  return new PersistenceError(`${show(name)} is not a legal XML name`);
}

export function checkDeclaration({ prefix, uri }: NamespaceDeclaration): void {
  if (typeof uri !== 'string' || !isLegalBinding(prefix, uri)) {
    throw new PersistenceError(`The prefix ${show(prefix)} cannot be bound to the namespace ${show(uri)}`);
  }
}
