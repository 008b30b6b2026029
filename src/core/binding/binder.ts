import type { Converter } from '../../strategy/converter.js';
import type { Declared, Strategy } from '../../strategy/strategy.js';
import type { Style } from '../../stream/style.js';
import { findTransform } from '../../transform/built-in.js';
import type { Class, Matcher, Transform } from '../../transform/transform.js';
import { ConverterContent } from '../content/converter-content.js';
import { ObjectContent } from '../content/object-content.js';
import { detailOf } from '../schema/class-detail.js';
import { assertClass, scan } from '../schema/class-schema.js';
import { Body, Layout, type Content, type Family, type Field, type Node } from './model.js';
import { Naming } from './naming.js';
import { Site, createNode } from './site.js';

/** The options of a persister that bear on how a class is bound. */
export interface BinderOptions {
  readonly strategy: Strategy;
  readonly style?: Style;
  readonly matcher?: Matcher;
  readonly ignoresNamespaces: boolean;
}

/** Turns classes into their readers and writers, each once and only when a document or an object first needs it. */
export class Binder {
  private readonly naming: Naming;
  private readonly contents = new WeakMap<Class, Map<string, Content>>();
  private readonly roots = new WeakMap<Class, Node>();

  constructor(readonly options: BinderOptions) {
    this.naming = new Naming(options.style);
  }

  /** The node of a class as the root of a document. A `name` is taken as it is, with no style. */
  root(type: Class, name?: string): Node {
    let node = name === undefined ? this.roots.get(type) : undefined;
    if (node) return node;
    assertClass(type);
    const detail = detailOf(type);
    const context = { fallback: detail.namespace, declarations: detail.namespaces };
    const tag = this.naming
      .with(detail.namespaces)
      .tag(type.name, name ?? detail.name, name ? undefined : 'element', context);
    const field = { title: type.name, required: true } as Field;
    const content = this.contentOf(type, this.naming);
    // A fault in the class is reported before any in the document.
    void content.layout;
    node = createNode(field, detail.name, tag, content, {
      family: this.familyOf(type, this.naming),
      declared: this.declared('object', type, type.name),
    });
    if (name === undefined) this.roots.set(type, node);
    return node;
  }

  /** The transform of a type whose values are written as text. */
  transformOf(type: Class | Transform): Transform | undefined {
    const { matcher } = this.options;
    if (typeof type !== 'function' || !matcher) return findTransform(type);
    return (typeof matcher === 'function' ? matcher(type) : matcher.get(type)) ?? findTransform(type);
  }

  converterOf(type: Class | Transform): Converter | undefined {
    return typeof type === 'function'
      ? (detailOf(type).converter ?? this.options.strategy.converterFor?.(type))
      : undefined;
  }

  /** A class is bound once for each set of prefixes that it is used under. */
  contentOf(type: Class, outer: Naming): Content {
    const naming = outer.with(detailOf(type).namespaces);
    const cache = this.contents.get(type) ?? new Map<string, Content>();
    this.contents.set(type, cache);
    if (!cache.has(naming.key)) {
      const converter = this.converterOf(type);
      const content = converter
        ? new ConverterContent(converter, type, this)
        : new ObjectContent(type, () => this.bind(type, naming));
      cache.set(naming.key, content);
    }
    return cache.get(naming.key)!;
  }

  familyOf(base: Class, naming: Naming): Family {
    const subtypes = detailOf(base).subtypes();
    const named = (subtypes.length || detailOf(base).xmlType ? [base, ...subtypes] : []).map((type) => {
      const { typeName, xmlType, namespaces } = detailOf(type);
      // Under a default namespace a name in none cannot be spelled, so such a type is matched by its local name.
      const qualifier = xmlType?.namespace || undefined;
      return {
        type,
        tag: naming.with(namespaces).tag(type.name, typeName, undefined, { qualifier }),
      };
    });
    return { base, named, contentOf: (type) => this.contentOf(type, naming) };
  }

  /** What the strategy is told of an element, if it wants to be. */
  declared(kind: Declared['kind'], type: Class | Transform, field: string): Declared | undefined {
    const subtypes = kind === 'object' ? detailOf(type as Class).subtypes() : [];
    const binds = (attribute: string): boolean =>
      kind === 'object' &&
      [type as Class, ...subtypes].some((one) =>
        scan(one).tree.attributes.some(({ name, namespace }) => name === attribute && !namespace),
      );
    const declared = {
      kind,
      type,
      field,
      subtypes: new Map(subtypes.map((one) => [detailOf(one).typeName, one])),
      binds,
    };
    return (this.options.strategy.concerns?.(declared) ?? true) ? declared : undefined;
  }

  private bind(type: Class, naming: Naming): Layout {
    const layout = new Layout(new Body(type.name, this.options.ignoresNamespaces));
    new Site(this, naming, layout, layout.body).bindTree(scan(type).tree);
    return layout;
  }
}
