// Questions about the types of values that are written as text.
import type { xs } from '../../index.js';
import { STRING, type SimpleModel, type TypeModel } from './model.js';

export const isSimple = (type: TypeModel): type is SimpleModel => type.kind !== 'class' && type.kind !== 'tree';

export function builtIn(name: keyof typeof xs): SimpleModel {
  if (name === 'string') return STRING;
  return name === 'boolean' ? { kind: 'native', name: 'Boolean' } : { kind: 'built-in', name };
}

/** The types that a type is made from. */
export function partsOf(type: SimpleModel): readonly SimpleModel[] {
  if (type.kind === 'named') return [type.type];
  if (type.kind === 'restriction') return [type.base];
  if (type.kind === 'list') return [type.item];
  return type.kind === 'union' ? type.members : [];
}

/** What is left of a type without its names and facets. */
export function coreOf(type: SimpleModel): Exclude<SimpleModel, { kind: 'named' | 'restriction' }> {
  return type.kind === 'named' || type.kind === 'restriction' ? coreOf(partsOf(type)[0]) : type;
}

export function hasEnumeration(type: SimpleModel): boolean {
  return type.kind === 'enumeration' || partsOf(type).some(hasEnumeration);
}

const HELD_AS: [names: RegExp, type: string][] = [
  [/^(long|unsignedLong|BigInt)$/, 'bigint'],
  [/^(Number|float|double)$|(integer|int|short|byte)$/i, 'number'],
  [/^Boolean$/, 'boolean'],
  [/^Date$/, 'Date'],
  [/Binary$/, 'Uint8Array'],
  [/^(QName|NOTATION)$/, 'QName'],
  [/^(IDREFS|ENTITIES|NMTOKENS)$/, 'string[]'],
];

/** The TypeScript type of the values, with `string` for any enumeration. */
export function heldAs(type: SimpleModel): string {
  const core = coreOf(type);
  if (core.kind === 'enumeration') return 'string';
  if (core.kind === 'list') return `(${heldAs(core.item)})[]`;
  if (core.kind === 'union') return [...new Set(core.members.map(heldAs))].join(' | ');
  return HELD_AS.find(([names]) => names.test(core.name))?.[1] ?? 'string';
}

/** Whether TypeScript lets the values of one type stand for those of another. */
export function isAssignable(type: SimpleModel, to: SimpleModel): boolean {
  const [narrow, wide] = [coreOf(type), coreOf(to)];
  if (narrow === wide) return true;
  if (wide.kind !== 'enumeration') return !hasEnumeration(wide) && heldAs(narrow) === heldAs(wide);
  return narrow.kind === 'enumeration' && narrow.values.every((value) => wide.values.includes(value));
}
