// The identifiers that generated code may not give to a type or a field.

const wordsIn = (text: string): string[] => text.trim().split(/\s+/);

/** What a generated module imports under its own name, and the globals that it must not hide. */
export const RESERVED_IMPORTS = wordsIn(`
  AnyAttribute AnyElement Attribute Element ElementList ElementListUnion ElementUnion Forward Namespace NamespaceList
  Persister QName Root SimpleSubtypes Subtypes Text XmlAttribute XmlElement XmlType
  annotate dataClasses enumOf listOf restrict unionOf validatedAs xs xsBig
  Array ArrayBuffer BigInt Boolean DataView Date Error Function Infinity Intl Iterator Map Math Number Object Omit
  Partial Pick Promise Proxy RangeError Readonly Record Reflect RegExp Required Set String Symbol TypeError Uint8Array
  WeakMap WeakSet`);

/** What a generated module may declare beside its types. A module that exports `then` cannot be awaited. */
const DECLARED_NAMES = wordsIn('bindings link linked namespaces roots services simpleSubtypes then');

/** The words that JavaScript, TypeScript or CommonJS do not let a module use for a class or a type. */
const KEYWORDS = wordsIn(`
  arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public
  return static super switch this throw true try typeof var void while with yield
  any as bigint boolean infer intrinsic keyof never number object readonly string symbol type undefined unique unknown
  exports globalThis module require`);

export const RESERVED_TYPE_NAMES = [...RESERVED_IMPORTS, ...DECLARED_NAMES, ...KEYWORDS];

/** The members of every object, and `then`, which `await` looks for. */
export const RESERVED_FIELD_NAMES = wordsIn(`
  constructor hasOwnProperty isPrototypeOf propertyIsEnumerable then toLocaleString toString valueOf`);
