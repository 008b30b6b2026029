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
  /** The naming of what the element holds, whose default namespace it declares if that is among `declarations`. */
  readonly innerNaming?: Naming;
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
    /** The default namespace that an element with a prefix has declared for what it holds. */
    private readonly defaultNamespace?: string,
  ) {
    this.key = `${[...prefixes].sort().join()} ${defaultNamespace}`;
  }

  /** The naming inside a class or a field, whose element has a prefix or else puts itself in any default that it declares. */
  inside(namespaces: readonly NamespaceOptions[], hasPrefix: boolean): Naming {
    const naming = this.with(namespaces);
    const declared = namespaces.find(({ prefix }) => !prefix)?.reference;
    if (declared === undefined || declared === this.defaultNamespace) return naming;
    const defaultNamespace = hasPrefix ? declared : undefined;
    return defaultNamespace === this.defaultNamespace
      ? naming
      : new Naming(this.style, naming.prefixes, defaultNamespace);
  }

  /** Of two declarations of one prefix, the first counts. */
  with(namespaces: readonly NamespaceOptions[]): Naming {
    const added = namespaces.filter(({ prefix, reference }) => prefix && this.prefixes.get(prefix) !== reference);
    if (added.length === 0) return this;
    const prefixes = new Map(this.prefixes);
    for (const { prefix, reference } of added.reverse()) prefixes.set(prefix!, reference);
    return new Naming(this.style, prefixes, this.defaultNamespace);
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
    const declared = declarations
      .filter(({ prefix, reference }) => prefix || reference === context.innerNaming?.defaultNamespace)
      .map(({ prefix = '', reference }) => ({ prefix, uri: reference }));
    const impliedNamespace = namespace === undefined ? this.defaultNamespace : undefined;
    try {
      const localName = this.styled(localNameOf(name), styleAs, namespace);
      return new Tag(localName, namespace, prefix, declared, true, impliedNamespace);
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
