// Loops that are written out at run time. A loop that serves every class stores to every property from one place, which
// the engine cannot optimise; a copy for one class, with one statement for each field, it can. Each function here does
// just what the loop that it names does, and that loop runs wherever code cannot be made.
import { UNSET, type Field, type Values } from '../binding/model.js';
import type { Step } from './plan.js';
import type { Source } from './source.js';
import { store } from './store.js';

/** How often a loop runs before it is unrolled. */
export const WORTH_UNROLLING = 100;

/** In a browser, even an attempt is reported as a breach of the content security policy. */
let isAllowed = 'process' in globalThis;
let count = 0;

/** All that varies is passed in `constants`: the code is made of fixed text and numbers only. */
function compile<Unrolled>(
  constants: Record<string, unknown>,
  parameters: string,
  statements: string[],
): Unrolled | undefined {
  // The count keeps the engine from sharing one function, and what it has learnt, between two classes of one shape.
  const code = `'use strict'; return function unrolled${count++}(${parameters}) { ${statements.join('\n')} }`;
  try {
    return isAllowed ? new Function(...Object.keys(constants), code)(...Object.values(constants)) : undefined;
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    isAllowed = false;
  }
}

export type Assign = (source: Source, values: Values, owner: unknown) => void;

/** The loop of `Creator.create`, for a class whose fields are all public and have no value for when they are absent. */
export function unrollAssign(fields: readonly Field[], collect: unknown): Assign | undefined {
  if (fields.some(({ get, set, absent }) => get ?? set ?? absent)) return undefined;
  const constants: Record<string, unknown> = { UNSET, collect };
  const statements = fields.map((field, i) => {
    Object.assign(constants, { [`field${i}`]: field, [`key${i}`]: field.key });
    const value = field.collection ? `collect(source, field${i}, value, owner[key${i}])` : 'value';
    return `if ((value = values[${field.index}]) !== undefined && value !== UNSET) owner[key${i}] = ${value};`;
  });
  return compile(constants, 'source, values, owner', ['let value;', ...statements]);
}

export type Fill = (source: Source, match: unknown[], values: Values) => boolean;

/** The loops of `fill`, for a match with no references in it. */
export function unrollFill({ captures }: Step): Fill | undefined {
  const constants: Record<string, unknown> = { store };
  const [converts, stores] = [['const { prepare } = source, { scope } = source.reader.namespaces;'], [] as string[]];
  for (const [i, { field, scalar, node }] of captures.entries()) {
    Object.assign(constants, { [`scalar${i}`]: scalar, [`node${i}`]: node });
    const parse = `scalar${i}.parse(source, value${i}, scope)`;
    const isTaken = node?.repeats ? '' : `values[${field.index}] !== undefined || `;
    const value = scalar.isText ? `prepare === undefined ? value${i} : ${parse}` : parse;
    converts.push(`let value${i} = match[${i + 1}];`);
    converts.push(`if (value${i} !== undefined && (${isTaken}(value${i} = ${value}) === undefined)) return false;`);
    const keep =
      node?.repeats || node?.tagged ? `store(values, node${i}, value${i})` : `values[${field.index}] = value${i}`;
    stores.push(`if (value${i} !== undefined) ${keep};`);
  }
  return compile(constants, 'source, match, values', [...converts, ...stores, 'return true;']);
}
