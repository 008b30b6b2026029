import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { copyString, isLocalName, isQualifiedName, localNameOf, prefixOf } from '../characters.js';
import { NO_DECLARATIONS, XML, isLegalBinding } from '../namespaces.js';
import type { AttributeName, ElementName } from './output-name.js';

/** A namespace declaration. The prefix `''` declares the default namespace. */
export interface NamespaceDeclaration {
  readonly prefix: string;
  readonly uri: string;
}

const MAX_RECENT_TAGS = 1000;
const MAX_SHARED_LENGTH = 300;
const recentTags = /* @__PURE__ */ new Map<string, Tag>();

/** The name of an element or attribute before a prefix is chosen for it. The writer caches its choice here. */
export class Tag {
  /** The last few choices for an element, the latest first, or the last choice for an attribute. */
  readonly elementNames: ElementName[] = [];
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

  /** The tag of a name as written. Those of kept elements tend to repeat, so the latest are shared. */
  static fromQualifiedName(name: string, namespace?: string): Tag {
    const recent = recentTags.get(name);
    if (recent !== undefined && recent.namespace === namespace) return recent;
    if (!isQualifiedName(name)) throw illegalNameError(name);
    const isShared = name.length + (namespace?.length ?? 0) <= MAX_SHARED_LENGTH && recent === undefined;
    if (!isShared) return new Tag(localNameOf(name), namespace, prefixOf(name), NO_DECLARATIONS, false);
    // A shared tag must hold no view of a document.
    const copy = copyString(name);
    const tag = new Tag(localNameOf(copy), namespace && copyString(namespace), prefixOf(copy));
    if (recentTags.size >= MAX_RECENT_TAGS) recentTags.clear();
    recentTags.set(copy, tag);
    return tag;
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
