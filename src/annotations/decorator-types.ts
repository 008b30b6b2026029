// The compile-time checks: what a declaration reads must be assignable to the field that it decorates.
import type { ValueOf } from '../transform/transform.js';
import type { ListAdvice, MapAdvice, ValueAdvice } from './type-advice.js';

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

/** What to write instead. A `Holding` may bring its own `advice`. */
type Advice<H, Field> = H extends { readonly advice: infer Own }
  ? Own
  : H extends { readonly entries: unknown }
    ? ListAdvice<Field>
    : H extends { readonly keys: infer Key }
      ? MapAdvice<Key, Field>
      : ValueAdvice<Field>;

/** `Fits` if the field can hold what is read, and else a message, which no argument fits and the compiler prints. */
export type Check<H, Field, IsLegacy = false, Fits = unknown> =
  true extends Holds<H, Field, IsLegacy> ? Fits : Advice<H, NonNullable<Field>>;

/** The type of the member that a standard decorator's context describes. */
export type MemberType<Context> = Context extends { access: { get(owner: never): infer Field } }
  ? Field
  : Context extends { access: { set(owner: never, value: infer Field): void } }
    ? Field
    : never;

/** Checks the first argument of a decorator. The second is a key in legacy mode, and a context in standard mode. */
type CheckTarget<H, Target, Member> = [Member] extends [string | symbol]
  ? Check<H, Member extends keyof Target ? Target[Member] : unknown, true, Target>
  : [Member] extends [{ kind: 'field' | 'accessor' | 'getter' | 'setter'; static: false }]
    ? Check<H, MemberType<Member>, false, Target>
    : 'Put this decorator on a field or an accessor that is not static';

/** Decorates a field, an accessor, a getter or a setter, in either decorator mode, and checks its type. */
export interface BindingDecorator<H> {
  // One signature serves the fields of both modes, since TypeScript 7 reports only the last overload that fails.
  <Target, Member extends string | symbol | { kind: string }>(
    target: CheckTarget<H, Target, Member>,
    member: Member,
  ): void;
  <Target, Key extends string | symbol>(
    prototype: CheckTarget<H, Target, Key>,
    key: Key,
    descriptor: PropertyDescriptor | undefined,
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
  // The compiler prints the string when the argument is no class.
  (type: { readonly prototype: unknown } | 'Put this decorator on a class', context?: { readonly kind: 'class' }): void;
}

/** A member decorator that has no options, and so may be written with or without brackets. */
export interface MarkerDecorator extends MemberDecorator {
  (): MemberDecorator;
}
