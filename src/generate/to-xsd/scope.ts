import type { NamespaceOptions } from '../../index.js';
import { XML, XSI, type Name } from '../model/model.js';

/** All that bears on the namespace of an element, the strongest first. */
export interface Placement {
  /** From `@Namespace` on the field. */
  readonly namespace?: NamespaceOptions;
  /** From `@XmlType`. A prefix on the name overrules it. */
  readonly qualifier?: string;
  /** From `@Namespace` on the class of the value. */
  readonly fallback?: NamespaceOptions;
}

/** The namespaces in force inside an element that the persister writes. */
export class Scope {
  constructor(
    private readonly prefixes: ReadonlyMap<string, string> = new Map([
      ['xml', XML],
      ['xsi', XSI],
    ]),
    /** That of the element itself. */
    readonly namespace = '',
    private readonly hasDefault = false,
  ) {}

  /** The namespace of a child element whose declaration names none. */
  get implied(): string {
    return this.hasDefault ? this.namespace : '';
  }

  prefixOf(namespace: string): string | undefined {
    return [...this.prefixes].find(([, uri]) => uri === namespace)?.[0];
  }

  with(declarations: readonly NamespaceOptions[]): Scope {
    const added = declarations.flatMap(({ prefix, reference }) => (prefix ? [[prefix, reference] as const] : []));
    return new Scope(new Map([...this.prefixes, ...added.reverse()]), this.namespace, this.hasDefault);
  }

  attribute(declared: string, own?: NamespaceOptions): Name {
    const [localName, prefix] = declared.split(':').reverse();
    return { localName, namespace: own?.reference ?? this.prefixes.get(prefix) ?? '' };
  }

  /** The local name of a child element, and the scope inside it. */
  enter(declared: string, { namespace: own, qualifier, fallback }: Placement): [localName: string, inner: Scope] {
    const [localName, prefix] = declared.split(':').reverse();
    const namespace = own?.reference ?? this.prefixes.get(prefix) ?? qualifier ?? fallback?.reference ?? this.implied;
    const hasDefault = !!namespace && (this.hasDefault || !this.prefixOf(namespace));
    return [localName, new Scope(this.prefixes, namespace, hasDefault)];
  }
}
