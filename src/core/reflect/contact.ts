import type { Access, Declaration } from '../../annotations/declaration.js';
import { designTypeOf } from '../../annotations/metadata.js';
import type { NamespaceOptions, Type, XmlTypeOptions } from '../../annotations/options.js';
import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { instantiate, type Converter } from '../../strategy/converter.js';
import { isTransform, type Class, type Transform } from '../../transform/transform.js';
import type { QName } from '../../transform/xs.js';
import { detailOf, namespacesOf, optionsOf, type ClassDetail } from './class-detail.js';
import { parsePath, type PathStep } from './path.js';

/** The class of a value, unless it says nothing of how to bind it. */
export function classOf(value: unknown): Class | undefined {
  const type = value == null ? undefined : (Object(value).constructor as Class);
  return type === Object ? undefined : type;
}

/** One member of a class, with all that is declared on it. */
export class Contact {
  /** As `Class.field`. */
  readonly displayName: string;
  /** The field's name without a `#`. */
  readonly name: string;
  readonly path: string;
  readonly steps: readonly PathStep[];
  readonly namespace: NamespaceOptions | undefined;
  readonly namespaces: readonly NamespaceOptions[];
  /** The namespace of the member's elements, if the class that declares it is a qualified type. */
  readonly qualifier: string | undefined;
  readonly converter: Converter | undefined;
  /** Present only for a `#private` member. */
  readonly access: Access | undefined;
  readonly isReadOnly: boolean;

  constructor(
    readonly key: string,
    readonly declarations: readonly Declaration[],
    readonly scannedClass: Class,
    /** The scanned class, or the ancestor of it that declares the member. */
    private readonly declaringClass: ClassDetail,
    /** Gives an instance made with no arguments, if one can be made. */
    private readonly sampleInstance: () => Record<string, unknown> | undefined,
  ) {
    this.displayName = `${scannedClass.name}.${key}`;
    this.name = key.replace(/^#/, '');
    this.path = optionsOf<string>(declarations, 'Path')[0] ?? '';
    this.steps = this.path ? parsePath(this.path, this.displayName) : [];
    this.namespaces = namespacesOf(declarations);
    const [ownNamespace] = optionsOf<NamespaceOptions>(declarations, 'Namespace');
    this.namespace = ownNamespace ?? this.namespaces.find(({ prefix }) => !prefix);
    this.qualifier = qualifierOf(declaringClass.xmlType);
    [this.converter] = optionsOf<Converter>(declarations, 'Convert').map(instantiate);
    this.access = privateAccessOf(declarations);
    const accessors = this.access ?? findDescriptor(scannedClass, key);
    this.isReadOnly = !!accessors?.get && !accessors.set;
  }

  /**
   * The class of a collection that has to be made. Metadata says `Object` of a `ReadonlyMap` and of `Map | null` too, so
   * that is no sign of a record. An initial value is looked at only where a constructor is given the collection.
   */
  get collectionType(): Class | undefined {
    const hasSignature = detailOf(this.scannedClass).signatures().length > 0;
    const initialValue = hasSignature ? this.initialValue : undefined;
    return initialValue ? (classOf(initialValue) ?? Object) : this.designType;
  }

  /** What `@SimpleSubtypes` lists on the scanned class, or else on its nearest ancestor that has it. */
  get simpleSubtypes(): readonly QName[] | undefined {
    return detailOf(this.scannedClass).inherited<QName[]>('SimpleSubtypes').at(-1);
  }

  get initialValue(): unknown {
    try {
      const instance = this.sampleInstance();
      return this.access ? this.access.get!(instance) : instance?.[this.key];
    } catch {
      return undefined;
    }
  }

  /** The type of a single value: the one given, or else the one that the member shows. */
  valueType(given: Type | undefined): Class | Transform {
    if (given !== undefined || this.converter) return this.resolve(given ?? Object);
    const type = this.designType ?? classOf(this.initialValue);
    if (type) return type;
    // With standard decorators and `annotate`, the compiler has made sure that the field is a string.
    if (this.declarations.some(({ isLegacy }) => !isLegacy)) return String;
    throw this.unknownTypeError();
  }

  /** The type of a collection's entries, keys or values. No metadata gives those, so the compiler checks for strings. */
  resolve(given: Type = String): Class | Transform {
    const isThunk = typeof given === 'function' && !given.prototype;
    const type = isThunk ? (given as () => unknown)() : given;
    if (typeof type === 'function' || isTransform(type)) return type as Class | Transform;
    throw new PersistenceError(
      `The type of ${this.displayName} is ${show(type)}, which is neither a class nor a Transform`,
    );
  }

  unknownTypeError(): PersistenceError {
    const reason = `The type of ${this.displayName} is unknown: neither metadata nor an initial value shows it`;
    return new PersistenceError(reason, {
      hint: 'Give its decorator a type, such as { type: String } or { type: () => Author }.',
    });
  }

  /** The type that the compiler has emitted for the member, unless that is `Object`, which stands for any. */
  private get designType(): Class | undefined {
    const type = designTypeOf(this.declaringClass.type.prototype, this.key) as Class | undefined;
    return type === Object ? undefined : type;
  }
}

function qualifierOf({ qualified, namespace = '' }: XmlTypeOptions = {}): string | undefined {
  if (qualified === undefined) return undefined;
  return qualified ? namespace : '';
}

/** A private getter and its setter are decorated apart, and each gives one half. */
function privateAccessOf(declarations: readonly Declaration[]): Access | undefined {
  const access: Access = Object.assign({}, ...declarations.map((declaration) => declaration.access));
  return access.get ? access : undefined;
}

function findDescriptor(type: Class, key: string): PropertyDescriptor | undefined {
  for (let prototype = type.prototype; prototype; prototype = Object.getPrototypeOf(prototype)) {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
    if (descriptor) return descriptor;
  }
  return undefined;
}
