// The type of what `create` takes. The compiler works out each field's type only when a literal gives that field, so a
// model of thousands of classes costs no more than the few that a document uses.
import type { XmlElement } from '../../stream/tree/xml-element.js';
import type { Hinted, HintedInstance } from './init-hints.js';

/**
 * The fields of a `T`, as {@link create} takes them. A plain object may stand for an instance at any depth. Optional
 * fields, lists and maps may be left out, and so may `readonly` fields, which the compiler cannot tell from getters.
 */
export type Init<T> = T extends unknown
  ? [Hinted<T, 'choice'>] extends [never]
    ? RequiredFields<T> & OptionalFields<T>
    : ChoiceInit<T, Hinted<T, 'choice'>>
  : never;

type Method = (...parameters: never[]) => unknown;

/** The values that are given as they are. A `URL` is known by its shape, as its type belongs to a platform. */
type Whole = Date | ArrayBufferView | XmlElement | { href: string; searchParams: unknown };

type IsCollection<Value> = Value extends string | Whole
  ? false
  : Value extends Iterable<unknown> | AsyncIterable<unknown>
    ? true
    : string extends keyof Value
      ? true
      : false;

/** Only the test for identical types sees a `readonly` modifier. */
type IsReadonly<T, Key extends keyof T> =
  (<U>() => U extends Pick<T, Key> ? 1 : 2) extends <U>() => U extends Readonly<Pick<T, Key>> ? 1 : 2 ? true : false;

type Presence<T, Key extends keyof T> = Key extends symbol
  ? 'none'
  : undefined extends T[Key]
    ? 'optional'
    : T[Key] extends Method
      ? 'none'
      : Key extends Hinted<T, 'optional'>
        ? 'optional'
        : true extends IsCollection<T[Key]> | IsReadonly<T, Key>
          ? 'optional'
          : 'required';

type RequiredFields<T> = {
  [Key in keyof T as Presence<T, Key> extends 'required' ? Key : never]: FieldInit<T[Key]>;
};

type OptionalFields<T> = {
  [Key in keyof T as Presence<T, Key> extends 'optional' ? Key : never]?: FieldInit<T[Key]> | undefined;
};

type FieldInit<Value> = Value extends string | number | boolean | bigint | null | undefined | Whole
  ? Value
  : Value extends readonly (infer Entry)[]
    ? readonly FieldInit<Entry>[]
    : Value extends ReadonlyMap<infer Key, infer Entry>
      ? MapInit<Key, Entry>
      : Value extends Iterable<infer Entry> | AsyncIterable<infer Entry>
        ? Value | readonly FieldInit<Entry>[]
        : string extends keyof Value
          ? MapInit<string, Value[string & keyof Value]>
          : Value extends object
            ? Init<Value>
            : Value;

type MapInit<Key, Entry> =
  | ReadonlyMap<FieldInit<Key>, FieldInit<Entry>>
  | readonly (readonly [FieldInit<Key>, FieldInit<Entry>])[]
  | ([Key] extends [string | number] ? { readonly [Name in Key]?: FieldInit<Entry> } : never);

/** The type of an instance allows every branch of its choice at once, so the instance is known by its hints instead. */
type ChoiceInit<T, Choice extends string> =
  (OptionalFields<T> & (Branch<Choice> | OnlyOneOf<Choice>)) | HintedInstance<T>;

type Branch<Chosen extends string, All extends string = Chosen> = Chosen extends unknown
  ? { [Other in Exclude<All, Chosen>]?: undefined }
  : never;

/** Nothing fits it. The compiler explains a mismatch by the last branch, and so prints this key. */
type OnlyOneOf<Choice> = {
  readonly 'may have only one branch of its choice': Choice;
};
