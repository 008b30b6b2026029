import {
  AnyAttribute,
  AnyElement,
  Attribute,
  Element,
  ElementList,
  ElementListUnion,
  ElementUnion,
  Namespace,
  NamespaceList,
  Root,
  Subtypes,
  Text,
  XmlElement,
  XmlType,
  enumOf,
  listOf,
  restrict,
  unionOf,
  xs,
  type ScalarType,
  type Transform,
} from '../../index.js';
import type { ClassModel, NamedType, SimpleModel } from '../model/model.js';
import { expressionOf, type Expression } from './expression.js';

export const LIBRARY = {
  ...{ AnyAttribute, AnyElement, Attribute, Element, ElementList, ElementListUnion, ElementUnion, Text },
  ...{ Namespace, NamespaceList, Root, Subtypes, XmlType },
  ...{ enumOf, listOf, restrict, unionOf },
};

export const NATIVES = { String, Number, Boolean, BigInt, Date };

const namedTypes = new WeakMap<NamedType, unknown>();

export function evaluate(expression: Expression, classes?: ReadonlyMap<ClassModel, unknown>): unknown {
  if (typeof expression !== 'object') return expression;
  const valueOf = (part: Expression): unknown => evaluate(part, classes);
  if (Array.isArray(expression)) return expression.map(valueOf);
  switch (expression.kind) {
    case 'call':
      return Reflect.apply(LIBRARY[expression.callee], undefined, expression.args.map(valueOf));
    case 'options':
      return Object.fromEntries(expression.entries.map(([key, value]) => [key, valueOf(value)]));
    case 'thunk':
      return () => valueOf(expression.result);
    case 'built-in':
      return xs[expression.name];
    case 'native':
      return NATIVES[expression.name];
    case 'tree':
      return XmlElement;
    case 'constant':
      return valueOf(expression.value);
    case 'class':
      return classes?.get(expression);
    case 'named':
      if (!namedTypes.has(expression)) namedTypes.set(expression, valueOf(expressionOf(expression.type)));
      return namedTypes.get(expression);
  }
}

/** The transform that the generated code will use. It throws for facets that the library cannot take. */
export function transformOf(type: SimpleModel): Transform {
  const evaluated = evaluate(expressionOf(type)) as ScalarType;
  // A restriction with no facets is the public way from `Number` to its transform.
  return typeof evaluated === 'function' ? restrict(evaluated, {}) : evaluated;
}

/** The value that a type reads from a text, or `undefined` if it reads none. */
export function tryRead(type: SimpleModel, text: string): unknown {
  try {
    const transform = transformOf(type);
    return text.trim() || transform.acceptsEmpty ? transform.read(text) : undefined;
  } catch {
    return undefined;
  }
}
