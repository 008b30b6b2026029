// What the compiler says when a decorator does not fit its field. Each message is a string literal type, since the
// compiler prints the type of a parameter that an argument does not fit.

/** The `type` option that reads a value. */
type OptionFor<Value> = [Value] extends [boolean]
  ? 'Boolean'
  : [Value] extends [string]
    ? string extends Value
      ? 'String'
      : 'enumOf([...the values])'
    : [Value] extends [number]
      ? number extends Value
        ? 'Number'
        : 'enumOf(TheEnum)'
      : ObjectOptionFor<Value>;

type ObjectOptionFor<Value> = [Value] extends [bigint]
  ? 'BigInt'
  : [Value] extends [Date]
    ? 'Date'
    : [Value] extends [Uint8Array]
      ? 'Uint8Array'
      : [Value] extends [{ href: string; searchParams: unknown }]
        ? 'URL'
        : [Value] extends [object]
          ? '() => TheClass'
          : 'unionOf(...the types)';

type GiveOption<Name extends string, Value> = `{ ${Name}: ${OptionFor<NonNullable<Value>>} }`;

type UseElementMap = 'This field is a Map: bind it with @ElementMap';

/** For a decorator of one value. */
export type ValueAdvice<Field> = [Field] extends [ReadonlyMap<unknown, unknown>]
  ? UseElementMap
  : [Field] extends [readonly unknown[] | ReadonlySet<unknown>]
    ? 'This field is a list: bind it with @ElementList, or give { type: listOf(...) } for values in one text'
    : `To read the type of this field, give its decorator ${GiveOption<'type', Field>}`;

/** For a decorator of a list. */
export type ListAdvice<Field> = [Field] extends [ReadonlyMap<unknown, unknown>]
  ? UseElementMap
  : [Field] extends [object & (Iterable<infer Entry> | AsyncIterable<infer Entry>)]
    ? `To read the entries of this field, give its decorator ${GiveOption<'type', Entry>}`
    : 'This field is no array or Set: make it one, or bind it with @Element';

/** For a decorator of a map that reads keys of the type `Key`. */
export type MapAdvice<Key, Field> = [Field] extends [ReadonlyMap<infer HeldKey, infer HeldValue>]
  ? PairAdvice<Key, HeldKey, HeldValue>
  : [Field] extends [Readonly<Record<string, infer HeldValue>>]
    ? PairAdvice<Key extends number ? string : Key, string, HeldValue>
    : 'This field is no Map or record: make it one, or bind it with @ElementList or @Element';

type PairAdvice<Key, HeldKey, HeldValue> = [Key] extends [HeldKey]
  ? `To read the values of this field, give its decorator ${GiveOption<'valueType', HeldValue>}`
  : `To read the keys of this field, give its decorator ${GiveOption<'keyType', HeldKey>}`;

/** For a union. `Each` is what holds one alternative. */
export type UnionAdvice<Each extends string, Tagged> = [Tagged] extends [true]
  ? `This union is tagged: ${Each} must hold { name, value } for each alternative`
  : `${Capitalize<Each>} must hold the type of each alternative, which is a string unless its options give one`;
