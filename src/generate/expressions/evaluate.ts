import { PersistenceError, XmlElement, xs, xsBig } from '../../index.js';
import type { ClassModel, NamedType } from '../model/model.js';
import { definitionExpressionOf, type Expression, type SchemaFunction } from './expression.js';
import { LIBRARY_FUNCTIONS, NATIVE_TYPES } from './library.js';

/** A named type is evaluated once, as its constant would be in printed code. */
const namedTypeValues = new WeakMap<NamedType, unknown>();
const schemaFunctions = new WeakMap<SchemaFunction, () => unknown>();

/** The value that the printed expression would have. `classes` gives the live class for each class that it names. */
export function evaluate(expression: Expression, classes?: ReadonlyMap<ClassModel, unknown>): unknown {
  if (typeof expression !== 'object') return expression;
  const valueOf = (operand: Expression): unknown => evaluate(operand, classes);
  if (Array.isArray(expression)) return expression.map(valueOf);
  switch (expression.kind) {
    case 'call':
      return Reflect.apply(LIBRARY_FUNCTIONS[expression.callee], undefined, expression.args.map(valueOf));
    case 'object':
      return Object.fromEntries(expression.entries.map(([key, value]) => [key, valueOf(value)]));
    case 'thunk':
      return once(() => valueOf(expression.result));
    case 'built-in':
      return xs[expression.name];
    case 'big-integer':
      return xsBig[expression.name];
    case 'native':
      return NATIVE_TYPES[expression.name];
    case 'xml-element':
      return XmlElement;
    case 'constant':
      return valueOf(expression.value);
    case 'words':
      return expression.text;
    case 'schema':
      if (!schemaFunctions.has(expression)) schemaFunctions.set(expression, () => valueOf(expression.result));
      return schemaFunctions.get(expression);
    case 'imported':
      throw new PersistenceError(`Only generated code can import ${expression.name}`);
    case 'class':
      return classes?.get(expression);
    case 'named':
      if (!namedTypeValues.has(expression))
        namedTypeValues.set(expression, valueOf(definitionExpressionOf(expression)));
      return namedTypeValues.get(expression);
  }
}

/** The binder asks for a list of `@Subtypes` again for each member of the family. */
function once(compute: () => unknown): () => unknown {
  let value: unknown;
  return () => (value ??= compute());
}
