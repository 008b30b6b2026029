// A syntax tree for the few JavaScript expressions that decorators need. `generate` prints it, and `createModel`
// evaluates it, so the two give the same classes.
import type { Facets, xs, xsBig } from '../../index.js';
import type { Enumeration, ExportedType, ImportedTransform, NamedType, SimpleModel } from '../model/model.js';
import type { LIBRARY_FUNCTIONS, NATIVE_TYPES } from './library.js';

export type Expression =
  | string
  | number
  | bigint
  | boolean
  | Expression[]
  | Call
  | ObjectLiteral
  | Constant
  | SchemaFunction
  /** A string in which any white space means the same, so that it can be broken into lines. */
  | { readonly kind: 'words'; readonly text: string }
  | ExportedType
  | ImportedTransform
  | { readonly kind: 'thunk'; readonly result: Expression }
  | { readonly kind: 'built-in'; readonly name: keyof typeof xs }
  | { readonly kind: 'big-integer'; readonly name: keyof typeof xsBig }
  | { readonly kind: 'native'; readonly name: keyof typeof NATIVE_TYPES }
  | { readonly kind: 'xml-element' };

export interface Call {
  readonly kind: 'call';
  readonly callee: keyof typeof LIBRARY_FUNCTIONS;
  readonly args: readonly Expression[];
}

export interface ObjectLiteral {
  readonly kind: 'object';
  readonly entries: readonly (readonly [key: string, value: Expression])[];
}

/** A value that the module declares once and then refers to by name. */
export interface Constant {
  readonly kind: 'constant';
  readonly name: string;
  readonly value: Expression;
}

/** The function that `@Schema` is given. It is declared last, as it may refer to every class. */
export interface SchemaFunction {
  readonly kind: 'schema';
  readonly name: string;
  readonly result: Expression;
}

export type Properties = Record<string, Expression | undefined>;

/** A call that leaves out the arguments that are `undefined`. */
export function call(callee: Call['callee'], ...args: (Expression | undefined)[]): Call {
  return { kind: 'call', callee, args: args.filter((arg) => arg !== undefined) };
}

/** An object literal that leaves out the properties that are `undefined`. It is `undefined` itself if all of them are. */
export function objectLiteral(properties: Properties): ObjectLiteral | undefined {
  const entries = Object.entries(properties).filter((entry): entry is [string, Expression] => entry[1] !== undefined);
  return entries.length ? { kind: 'object', entries } : undefined;
}

function enumerationExpressionOf({ values, base, hasAddedEmpty }: Enumeration): Expression {
  if (!base) return call('enumOf', [...values]);
  if (!hasAddedEmpty) return call('enumOf', [...values], expressionOf(base));
  // The base may have no empty value, or may take blank text for it.
  const declared = values.filter((value) => value !== '');
  return call('unionOf', call('enumOf', declared, expressionOf(base)), call('enumOf', ['']));
}

function facetsLiteralOf({ namespaces, ...facets }: Facets<string | number>): ObjectLiteral | undefined {
  return objectLiteral({ ...(facets as Properties), namespaces: namespaces && objectLiteral(namespaces) });
}

/** The value of a named type's constant. */
export function definitionExpressionOf({ type, copiedBy }: NamedType): Expression {
  if (copiedBy === 'union') return call('unionOf', expressionOf(type));
  return copiedBy ? call('restrict', expressionOf(type), { kind: 'object', entries: [] }) : expressionOf(type);
}

/** The expression that gives a simple type's transform. */
export function expressionOf(type: SimpleModel): Expression {
  switch (type.kind) {
    case 'enumeration':
      return enumerationExpressionOf(type);
    case 'validated':
      return call('validatedAs', expressionOf(type.type), expressionOf(type.schemaType));
    case 'defaulted':
      return call('withDefault', expressionOf(type.type), type.text, type.prefixes && objectLiteral(type.prefixes));
    case 'restriction':
      return call('restrict', expressionOf(type.base), facetsLiteralOf(type.facets));
    case 'list':
      return call('listOf', expressionOf(type.item));
    case 'union':
      return call('unionOf', ...type.members.map(expressionOf));
    default:
      return type;
  }
}
