import type { Converter } from '../../strategy/converter.js';
import type { Declared, Strategy } from '../../strategy/strategy.js';
import { TreeStrategy } from '../../strategy/tree-strategy.js';
import type { Style } from '../../stream/style.js';
import type { Tag } from '../../stream/writer/tag.js';
import { findTransform } from '../../transform/built-in.js';
import type { Class, Matcher, Transform } from '../../transform/transform.js';
import { detailOf } from '../reflect/class-detail.js';
import { assertClass, scan } from '../schema/class-schema.js';
import { LazyObjectContent } from './bind-class.js';
import { BodyBuilder, type StrategyConcern, type TypeResolver } from './body-builder.js';
import { layoutOf } from './content.js';
import { createElementBinding, createLayout } from './create.js';
import type { Content, ElementBinding, Field, TypeHierarchy } from './model.js';
import { Naming } from './naming.js';

/** The options of a persister that bear on how a class is bound. */
export interface BinderOptions {
  readonly strategy?: Strategy;
  readonly style?: Style;
  readonly matcher?: Matcher;
  readonly ignoresNamespaces?: boolean;
}

let defaultBinder: Binder | undefined;

/** All that bind classes in the default way share one binder, so that making a persister costs next to nothing. */
export function binderFor(options: BinderOptions): Binder {
  const { strategy, style, matcher, ignoresNamespaces } = options;
  if (strategy || style || matcher || ignoresNamespaces) return new Binder(options);
  return (defaultBinder ??= new Binder({}));
}

/** Turns classes into the bound model, each once and only when a document or an object first needs it. */
export class Binder implements TypeResolver {
  readonly strategy: Strategy;
  readonly ignoresNamespaces: boolean;
  private readonly matcher: Matcher | undefined;
  private readonly naming: Naming;
  private readonly contents = new WeakMap<Class, Map<string, Content>>();
  private readonly rootTags = new WeakMap<Class, Tag>();
  private readonly roots = new WeakMap<Class, ElementBinding>();

  constructor({ strategy = new TreeStrategy(), style, matcher, ignoresNamespaces = false }: BinderOptions) {
    this.strategy = strategy;
    this.ignoresNamespaces = ignoresNamespaces;
    this.matcher = matcher;
    this.naming = new Naming(style);
  }

  /** The element of a class as the root of a document. A `name` is taken as it is, with no style. */
  root(type: Class, name?: string): ElementBinding {
    if (name !== undefined) return this.bindRoot(type, name);
    let root = this.roots.get(type);
    if (root === undefined) {
      root = this.bindRoot(type);
      this.roots.set(type, root);
    }
    return root;
  }

  /** The tag of {@link root}, for which the class need not be bound. */
  rootTag(type: Class): Tag {
    if (!this.rootTags.has(type)) this.rootTags.set(type, this.createRootTag(type));
    return this.rootTags.get(type)!;
  }

  transformOf(type: Class | Transform): Transform | undefined {
    const { matcher } = this;
    if (typeof type !== 'function' || !matcher) return findTransform(type);
    const matched = typeof matcher === 'function' ? matcher(type) : matcher.get(type);
    return matched ?? findTransform(type);
  }

  textTransformOf(type: Class | Transform): Transform | undefined {
    return this.transformOf(type);
  }

  converterOf(type: Class | Transform): Converter | undefined {
    if (typeof type !== 'function') return undefined;
    return detailOf(type).converter ?? this.strategy.converterFor?.(type);
  }

  /** A class is bound once for each set of prefixes that it is used under. */
  contentOf(type: Class, outer: Naming): Content {
    const naming = outer.with(detailOf(type).namespaces);
    const cache = this.contents.get(type) ?? new Map<string, Content>();
    this.contents.set(type, cache);
    if (!cache.has(naming.key)) cache.set(naming.key, this.createContent(type, naming));
    return cache.get(naming.key)!;
  }

  hierarchyOf(base: Class, naming: Naming): TypeHierarchy {
    const subtypes = detailOf(base).nameableSubtypes();
    const isNameable = subtypes.length > 0 || detailOf(base).xmlType;
    const named = (isNameable ? [base, ...subtypes] : []).map((type) => {
      const { typeName, xmlType, namespaces } = detailOf(type);
      // Under a default namespace a name in none cannot be spelled, so such a type is matched by its local name.
      const qualifier = xmlType?.namespace || undefined;
      return { type, tag: naming.with(namespaces).tag(type.name, typeName, undefined, { qualifier }) };
    });
    return { base, named, contentOf: (type) => this.contentOf(type, naming) };
  }

  describe(kind: Declared['kind'], type: Class | Transform, field: string): StrategyConcern | undefined {
    const subtypes = kind === 'object' ? detailOf(type as Class).subtypes() : [];
    const declared: Declared = {
      kind,
      type,
      field,
      subtypes: new Map(subtypes.map((subtype) => [detailOf(subtype).typeName, subtype])),
      binds: (name) => kind === 'object' && [type as Class, ...subtypes].some((one) => bindsAttribute(one, name)),
    };
    const isConcerned = this.strategy.concerns?.(declared) ?? true;
    return isConcerned ? { declared, strategyAttribute: this.strategy.soleAttribute?.(declared) } : undefined;
  }

  private createContent(type: Class, naming: Naming): Content {
    const converter = this.converterOf(type);
    if (converter) return { kind: 'converter', converter, type };
    const createBuilder = (): BodyBuilder =>
      new BodyBuilder(this, naming, createLayout(type.name, this.ignoresNamespaces));
    return new LazyObjectContent(type, createBuilder);
  }

  private createRootTag(type: Class, givenName?: string): Tag {
    assertClass(type);
    const { name, namespace, namespaces } = detailOf(type);
    const context = { fallback: namespace, declarations: namespaces };
    const styleAs = givenName ? undefined : 'element';
    return this.naming.with(namespaces).tag(type.name, givenName ?? name, styleAs, context);
  }

  private bindRoot(type: Class, givenName?: string): ElementBinding {
    const tag = givenName === undefined ? this.rootTag(type) : this.createRootTag(type, givenName);
    const content = this.contentOf(type, this.naming);
    // Binding the class now reports a fault in it before any in the document.
    layoutOf(content);
    // The root belongs to no object, so its field has no Label.
    const field = { displayName: type.name, required: true } as Field;
    return createElementBinding(field, detailOf(type).name, tag, content, {
      hierarchy: this.hierarchyOf(type, this.naming),
      ...this.describe('object', type, type.name),
    });
  }
}

function bindsAttribute(type: Class, name: string): boolean {
  return scan(type).tree.attributes.some((label) => label.name === name && !label.namespace);
}
