// A simple type as XML Schema sees it, made from a definition alone: which texts are valid, and which are equal.
import { MISS, toTransform, type Checker } from '../checkers/checker.js';
import { ListChecker } from '../checkers/list-checker.js';
import { RestrictionChecker } from '../checkers/restriction-checker.js';
import { UnionChecker } from '../checkers/union-checker.js';
import { whiteSpaceOf, type Restriction } from '../definition.js';
import type { ReadScope, SimpleType, Transform } from '../transform.js';
import { normaliseSpace, splitAtSpace } from '../white-space.js';
import { exactFacetsOf } from './exact-facets.js';
import { lexicalCheckerOf } from './lexical-space.js';
import { primitiveOf, resolve } from './schema-type.js';
import { keyFunctionOf, type KeyFunction } from './value-space.js';

/** An atomic value: a whole text, or an item of a list. */
export interface Atom {
  readonly builtIn: string;
  readonly text: string;
}

export interface Datatype {
  /** Reads just the valid texts. What it reads them as is their normalised text, or an array of them for a list. */
  readonly checker: Checker;
  /** The text must be valid. */
  readonly keyOf: KeyFunction;
  /** The text must be valid. */
  atomsOf(text: string, scope: ReadScope | undefined): Atom[];
}

const datatypes = /* @__PURE__ */ new WeakMap<SimpleType, Datatype>();

export function datatypeOf(definition: SimpleType): Datatype {
  let datatype = datatypes.get(definition);
  if (datatype === undefined) {
    datatype = compile(resolve(definition));
    datatypes.set(definition, datatype);
  }
  return datatype;
}

export function isValid({ checker }: Datatype, text: string, scope: ReadScope | undefined): boolean {
  return checker.read(text, scope, true) !== MISS;
}

/** The key of a text's value, or `undefined` if the text is not valid. */
export function findKey(datatype: Datatype, text: string, scope: ReadScope | undefined): string | undefined {
  return isValid(datatype, text, scope) ? datatype.keyOf(text, scope) : undefined;
}

/** The checker of a restriction of `baseType`, which is the exact form of `held`, or else only checks. */
export function restrictExactly(type: Restriction, baseType: Transform, held?: Transform): Checker {
  const facets = exactFacetsOf(type, {
    findKey: (text, scope) => findKey(datatypeOf(type.base), text, scope),
    transform: held,
  });
  return RestrictionChecker.of(baseType, whiteSpaceOf(type), facets);
}

function compile(type: SimpleType): Datatype {
  if ('base' in type) return compileRestriction(type);
  if ('item' in type) return compileList(datatypeOf(type.item));
  return 'members' in type ? compileUnion(type.members.map(datatypeOf)) : compileAtomic(type.builtIn);
}

function asTransform({ checker }: Datatype): Transform {
  return toTransform(checker, true, undefined);
}

function compileAtomic(builtIn: string): Datatype {
  const whiteSpace = whiteSpaceOf({ builtIn });
  const primitive = primitiveOf({ builtIn });
  const keyOf = keyFunctionOf(primitive);
  return {
    checker: lexicalCheckerOf(builtIn),
    keyOf: (text, scope) => `${primitive} ${keyOf(normaliseSpace(text, whiteSpace), scope)}`,
    atomsOf: (text) => [{ builtIn, text: normaliseSpace(text, whiteSpace) }],
  };
}

function compileRestriction(type: Restriction): Datatype {
  const base = datatypeOf(type.base);
  const whiteSpace = whiteSpaceOf(type);
  return {
    checker: restrictExactly(type, asTransform(base)),
    keyOf: (text, scope) => base.keyOf(normaliseSpace(text, whiteSpace), scope),
    atomsOf: (text, scope) => base.atomsOf(normaliseSpace(text, whiteSpace), scope),
  };
}

function compileList(item: Datatype): Datatype {
  return {
    checker: new ListChecker(asTransform(item), ' '),
    keyOf: (text, scope) => JSON.stringify(splitAtSpace(text).map((part) => item.keyOf(part, scope))),
    atomsOf: (text, scope) => splitAtSpace(text).flatMap((part) => item.atomsOf(part, scope)),
  };
}

function compileUnion(members: readonly Datatype[]): Datatype {
  const memberFor = (text: string, scope: ReadScope | undefined): Datatype =>
    members.find((member) => isValid(member, text, scope))!;
  return {
    checker: new UnionChecker(members.map(asTransform)),
    keyOf: (text, scope) => memberFor(text, scope).keyOf(text, scope),
    atomsOf: (text, scope) => memberFor(text, scope).atomsOf(text, scope),
  };
}
