export type MemberKind = 'field' | 'accessor' | 'method' | 'getter' | 'setter';
export type Decorator = (value: unknown, context: object) => unknown;
export type Initializer = (this: object, value?: unknown) => unknown;

interface Access {
  has(object: object): boolean;
  get?(object: object): unknown;
  set?(object: object, value: unknown): void;
}

/** What lowered code says about a member that has standard decorators. */
export interface MemberDescription {
  readonly kind: MemberKind;
  readonly name: string | symbol;
  readonly isStatic: boolean;
  readonly decorators: Decorator[];
  /** Only a `#private` member has it. */
  readonly privateAccess: Access | undefined;
}

/** What the decorator of an `accessor` may return. */
interface AccessorResult extends Pick<PropertyDescriptor, 'get' | 'set'> {
  readonly init?: Initializer;
}

/**
 * A member of a class, with what its standard decorators have added to it. The Vite plugin serves the text of this
 * class, so it may use nothing else of this module.
 */
export class DecoratedMember {
  /** The class or its prototype. */
  private readonly holder: object;
  /** Each turns the initial value of a field or an `accessor` into another. */
  private readonly valueInitializers: Initializer[] = [];
  private readonly addedInitializers: Initializer[] = [];
  private privateDescriptor: PropertyDescriptor = {};

  constructor(
    readonly description: MemberDescription,
    type: abstract new () => object,
  ) {
    this.holder = description.isStatic ? type : type.prototype;
  }

  decorate(metadata: object): void {
    const { kind, name, isStatic, decorators, privateAccess } = this.description;
    for (const decorator of decorators.toReversed()) {
      const addInitializer = (initializer: Initializer): void => void this.addedInitializers.push(initializer);
      const access = this.access();
      this.apply(decorator, {
        kind,
        name,
        static: isStatic,
        private: !!privateAccess,
        access,
        metadata,
        addInitializer,
      });
    }
  }

  /** Keeps the functions of a private member, which lowered code has defined under a public key. */
  captureIfPrivate(): void {
    if (this.description.privateAccess) this.privateDescriptor = this.descriptor();
  }

  /** A step of its own, since a getter and its setter share the key. */
  hideIfPrivate(): void {
    if (this.description.privateAccess) Reflect.deleteProperty(this.holder, this.description.name);
  }

  /** Reads a private method, getter or `accessor`. */
  read(owner: object): unknown {
    const { get, value } = this.privateDescriptor;
    return get ? get.call(owner) : value;
  }

  /** Writes a private setter or `accessor`. */
  write(owner: object, value: unknown): void {
    this.privateDescriptor.set!.call(owner, value);
  }

  initialValue(owner: object, declared: unknown): unknown {
    return this.valueInitializers.reduce((value, initializer) => initializer.call(owner, value), declared);
  }

  /** Runs what the decorators gave to `addInitializer`. */
  initialize(owner: object): void {
    for (const initializer of this.addedInitializers) initializer.call(owner);
  }

  private apply(decorator: Decorator, context: object): void {
    const { kind, name } = this.description;
    if (kind === 'field') {
      const initializer = decorator(undefined, context) as Initializer | undefined;
      if (initializer) this.valueInitializers.unshift(initializer);
    } else if (kind === 'accessor') {
      const { get, set } = this.descriptor();
      const result = (decorator({ get, set }, context) ?? {}) as AccessorResult;
      Object.defineProperty(this.holder, name, { get: result.get ?? get, set: result.set ?? set });
      if (result.init) this.valueInitializers.unshift(result.init);
    } else {
      const key = ({ method: 'value', getter: 'get', setter: 'set' } as const)[kind];
      const replacement = decorator(this.descriptor()[key], context);
      if (replacement) Object.defineProperty(this.holder, name, { [key]: replacement });
    }
  }

  private descriptor(): PropertyDescriptor {
    return Object.getOwnPropertyDescriptor(this.holder, this.description.name) ?? {};
  }

  private access(): Access {
    const { kind, privateAccess } = this.description;
    const { has, get, set } = privateAccess ?? this.publicAccess();
    if (kind === 'setter') return { has, set };
    return kind === 'method' || kind === 'getter' ? { has, get } : { has, get, set };
  }

  private publicAccess(): Access {
    const { name } = this.description;
    return {
      has: (object) => name in object,
      get: (object) => Reflect.get(object, name),
      set: (object, value) => void Object.assign(object, { [name]: value }),
    };
  }
}
