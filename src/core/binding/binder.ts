import type { Converter } from '../../strategy/converter.js';
import { isKindOf, type Declared, type Strategy } from '../../strategy/strategy.js';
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
import { nameTypes } from './type-names.js';
import { createValueBinding } from './value-binding.js';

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

/** One value for each class and set of prefixes. */
class CacheByNaming<Value> {
  private readonly byClass = new WeakMap<Class, Map<string, Value>>();

  get(type: Class, { key }: Pick<Naming, 'key'>, create: () => Value): Value {
    const byKey = this.byClass.get(type) ?? new Map<string, Value>();
    this.byClass.set(type, byKey);
    if (!byKey.has(key)) byKey.set(key, create());
    return byKey.get(key)!;
  }
}

/** Turns classes into the bound model, each once and only when a document or an object first needs it. */
export class Binder implements TypeResolver {
  readonly strategy: Strategy;
  readonly ignoresNamespaces: boolean;
  private readonly matcher: Matcher | undefined;
  private readonly naming: Naming;
  private readonly contents = new CacheByNaming<Content>();
  private readonly hierarchies = new CacheByNaming<TypeHierarchy>();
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
    if (name) return this.bindRoot(type, name);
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
    const naming = namingInside(type, outer);
    return this.contents.get(type, naming, () => this.createContent(type, naming));
  }

  hierarchyOf(base: Class, naming: Naming): TypeHierarchy {
    // A program may have added to a list of `@Subtypes` since another field was bound.
    const key = `${detailOf(base).countListed()} ${naming.key}`;
    return this.hierarchies.get(base, { key }, () => this.createHierarchy(base, naming));
  }

  describe(
    kind: Declared['kind'],
    type: Class | Transform,
    field: string,
    hierarchy?: TypeHierarchy,
  ): StrategyConcern | undefined {
    const subtypes = hierarchy?.subtypes ?? new Map<string, Class>();
    const declared: Declared = {
      kind,
      type,
      field,
      subtypes,
      binds: (name) =>
        kind === 'object' && [type as Class, ...subtypes.values()].some((one) => this.bindsAttribute(one, name)),
      mayName: hierarchy && ((subclass) => isKindOf(subclass, type) && !this.sharesConverter(hierarchy.base, subclass)),
    };
    const isConcerned = this.strategy.concerns?.(declared) ?? true;
    return isConcerned ? { declared, strategyAttribute: this.strategy.soleAttribute?.(declared) } : undefined;
  }

  private createHierarchy(base: Class, naming: Naming): TypeHierarchy {
    const others = detailOf(base)
      .nameableSubtypes()
      .filter((type) => !this.sharesConverter(base, type));
    const isNameable = others.length > 0 || (detailOf(base).xmlType && !this.converterOf(base));
    const { named, namedByLocalName, subtypes } = isNameable
      ? nameTypes(base, others, naming)
      : { named: new Map(), namedByLocalName: new Map(), subtypes: new Map() };
    const contents = new WeakMap<Class, Content>();
    const contentOf = (type: Class): Content => {
      if (!contents.has(type)) contents.set(type, this.valueContentOf(base, type) ?? this.contentOf(type, naming));
      return contents.get(type)!;
    };
    return { base, named, namedByLocalName, subtypes, contentOf };
  }

  /** An element of the type `Object` may hold a simple value, such as a `Number`. */
  private valueContentOf(base: Class, type: Class): Content | undefined {
    const transform = base === Object && !this.converterOf(type) ? this.transformOf(type) : undefined;
    return transform && createValueBinding(type.name, transform, {});
  }

  /** A converter serves the subclasses of its class too, so only one that has another converter is named. */
  private sharesConverter(base: Class, type: Class): boolean {
    const converter = this.converterOf(base);
    return converter !== undefined && (this.converterOf(type) ?? converter) === converter;
  }

  private bindsAttribute(type: Class, name: string): boolean {
    if (type === Object || this.converterOf(type)) return false;
    return scan(type).tree.attributes.some((label) => label.name === name && !label.namespace);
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
    const context = { fallback: namespace, declarations: namespaces, innerNaming: namingInside(type, this.naming) };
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
    const hierarchy = this.hierarchyOf(type, this.naming);
    const concern = this.describe('object', type, type.name, hierarchy);
    return createElementBinding(field, detailOf(type).name, tag, content, { hierarchy, ...concern });
  }
}

function namingInside(type: Class, outer: Naming): Naming {
  const { namespaces, hasPrefix } = detailOf(type);
  return outer.inside(namespaces, hasPrefix);
}
