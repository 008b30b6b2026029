// A type that is held in a looser form than its schema's, as a double is in a string, takes texts that are not its own.
// In a union, those may belong to a later member.
import type { ReadScope, Transform } from '../transform.js';
import { splitAtSpace } from '../white-space.js';
import { checkerOf } from './checker-of.js';
import { MISS } from './checker.js';
import { withRoundedIntegers } from './rounding.js';

/** The property in which `validatedAs` keeps its second type. Both builds of the package know the key. */
export const SCHEMA_TYPE: unique symbol = /* @__PURE__ */ Symbol.for('xml-persister.schemaType');

/** Whether a text that a type has read fits the second type of each `validatedAs` in it. */
export type SchemaTest = (text: string, scope: ReadScope | undefined) => boolean;

/** Gives `undefined` for a type with no `validatedAs` in it. */
export function schemaTestOf(type: Transform & { [SCHEMA_TYPE]?: Transform }): SchemaTest | undefined {
  const schemaType = type[SCHEMA_TYPE];
  if (schemaType) {
    const reads = readTestOf(schemaType);
    return (text, scope) => reads(text, scope) || reads(withRoundedIntegers(text), scope);
  }
  const { baseType, itemType, separator, memberTypes } = checkerOf(type);
  if (baseType) return schemaTestOf(baseType);
  if (memberTypes) return unionTestOf(memberTypes);
  const itemTest = itemType && separator === ' ' ? schemaTestOf(itemType) : undefined;
  return itemTest && ((text, scope) => splitAtSpace(text).every((item) => itemTest(item, scope)));
}

function readTestOf(type: Transform): SchemaTest {
  const checker = checkerOf(type);
  return (text, scope) => checker.read(text, scope, true) !== MISS;
}

function unionTestOf(memberTypes: readonly Transform[]): SchemaTest | undefined {
  const members = memberTypes.map((type) => ({ reads: readTestOf(type), fits: schemaTestOf(type) }));
  if (!members.some(({ fits }) => fits)) return undefined;
  return (text, scope) => members.some(({ reads, fits }) => reads(text, scope) && (fits?.(text, scope) ?? true));
}
