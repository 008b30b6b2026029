import type { Class, Position } from '../index.js';

/** A schema, a WSDL 1.1 document or a sample document. */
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
  /**
   * The file that stands for a `schemaLocation`, or for the namespace of an import. A value that ends in `/` is a
   * folder, which stands for all the locations that start with its key.
   */
  readonly map?: Readonly<Record<string, string>>;
  /** The paths of OASIS XML catalogs, which `load` supplies. */
  readonly catalog?: string | readonly string[];
  /** With `'schema'`, a name keeps its spelling wherever that is a legal identifier. Default `'camel'`. */
  readonly names?: 'camel' | 'schema';
  /** Gives each class fields for the attributes and elements that its type does not declare. */
  readonly keepUnknown?: boolean;
}

/** `legacy` is for `experimentalDecorators`, and `none` calls `annotate` instead. */
export type DecoratorStyle = 'standard' | 'legacy' | 'none';

/** The ending of the names by which generated modules import each other. */
export type ImportExtension = 'js' | 'ts' | 'none';

/** What to change of a type or a field. */
export interface Customisation {
  /** Its identifier. */
  readonly name?: string;
  /** A `Transform` that reads and writes its simple values, as `module#export`. The module is imported as written. */
  readonly transform?: string;
}

/** The options of `generate`. */
export interface GenerateOptions extends ModelOptions {
  /** Default `'standard'`. */
  readonly decorators?: DecoratorStyle;
  /** By the schema's name for the type: `Order`, `{namespace}Order`, `Order/item` or `xs:date`. */
  readonly types?: Readonly<Record<string, Customisation>>;
  /** By the type's name and the node's: `Order/total`, `Order/@date` or `Price/text()`. */
  readonly fields?: Readonly<Record<string, Customisation>>;
  /** Gives a module for each schema file. `code` is then their index. */
  readonly split?: boolean;
  /** For `split`. Default `'js'`. */
  readonly importExtension?: ImportExtension;
}

/** Something that the result does not express, and where it stands in the input. */
export interface Warning extends Position {
  readonly message: string;
}

/** What `generate` and `createModel` have to say of their inputs. */
export interface Findings {
  /** One that has no `source` is about the options. */
  readonly warnings: Warning[];
  /** The same warnings, in a list for each kind. */
  readonly warningsByKind: Warning[][];
  /** What the schema has that full validation does not check, such as XML Schema 1.1's `assert`. */
  readonly unchecked: Warning[];
  /** Those of the warnings that name an import which was not found. A `lax` wildcard cannot check its namespace. */
  readonly missingImports: Warning[];
}

/** A file of TypeScript. */
export interface GeneratedModule {
  /** With its extension, and no folder. */
  readonly name: string;
  readonly code: string;
}

/** What `generate` gives. */
export interface GeneratedCode extends Findings {
  /** A TypeScript module that exports the classes and `roots`, and for a WSDL also `bindings` and `services`. */
  readonly code: string;
  /** With `split`, the modules that go in one folder with `code`, which is their `index.ts`. */
  readonly modules: GeneratedModule[];
}

/** What `createModel` gives. */
export interface LiveModel extends Findings {
  /** The classes that can be a document's root, for `persister.read(roots, xml)`. */
  readonly roots: Class<object>[];
}
