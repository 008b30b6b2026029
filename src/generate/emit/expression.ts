// The little of JavaScript that declarations need, as data: printing it gives code, and evaluating it gives classes.
import type { xs } from '../../index.js';
import type { Definition, SimpleModel } from '../model/model.js';
import type { LIBRARY, NATIVES } from './evaluate.js';

export interface Call {
  readonly kind: 'call';
  readonly callee: keyof typeof LIBRARY;
  readonly args: readonly Expression[];
}

export type Expression =
  | string
  | number
  | bigint
  | boolean
  | Expression[]
  | Call
  | Definition
  | { readonly kind: 'options'; readonly entries: readonly (readonly [string, Expression])[] }
  | { readonly kind: 'thunk'; readonly result: Expression }
  | { readonly kind: 'built-in'; readonly name: keyof typeof xs }
  | { readonly kind: 'native'; readonly name: keyof typeof NATIVES }
  | { readonly kind: 'tree' }
  | Constant;

/** A value that code declares once, under a name. */
export interface Constant {
  readonly kind: 'constant';
  readonly name: string;
  readonly value: Expression;
}

export function call(callee: Call['callee'], ...args: (Expression | undefined)[]): Call {
  return { kind: 'call', callee, args: args.filter((arg) => arg !== undefined) };
}

/** An object with the entries that have a value, or nothing if none has. */
export function options(given: Record<string, Expression | undefined>): Expression | undefined {
  const entries = Object.entries(given).filter((entry): entry is [string, Expression] => entry[1] !== undefined);
  return entries.length ? { kind: 'options', entries } : undefined;
}

export function expressionOf(type: SimpleModel): Expression {
  switch (type.kind) {
    case 'enumeration':
      return call('enumOf', [...type.values]);
    case 'restriction':
      return call('restrict', expressionOf(type.base), options(type.facets as Record<string, Expression>));
    case 'list':
      return call('listOf', expressionOf(type.item));
    case 'union':
      return call('unionOf', ...type.members.map(expressionOf));
    default:
      return type;
  }
}
