import 'reflect-metadata/lite';
import type { Access, Declaration } from '../../annotations/declaration.js';
import type { NamespaceOptions, Type } from '../../annotations/options.js';
import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { instantiate, type Converter } from '../../strategy/converter.js';
import { isTransform, type Class, type Transform } from '../../transform/transform.js';
import { detailOf, namespacesOf, optionsOf, type ClassDetail } from './class-detail.js';
import { parsePath, type Step } from './path.js';

/** The class of a value, unless it says nothing of how to bind it. */
export function classOf(value: unknown): Class | undefined {
  const type = value == null ? undefined : (Object(value).constructor as Class);
  return type === Object ? undefined : type;
}

/** One member of a class, with all that is declared on it. */
export class Contact {
  /** As `Class.field`. */
  readonly title: string;
  /** The field's name without a `#`. */
  readonly name: string;
  readonly path: string;
  readonly steps: readonly Step[];
  readonly namespace: NamespaceOptions | undefined;
  readonly namespaces: readonly NamespaceOptions[];
  /** The namespace of the member's elements, if the class that declares it is a qualified type. */
  readonly qualifier: string | undefined;
  readonly converter: Converter | undefined;
  readonly access: Access | undefined;
  readonly isReadOnly: boolean;

  constructor(
    readonly key: string,
    readonly declarations: readonly Declaration[],
    /** The class being scanned. */
    private readonly type: Class,
    /** The class that declares the member. */
    private readonly owner: ClassDetail,
    /** An instance made with no arguments, if one can be. */
    private readonly probe: () => Record<string, unknown> | undefined,
  ) {
    this.title = `${type.name}.${key}`;
    this.name = key.replace(/^#/, '');
    [this.path = ''] = optionsOf<string>(declarations, 'Path');
    this.steps = parsePath(this.path, this.title);
    this.namespaces = namespacesOf(declarations);
    this.namespace =
      optionsOf<NamespaceOptions>(declarations, 'Namespace')[0] ?? this.namespaces.find((one) => !one.prefix);
    const { qualified, namespace = '' } = owner.xmlType ?? {};
    this.qualifier = qualified ? namespace : qualified === false ? '' : undefined;
    [this.converter] = optionsOf<Converter>(declarations, 'Convert').map(instantiate);
    this.access = declarations.length ? Object.assign({}, ...declarations.map(({ access }) => access)) : undefined;
    if (!this.access?.get) this.access = undefined;

    let descriptor: Access | undefined = this.access;
    for (let holder = type.prototype; holder && !descriptor; holder = Object.getPrototypeOf(holder)) {
      descriptor = Object.getOwnPropertyDescriptor(holder, key);
    }
    this.isReadOnly = !!descriptor?.get && !descriptor.set;
  }

  /** The type that the compiler has emitted for the member. */
  private get designType(): Class | undefined {
    return Reflect.getOwnMetadata('design:type', this.owner.type.prototype, this.key);
  }

  /**
   * The class of a collection that has to be made. Metadata says `Object` of a `ReadonlyMap` and of `Map | null` too, so
   * that is no sign of a record. An initial value is looked at only where a constructor is given the collection.
   */
  get collectionType(): Class | undefined {
    const held = detailOf(this.type).inherited('Signature').length ? this.initialValue : undefined;
    return held ? (classOf(held) ?? Object) : this.designType === Object ? undefined : this.designType;
  }

  get initialValue(): unknown {
    try {
      return this.access ? this.access.get!(this.probe()) : this.probe()?.[this.key];
    } catch {
      return undefined;
    }
  }

  /** The type of a single value: the one given, or else the one that the member shows. */
  valueType(given: Type | undefined): Class | Transform {
    if (given !== undefined || this.converter) return this.resolve(given ?? Object);
    const { designType } = this;
    const type = designType && designType !== Object ? designType : classOf(this.initialValue);
    // With standard decorators and `annotate`, the compiler has made sure that the field is a string.
    if (type || this.declarations.some(({ isLegacy }) => !isLegacy)) return type ?? String;
    throw this.untyped();
  }

  /** The type of a collection's entries, keys or values. No metadata gives those, so the compiler checks for strings. */
  resolve(given: Type = String): Class | Transform {
    const type = typeof given === 'function' && !given.prototype ? (given as () => unknown)() : given;
    if (typeof type === 'function' || isTransform(type)) return type as Class | Transform;
    throw new PersistenceError(`The type of ${this.title} is ${show(type)}, which is neither a class nor a Transform`);
  }

  untyped(): PersistenceError {
    return new PersistenceError(
      `The type of ${this.title} is unknown: neither metadata nor an initial value shows it`,
      {
        hint: 'Give its decorator a type, such as { type: String } or { type: () => Author }.',
      },
    );
  }
}
