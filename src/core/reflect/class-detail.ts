import { declarationsOf, type Declaration } from '../../annotations/declaration.js';
import type { NamespaceOptions, RootOptions, XmlTypeOptions } from '../../annotations/options.js';
import { instantiate, type Converter } from '../../strategy/converter.js';
import type { Class, Transform } from '../../transform/transform.js';
import { listedSubclasses, type SubtypeList } from './subtype-lists.js';

/** The options of each declaration of one kind. */
export function optionsOf<Options>(declarations: readonly Declaration[], kind: string): Options[] {
  return declarations.filter((declaration) => declaration.kind === kind).map(({ options }) => options as Options);
}

/** The namespaces that `@Namespace` and `@NamespaceList` declare. */
export function namespacesOf(declarations: readonly Declaration[]): NamespaceOptions[] {
  return ['Namespace', 'NamespaceList'].flatMap((kind) => optionsOf<NamespaceOptions>(declarations, kind).flat());
}

/** As in Java's Introspector, a name whose second letter is a capital stays as it is. */
function decapitalise(name: string): string {
  const [first = '', second = ''] = name;
  return second === second.toLowerCase() ? first.toLowerCase() + name.slice(first.length) : name;
}

const details = new WeakMap<Class, ClassDetail>();

export function detailOf(type: Class): ClassDetail {
  if (!details.has(type)) details.set(type, new ClassDetail(type));
  return details.get(type)!;
}

/** The name of a list's entries, or of a map's keys or values, where none is given. */
export function entryNameOf(type: Class | Transform): string {
  if (typeof type !== 'function') return 'string';
  const { lineage, name } = detailOf(type);
  return lineage.findLast((detail) => detail.root)?.name ?? name;
}

/** What a class says of itself as a whole. It looks at no member, so classes that refer to each other are safe. */
export class ClassDetail {
  /** The class's own declarations, on itself and on its members. */
  readonly declarations: readonly Declaration[];
  /** The oldest ancestor first, and this class last. */
  readonly lineage: readonly ClassDetail[];
  readonly root: RootOptions | undefined;
  /** The name of the class's element. */
  readonly name: string;
  readonly xmlType: XmlTypeOptions | undefined;
  /** The name in `xsi:type`. */
  readonly typeName: string;
  readonly namespace: NamespaceOptions | undefined;
  readonly namespaces: readonly NamespaceOptions[];
  /** Whether the class gives its element a prefix. */
  readonly hasPrefix: boolean;
  readonly converter: Converter | undefined;
  private readonly classDeclarations: readonly Declaration[];

  constructor(readonly type: Class) {
    const base = Object.getPrototypeOf(type) as Class | null;
    const parent = base?.prototype ? detailOf(base) : undefined;
    this.lineage = [...(parent?.lineage ?? []), this];
    this.declarations = declarationsOf(type);
    this.classDeclarations = this.declarations.filter(({ member }) => member === undefined);
    [this.root] = this.options<RootOptions>('Root');
    [this.xmlType] = this.options<XmlTypeOptions>('XmlType');
    this.name = this.root?.name ?? decapitalise(type.name);
    this.typeName = this.xmlType?.name ?? type.name;
    this.namespaces = [...namespacesOf(this.classDeclarations), ...(parent?.namespaces ?? [])];
    // As in Simple XML, a subclass inherits declarations, and so is in the namespace only if that is the default one.
    this.namespace = this.options<NamespaceOptions>('Namespace')[0] ?? this.namespaces.find(({ prefix }) => !prefix);
    this.hasPrefix = !!this.namespace?.prefix || this.name.includes(':');
    const [converter] = this.options<Converter>('Convert');
    this.converter = converter ? instantiate(converter) : parent?.converter;
  }

  /** The options of each decorator of one kind on the class itself. */
  options<Options>(kind: string): Options[] {
    return optionsOf(this.classDeclarations, kind);
  }

  /** The options of each decorator of one kind on the class and its ancestors, the oldest first. */
  inherited<Options>(kind: string): Options[] {
    return this.lineage.flatMap((detail) => detail.options<Options>(kind));
  }

  /** The fields that each `@Signature` names. A subclass with none of its own is taken to inherit its constructor. */
  signatures(): string[][] {
    const declared = this.lineage.map((detail) => detail.options<string[]>('Signature'));
    // Decorator syntax applies the last first.
    return declared.findLast((found) => found.length)?.reverse() ?? [];
  }

  /**
   * The classes other than this one that `xsi:type` may name on its element. A subclass that repeats the `@XmlType` of
   * its parent is the same type under another root name, and so has the parent's subtypes too.
   */
  nameableSubtypes(): Class[] {
    const parent = this.lineage.at(-2);
    const isSameType =
      this.root &&
      this.xmlType?.name &&
      parent?.xmlType?.name === this.xmlType.name &&
      parent.xmlType.namespace === this.xmlType.namespace;
    return isSameType ? parent.subtypes().filter((type) => type !== this.type) : this.subtypes();
  }

  /** How many classes the `@Subtypes` of this class and its ancestors list. */
  countListed(): number {
    return this.inherited<SubtypeList>('Subtypes').reduce((count, list) => count + list().length, 0);
  }

  /** The subclasses that `@Subtypes` lists: on this class, on an ancestor, or on a subclass that is itself listed. */
  subtypes(): Class[] {
    const found = new Set([this.type]);
    const seenLists = new Set<SubtypeList>();
    for (const type of found) {
      for (const list of detailOf(type).inherited<SubtypeList>('Subtypes')) {
        if (seenLists.has(list)) continue;
        seenLists.add(list);
        for (const listed of listedSubclasses(list, this.type)) found.add(listed);
      }
    }
    return [...found].slice(1);
  }
}
