// How a class tells `Init` of its defaults and choices, with no change to what programs can do with the class's type.
// The hints are protected, so `keyof` does not see them. They are optional, so a plain object still fits the type. And
// they are declared here and not in each class, so two classes with the same fields still fit each other.

/**
 * Tells {@link Init} what the types of a class's fields cannot. An interface of the class's name extends it, and
 * nothing of it exists at run time. A subclass inherits the hints of its base, or replaces them at the next `Level`.
 *
 * @example
 * interface Address extends InitHints<{ optional: 'country' }> {}
 * interface PostalAddress extends InitHints<{ optional: 'country' | 'kind' }, 2> {}
 */
export type InitHints<Rules extends InitRules, Level extends keyof Levels<Rules> = 1> = Levels<Rules>[Level];

/** What {@link InitHints} may say. Each is a union of field names. */
export interface InitRules {
  /** The fields that may be left out, such as those with a default. */
  readonly optional?: string;
  /** The fields of which no two may be given, in a class that requires no field. */
  readonly choice?: string;
}

/** The field names that the hints of `T` list under a rule. */
export type Hinted<T, Rule extends keyof InitRules> = Extract<RulesOf<T>, Record<Rule, string>>[Rule];

/**
 * How {@link Init} knows an instance of a class with hints: a literal has no property in common with this type, and so
 * does not fit it. It is exported so that the compiler can name it in the declarations that it writes.
 */
export declare class HintedInstance<T> {
  protected readonly '~instance'?: T;
}

declare class HasHints extends HintedInstance<unknown> {
  protected override readonly '~instance'?: this;
}

/** With `object` in the union, the hints of one class fit those of any other. */
type Boxed<Rules> = readonly [Rules] | object;

// A subclass cannot inherit one property from two types, so each level has its own.
declare class Level1<Rules> extends HasHints {
  protected readonly '~init1'?: Boxed<Rules>;
}
declare class Level2<Rules> extends HasHints {
  protected readonly '~init2'?: Boxed<Rules>;
}
declare class Level3<Rules> extends HasHints {
  protected readonly '~init3'?: Boxed<Rules>;
}
declare class Level4<Rules> extends HasHints {
  protected readonly '~init4'?: Boxed<Rules>;
}
declare class Level5<Rules> extends HasHints {
  protected readonly '~init5'?: Boxed<Rules>;
}
declare class Level6<Rules> extends HasHints {
  protected readonly '~init6'?: Boxed<Rules>;
}

interface Levels<Rules> {
  1: Level1<Rules>;
  2: Level2<Rules>;
  3: Level3<Rules>;
  4: Level4<Rules>;
  5: Level5<Rules>;
  6: Level6<Rules>;
}

/** The rules at the highest level that `T` has. A level that it lacks is inferred as `unknown`. */
type RulesOf<T> = T extends Level6<infer F> &
  Level5<infer E> &
  Level4<infer D> &
  Level3<infer C> &
  Level2<infer B> &
  Level1<infer A>
  ? FirstKnown<[F, E, D, C, B, A]>
  : never;

type FirstKnown<Types> = Types extends [infer First, ...infer Rest]
  ? unknown extends First
    ? FirstKnown<Rest>
    : First
  : never;
