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
    const entries = added.reverse().map(({ prefix, reference }) => [prefix!, reference] as const);
    return added.length ? new Naming(this.style, new Map([...this.prefixes, ...entries])) : this;
  }

  /** `kind` picks the style's method. With none, the name stays as it is. */
  tag(title: string, name: string, kind: keyof Style | undefined, context: NameContext): Tag {
    const { namespace: own, qualifier, fallback, declarations = [] } = context;
    const given = prefixOf(name);
    const inherited = qualifier === undefined || qualifier === fallback?.reference ? fallback : undefined;
    const namespace = own?.reference ?? (given ? this.prefixes.get(given) : (qualifier ?? inherited?.reference));
    if (given && namespace === undefined) {
      throw new PersistenceError(`The prefix of ${name}, on ${title}, is not declared`, {
        hint: 'Declare it with @NamespaceList, on this class or on one that holds it.',
      });
    }
    const declaration = own ?? inherited;
    const isDefault = declaration && !declaration.prefix && kind !== 'attribute';
    const known = isDefault ? '' : [...this.prefixes].find(([, uri]) => uri === namespace)?.[0];
    const isStyled = kind && this.style && namespace !== XML && namespace !== XSI;
    try {
      return new Tag(
        isStyled ? this.style[kind](localNameOf(name)) : localNameOf(name),
        namespace,
        given || declaration?.prefix || known,
        declarations.flatMap(({ prefix, reference: uri }) => (prefix ? { prefix, uri } : [])),
      );
    } catch (cause) {
      throw new PersistenceError(`${title} cannot be bound: ${reasonOf(cause)}`);
    }
  }
}
