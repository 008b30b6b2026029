import type { ReadScope, SimpleType, Transform, WriteScope } from '../transform.js';

/** What a quiet checker gives for a text or a value that does not fit. */
export const MISS: unique symbol = /* @__PURE__ */ Symbol.for('xml-persister.miss');
export type Miss = typeof MISS;

/**
 * The compiled form of a simple type, which lists, unions and restrictions are built from. It reads and writes as a
 * transform does, but with `isQuiet` it gives {@link MISS} in place of throwing, so that a union can try it cheaply.
 */
export interface Checker<T = unknown> {
  read(text: string, scope: ReadScope | undefined, isQuiet: boolean): T | Miss;
  write(value: T, scope: WriteScope | undefined, isQuiet: boolean): string | Miss;
  /** Whether what it writes is sure to be read as the very same value. */
  readonly isLossless: boolean;
  /** The value of each text, if it is an `enumOf`. */
  readonly valuesByText?: ReadonlyMap<string, unknown>;
  /** The type that it restricts, if it is a restriction. */
  readonly baseType?: Transform;
  /** The type of the items, if it is a list or restricts one. */
  readonly itemType?: Transform;
  /** What stands between those items. */
  readonly separator?: string;
  /** The types of the members, if it is a union or restricts one. */
  readonly memberTypes?: readonly Transform[];
}

/** For reading back what was written. Any prefix may turn out to be declared, so all are taken to be. */
export const EVERY_PREFIX: ReadScope = { namespaceOf: () => '' };

/** Both builds of the package know the key. Its number must change whenever {@link Checker} does. */
const CHECKER: unique symbol = /* @__PURE__ */ Symbol.for('xml-persister.checker.2');

interface Linked {
  [CHECKER]?: Checker;
}

/** A plain object whose methods need no `this`, so that it can be spread and its methods passed around. */
export function toTransform<T>(
  checker: Checker<T>,
  acceptsEmpty: boolean | undefined,
  definition: SimpleType | undefined,
): Transform<T> {
  // Every type shares the code of the two closures, where looking up a method would cost a fifth of a typical check.
  const { read: readMethod, write: writeMethod } = checker;
  const read = (text: string, scope?: ReadScope): T => readMethod.call(checker, text, scope, false) as T;
  const write = (value: T, scope?: WriteScope): string => writeMethod.call(checker, value, scope, false) as string;
  (read as Linked)[CHECKER] = checker;
  (write as Linked)[CHECKER] = checker;
  return { read, write, acceptsEmpty, definition };
}

/** The checker behind a transform. A copy in which either method has been replaced has none. */
export function findChecker({ read, write }: Transform): Checker | undefined {
  const checker = (read as Linked)[CHECKER];
  return checker === (write as Linked | undefined)?.[CHECKER] ? checker : undefined;
}
