// The `prefixes` option of a call. It changes how names are spelled, and never which namespace they are in. An element
// that names no namespace takes one from the declarations around it, so each element is first named as if there were no
// option, in a scope that is not written, and then respelled.
import { Namespaces, ROOT_SCOPE, type NamespaceScope } from '../namespaces.js';
import { elementNameOf, findElementPrefix } from './choose-name.js';
import type { ElementName } from './output-name.js';
import { Tag, checkDeclaration, type NamespaceDeclaration } from './tag.js';

/** What is written in place of an element's tag, and of the declarations that it was asked to make. */
interface Respelling {
  /** The chosen prefixes that it was made for. */
  readonly scope: NamespaceScope;
  readonly tag: Tag;
  readonly declarations: readonly NamespaceDeclaration[];
}

const respellings = /* @__PURE__ */ new WeakMap<ElementName, Respelling>();

export class ChosenPrefixes {
  readonly namespaces = new Namespaces();
  private readonly usual = new Namespaces();
  /** By depth, the scopes that would be in force without the option. */
  private readonly usualScopes = [ROOT_SCOPE];

  constructor(prefixes: Readonly<Record<string, string>>) {
    for (const [prefix, uri] of Object.entries(prefixes)) {
      checkDeclaration({ prefix, uri });
      this.namespaces.bind(prefix, uri);
    }
  }

  /** `''` for the default namespace. */
  prefixOf(uri: string): string | undefined {
    return uri ? findElementPrefix(this.namespaces, uri, '') : undefined;
  }

  usualNamespacesAt(depth: number): Namespaces {
    this.usual.scope = this.usualScopes[depth];
    return this.usual;
  }

  /** Does what `elementNameOf` does, for a child of the element that is open at `depth`. */
  nameElement(
    given: Tag,
    namespaces: Namespaces,
    parentNamespace: string,
    requested: readonly NamespaceDeclaration[],
    depth: number,
  ): ElementName {
    const { scope } = this.namespaces;
    const usualName = elementNameOf(given, this.usualNamespacesAt(depth), parentNamespace, requested);
    this.usualScopes[depth + 1] = usualName.scope;
    if (respellings.get(usualName)?.scope !== scope)
      respellings.set(usualName, this.respell(given, usualName, requested));
    const { tag, declarations } = respellings.get(usualName)!;
    const all = depth > 0 ? declarations : [...scope.declarationsSince(), ...declarations];
    return elementNameOf(tag, namespaces, parentNamespace, all);
  }

  private respell(tag: Tag, { namespace }: ElementName, requested: readonly NamespaceDeclaration[]): Respelling {
    const isStillNeeded = ({ uri, isRequired }: NamespaceDeclaration): boolean =>
      isRequired || this.prefixOf(uri) === undefined;
    const prefix = this.prefixOf(namespace) ?? tag.prefix;
    return {
      scope: this.namespaces.scope,
      tag: new Tag(tag.localName, namespace, prefix, tag.declarations.filter(isStillNeeded), tag.isReused),
      declarations: requested.filter(isStillNeeded),
    };
  }
}
