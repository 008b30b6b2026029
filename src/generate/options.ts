import type { Class, Position } from '../index.js';

/** A schema or a sample document. */
export interface Input {
  /** Its path. It is shown in messages, and a schema's `schemaLocation`s are resolved against it. */
  readonly name: string;
  readonly content: string | Uint8Array;
  /** The encoding of the bytes, where their declaration is wrong or missing. */
  readonly encoding?: string;
}

/** The options of `createModel`. */
export interface ModelOptions {
  /** Keeps only what these elements need. Each is a local name, `{namespace}name`, or `*` for all. */
  readonly root?: string | readonly string[];
  /** With `'bigint'`, each integer type of a schema that can pass 2^53 is a `bigint`. Default `'number'`. */
  readonly integers?: 'number' | 'bigint';
  /** Supplies a schema that is included or imported but is not among the inputs. It is never asked for a URL. */
  readonly load?: (name: string) => string | Uint8Array | undefined;
  /** The file that stands for a `schemaLocation`, or for the namespace of an import. */
  readonly map?: Readonly<Record<string, string>>;
}

/** `legacy` is for `experimentalDecorators`, and `none` calls `annotate` instead. */
export type DecoratorStyle = 'standard' | 'legacy' | 'none';

/** The options of `generate`. */
export interface GenerateOptions extends ModelOptions {
  /** Default `'standard'`. */
  readonly decorators?: DecoratorStyle;
}

/** Something that the result does not express, and where it stands in the input. */
export interface Warning extends Position {
  readonly message: string;
}

/** What `generate` gives. */
export interface GeneratedCode {
  /** A TypeScript module that exports its classes and `roots`. */
  readonly code: string;
  readonly warnings: Warning[];
  /** What the schema has that full validation does not check, such as XML Schema 1.1's `assert`. */
  readonly unchecked: Warning[];
  /** Those of the warnings that name an import which was not found. A `lax` wildcard cannot check its namespace. */
  readonly missingImports: Warning[];
}

/** What `createModel` gives. */
export interface LiveModel {
  /** The classes that can be a document's root, for `persister.read(roots, xml)`. */
  readonly roots: Class<object>[];
  readonly warnings: Warning[];
  /** What the schema has that full validation does not check, such as XML Schema 1.1's `assert`. */
  readonly unchecked: Warning[];
  /** Those of the warnings that name an import which was not found. A `lax` wildcard cannot check its namespace. */
  readonly missingImports: Warning[];
}
