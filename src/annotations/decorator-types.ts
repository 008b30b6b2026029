// The compile-time checks: what a declaration reads must be assignable to the field that it decorates.
import type { ValueOf } from '../transform/transform.js';

/** What a declaration puts in its field. */
export type Holding =
  | { readonly one: unknown }
  | { readonly entries: unknown }
  | { readonly keys: unknown; readonly values: unknown }
  | 'untyped'
  | 'untyped text';

/** The value of a `type` option, which may be left out. */
export type ValueOrString<T> = [T] extends [undefined] ? string : ValueOf<T>;

/** The `Holding` of a single-valued declaration. */
export type One<T, Untyped = 'untyped'> = [T] extends [undefined] ? Untyped : { readonly one: ValueOf<T> };

/** One option of each alternative of a union. */
export type OptionOf<Alternative, Key extends string> = Alternative extends { readonly [K in Key]: infer T }
  ? ValueOf<T>
  : string;

/** The values of a union. `Key` is the option that names an alternative. */
export type ChoiceOf<Alternative, Key extends string, Tagged> = Alternative extends unknown
  ? [Tagged] extends [true]
    ? {
        name: Alternative extends { readonly [K in Key]: infer Name } ? Name : string;
        value: OptionOf<Alternative, 'type'>;
      }
    : OptionOf<Alternative, 'type'>
  : never;

type Assignable<Value, Field> = [Value] extends [Field] ? true : false;

type HoldsEntries<Entry, Field> = Field extends string
  ? false
  : Field extends Iterable<infer Held> | AsyncIterable<infer Held>
    ? Assignable<Entry, Held>
    : false;

type HoldsPairs<Key, Value, Field> =
  Field extends ReadonlyMap<infer HeldKey, infer HeldValue>
    ? Assignable<[Key, Value], [HeldKey, HeldValue]>
    : Field extends Readonly<Record<string, infer HeldValue>>
      ? Assignable<[Key, Value], [string | number, HeldValue]>
      : false;

type Holds<H, Field, IsLegacy> = unknown extends Field
  ? true
  : H extends { readonly one: infer Value }
    ? Assignable<Value, Field>
    : H extends { readonly entries: infer Entry }
      ? HoldsEntries<Entry, Field>
      : H extends { readonly keys: infer Key; readonly values: infer Value }
        ? HoldsPairs<Key, Value, Field>
        : IsLegacy | Assignable<string, Field> | (H extends 'untyped text' ? HoldsEntries<string, Field> : false);

/** `unknown` if the field can hold what is read, and else a type that nothing fits, whose key the compiler prints. */
export type Check<H, Field, IsLegacy = false> =
  true extends Holds<H, Field, IsLegacy> ? unknown : { 'needs a `type` option that agrees with the field': H };

/** The type of the member that a standard decorator's context describes. */
export type MemberType<Context> = Context extends { access: { get(owner: never): infer Field } }
  ? Field
  : Context extends { access: { set(owner: never, value: infer Field): void } }
    ? Field
    : never;

/** Decorates a field, an accessor, a getter or a setter, in either decorator mode, and checks its type. */
export interface BindingDecorator<H> {
  <Context extends { kind: 'field' | 'accessor' | 'getter' | 'setter'; static: false }>(
    value: unknown,
    context: Context & Check<H, MemberType<Context>>,
  ): void;
  <Owner extends object, Key extends string | symbol>(
    prototype: Owner,
    key: Key & Check<H, Key extends keyof Owner ? Owner[Key] : unknown, true>,
    descriptor?: PropertyDescriptor,
  ): void;
  /** Never set: it lets `annotate` make the same check. */
  readonly holding?: H;
}

/** Decorates any member, in either decorator mode. */
export interface MemberDecorator {
  (value: unknown, context: ClassMemberDecoratorContext): void;
  (prototype: object, key: string | symbol, descriptor?: PropertyDescriptor): void;
}

/** Decorates a class, in either decorator mode. */
export interface TypeDecorator {
  (type: { readonly prototype: unknown }, context?: { readonly kind: 'class' }): void;
}

/** A member decorator that has no options, and so may be written with or without brackets. */
export interface MarkerDecorator extends MemberDecorator {
  (): MemberDecorator;
}
