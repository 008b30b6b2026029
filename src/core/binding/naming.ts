import type { NamespaceOptions } from '../../annotations/options.js';
import { PersistenceError, reasonOf } from '../../errors/errors.js';
import { localNameOf, prefixOf } from '../../stream/characters.js';
import { XML, XSI } from '../../stream/namespaces.js';
import type { Style } from '../../stream/style.js';
import { Tag } from '../../stream/writer/tag.js';

/** All that bears on the namespace of one name, the strongest first. */
export interface NameContext {
  /** From `@Namespace` on the field. */
  readonly namespace?: NamespaceOptions;
  /** From a qualified `@XmlType`. A prefix on the name overrules it. */
  readonly qualifier?: string;
  /** From `@Namespace` on the class of the value. */
  readonly fallback?: NamespaceOptions;
  /** What the element is to declare. */
  readonly declarations?: readonly NamespaceOptions[];
}

/** Turns declared names into tags, through a style and the prefixes that the enclosing classes declare. */
export class Naming {
  /** The same for any two that give the same tags. */
  readonly key: string;

  constructor(
    private readonly style: Style | undefined,
    private readonly prefixes = new Map([
      ['xml', XML],
      ['xsi', XSI],
    ]),
  ) {
    this.key = [...prefixes].sort().join();
  }

  /** Of two declarations of one prefix, the first counts. */
  with(namespaces: readonly NamespaceOptions[]): Naming {
    const added = namespaces.filter(({ prefix, reference }) => prefix && this.prefixes.get(prefix) !== reference);
    if (added.length === 0) return this;
    const prefixes = new Map(this.prefixes);
    for (const { prefix, reference } of added.reverse()) prefixes.set(prefix!, reference);
    return new Naming(this.style, prefixes);
  }

  /** `styleAs` picks the style's method. With none, the name stays as it is. */
  tag(displayName: string, name: string, styleAs: keyof Style | undefined, context: NameContext): Tag {
    const { namespace: own, qualifier, fallback, declarations = [] } = context;
    const givenPrefix = prefixOf(name);
    const inherited = qualifier === undefined || qualifier === fallback?.reference ? fallback : undefined;
    const implied = givenPrefix ? this.prefixes.get(givenPrefix) : (qualifier ?? inherited?.reference);
    const namespace = own?.reference ?? implied;
    if (givenPrefix && namespace === undefined) {
      throw new PersistenceError(`The prefix of ${name}, on ${displayName}, is not declared`, {
        hint: 'Declare it with @NamespaceList, on this class or on one that holds it.',
      });
    }
    const declaration = own ?? inherited;
    const isDefaultNamespace = declaration && !declaration.prefix && styleAs !== 'attribute';
    const prefix = givenPrefix || declaration?.prefix || (isDefaultNamespace ? '' : this.prefixOf(namespace));
    const prefixed = declarations.flatMap(({ prefix, reference }) => (prefix ? [{ prefix, uri: reference }] : []));
    try {
      return new Tag(this.styled(localNameOf(name), styleAs, namespace), namespace, prefix, prefixed);
    } catch (cause) {
      throw new PersistenceError(`${displayName} cannot be bound: ${reasonOf(cause)}`);
    }
  }

  private prefixOf(namespace: string | undefined): string | undefined {
    return [...this.prefixes].find(([, uri]) => uri === namespace)?.[0];
  }

  private styled(localName: string, styleAs: keyof Style | undefined, namespace: string | undefined): string {
    const isReserved = namespace === XML || namespace === XSI;
    return styleAs && this.style && !isReserved ? this.style[styleAs](localName) : localName;
  }
}
