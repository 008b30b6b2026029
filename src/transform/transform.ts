import { TransformError } from '../errors/errors.js';

/** Resolves the prefixes in a value that is being read. */
export interface ReadScope {
  /** The namespace of a prefix. `''` gives the default namespace. */
  namespaceOf(prefix: string): string | undefined;
}

/** Supplies the prefixes for a value that is being written. */
export interface WriteScope {
  /** A prefix that is bound to the namespace, declared if need be. `''` stands for no prefix, unless one is required. */
  prefixFor(namespace: string, preferred: string, isRequired?: boolean): string;
  /** @internal Lets a union write a text that an earlier member would read, since something else tells the member. */
  readonly allowsAmbiguity?: boolean;
}

/** @internal Lets a value be tried with no document to declare a prefix in. */
export const NO_SCOPE: WriteScope = { prefixFor: (_namespace, _preferred, isRequired) => (isRequired ? 'ns' : '') };

/**
 * Turns text into a value and back. Either method throws for what does not fit.
 *
 * @example
 * const percent: Transform<number> = { read: (text) => parseFloat(text) / 100, write: (value) => `${value * 100}%` };
 */
export interface Transform<T = unknown> {
  read(text: string, scope?: ReadScope): T;
  write(value: T, scope?: WriteScope): string;
  /** Whether `read` is given blank text. If not, blank text means that there is no value. */
  readonly acceptsEmpty?: boolean;
  /** The type in the terms of XML Schema. */
  readonly definition?: SimpleType;
}

/** A class, abstract or not. */
export type Class<T = unknown> = abstract new (...args: never[]) => T;

/** The types that need no transform. `Uint8Array` is written in base64. */
export type BuiltInType =
  | StringConstructor
  | NumberConstructor
  | BooleanConstructor
  | BigIntConstructor
  | DateConstructor
  | Uint8ArrayConstructor
  | (new (url: string) => { href: string; searchParams: unknown });

/** The type of a value that is written as text. */
export type ScalarType = BuiltInType | Transform<unknown>;

/** The values of a type. */
export type ValueOf<T> = T extends StringConstructor
  ? string
  : T extends NumberConstructor
    ? number
    : T extends BooleanConstructor
      ? boolean
      : T extends BigIntConstructor
        ? bigint
        : T extends DateConstructor
          ? Date
          : T extends ObjectConstructor
            ? never
            : T extends Uint8ArrayConstructor
              ? InstanceType<T>
              : T extends Class<infer Instance>
                ? Instance
                : T extends () => infer Inner
                  ? ValueOf<Inner>
                  : T extends { read(...args: never[]): infer Value }
                    ? Value
                    : never;

/** The constraints of XML Schema. Bounds and enumerations are values of the type, or their text. */
export interface Facets<T = unknown> {
  /** In XSD's dialect, and matched against the whole text. Of several, one must match. */
  readonly pattern?: string | readonly string[];
  readonly enumeration?: readonly (T | string)[];
  /** In characters; in bytes for binary types; in items for lists. */
  readonly length?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minInclusive?: T | string | number;
  readonly maxInclusive?: T | string | number;
  readonly minExclusive?: T | string | number;
  readonly maxExclusive?: T | string | number;
  readonly totalDigits?: number;
  readonly fractionDigits?: number;
  readonly whiteSpace?: 'preserve' | 'replace' | 'collapse';
  /** The namespace of each prefix in an enumeration of qualified names. `''` stands for no prefix. */
  readonly namespaces?: Readonly<Record<string, string>>;
}

/** A simple type of XML Schema. The facets of a restriction hold text, not values. */
export type SimpleType = (
  | { readonly builtIn: string }
  | {
      readonly base: SimpleType;
      readonly facets: Omit<Facets<string>, 'namespaces'>;
      readonly namespaces?: Facets['namespaces'];
    }
  | { readonly item: SimpleType }
  | { readonly members: readonly SimpleType[] }
) & {
  /** The type that full validation checks in place of this one. */
  readonly validatedAs?: SimpleType;
};

/** Gives the transform for a type across a persister, or `undefined` to leave the type alone. */
export type Matcher = ((type: Class) => Transform | undefined) | ReadonlyMap<unknown, Transform>;

export function isTransform(type: unknown): type is Transform {
  return typeof type === 'object' && typeof (type as Transform | null)?.read === 'function';
}

/** Refuses a text or a value. The binder adds what it was, and where. */
export function expected(what: string, hint?: string): never {
  throw new TransformError(`expected ${what}`, { hint });
}
