import type { Class, Transform } from '../transform/transform.js';
import type { Converter } from './converter.js';
import type { Session } from './session.js';

export type { Session };

/** What the model declares an element to be. */
export interface Declared {
  readonly kind: 'value' | 'object' | 'list' | 'array' | 'map';
  /** For a collection, the type of its entries or values. */
  readonly type: Class | Transform;
  /** As `Class.field`, or the class alone at the root. */
  readonly field: string;
  /** The subclasses that `@Subtypes` lists, by their `@XmlType` or class names. */
  readonly subtypes: ReadonlyMap<string, Class>;
  /** Whether the class, or one of those subclasses, has a field for an attribute of this name. */
  binds(attribute: string): boolean;
  /** @internal Whether the element can hold an object of a class, and must then name that class. */
  readonly mayName?: (type: Class) => boolean;
}

/** An element's start tag, which a strategy may change. */
export interface StartTag {
  /** The local name. Changing it renames the element that is written. */
  name: string;
  /** `''` for none. Changing it moves the element that is written to another namespace. */
  namespace?: string;
  /** By name as written. On reading, delete those that are not for the class. On writing, it starts empty. */
  readonly attributes: Map<string, string>;
  /** Written before the element. */
  comment?: string;
  /** @internal The same for all tags of one read or write, whichever other calls share its session. */
  readonly document?: { readonly identities?: SourceIdentities };
}

/** @internal The identities in a document that is being edited. Content that no class binds may refer to them. */
export interface SourceIdentities {
  /** The id that each object was read with. */
  readonly ids: Map<unknown, string>;
  /** Whether the document may have given the id to any element. */
  isTaken(id: string): boolean;
}

/** What a strategy has learnt from a start tag. */
export interface Resolution {
  /** The subclass to read the element as. */
  readonly type?: Class;
  /** The element only refers to this value. */
  readonly value?: unknown;
  /** How many entries an array must have. */
  readonly length?: number;
  /** Given the value as soon as it exists, and again if `@Resolve` replaces it. */
  readonly onCreate?: (value: unknown) => void;
}

/** What a strategy has put in a start tag. */
export interface Written {
  /** It names the value's class, so that a subclass can be read back. */
  readonly hasType?: boolean;
  /** It refers to the value, so that the element needs no content. */
  readonly isReference?: boolean;
}

/** Keeps facts about values, such as their class or identity, in attributes that the model does not declare. */
export interface Strategy {
  read(declared: Declared, tag: StartTag, session: Session): Resolution | undefined;
  write(declared: Declared, value: unknown, tag: StartTag, session: Session): Written | undefined;
  /** Asked once for each field. `false` spares its elements the calls of `read` and `write`. */
  concerns?(declared: Declared): boolean;
  /**
   * @internal The attribute that names a subclass, if that is all that the strategy reads and writes. It is then spared
   * the tags without it, and the objects of the declared class.
   */
  soleAttribute?(declared: Declared): string | undefined;
  /** Asked once for each field that has no `@Convert`. */
  converterFor?(type: Class): Converter | undefined;
}

/** Hands every call on to another strategy. Extend it to change some. */
export class DelegatingStrategy implements Strategy {
  constructor(protected readonly strategy: Strategy) {}

  read(declared: Declared, tag: StartTag, session: Session): Resolution | undefined {
    return this.strategy.read(declared, tag, session);
  }

  write(declared: Declared, value: unknown, tag: StartTag, session: Session): Written | undefined {
    return this.strategy.write(declared, value, tag, session);
  }

  converterFor(type: Class): Converter | undefined {
    return this.strategy.converterFor?.(type);
  }
}

/** Removes an attribute, and gives its value. */
export function takeAttribute({ attributes }: StartTag, name: string): string | undefined {
  const value = attributes.get(name);
  attributes.delete(name);
  return value;
}

/** Whether a class is another, or extends it. */
export function isKindOf(type: Class, base: unknown): boolean {
  return type === base || (typeof base === 'function' && type.prototype instanceof base);
}
