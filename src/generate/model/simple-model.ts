// Functions on simple types: the types of values that are written as text.
import type { xs } from '../../index.js';
import { STRING, type SimpleModel, type TypeModel } from './model.js';

export const isSimple = (type: TypeModel): type is SimpleModel => type.kind !== 'class' && type.kind !== 'xml-element';

/** A built-in type of XML Schema. `xs:string` and `xs:boolean` are plain `String` and `Boolean`. */
export function builtIn(name: keyof typeof xs): SimpleModel {
  if (name === 'string') return STRING;
  if (name === 'boolean') return { kind: 'native', name: 'Boolean' };
  return { kind: 'built-in', name };
}

/** The types that a type is directly built from. */
export function componentTypesOf(type: SimpleModel): readonly SimpleModel[] {
  if (type.kind === 'named' || type.kind === 'defaulted') return [type.type];
  if (type.kind === 'validated') return [type.type, type.schemaType];
  if (type.kind === 'enumeration') return type.base ? [type.base] : [];
  if (type.kind === 'restriction') return [type.base];
  if (type.kind === 'list') return [type.item];
  if (type.kind === 'union') return type.members;
  return [];
}

/** The type without its names and restrictions. */
export function underlyingTypeOf(
  type: SimpleModel,
): Exclude<SimpleModel, { kind: 'named' | 'validated' | 'defaulted' | 'restriction' }> {
  if (type.kind === 'named' || type.kind === 'validated' || type.kind === 'defaulted')
    return underlyingTypeOf(type.type);
  if (type.kind === 'restriction') return underlyingTypeOf(type.base);
  return type;
}

/** The name of the underlying built-in or native type. It is `''` for an enumeration, a list or a union. */
export function underlyingNameOf(type: SimpleModel): string {
  const underlying = underlyingTypeOf(type);
  return 'name' in underlying ? underlying.name : '';
}

export function hasEnumeration(type: SimpleModel): boolean {
  if (type.kind === 'validated') return hasEnumeration(type.type);
  return type.kind === 'enumeration' || componentTypesOf(type).some(hasEnumeration);
}

export function isSameType(first: TypeModel, second: TypeModel): boolean {
  return isSimple(first) && isSimple(second) ? isSameSimpleType(first, second) : first === second;
}

export function isSameSimpleType(first: SimpleModel, second: SimpleModel): boolean {
  const [a, b] = [first, second].map(withoutCustomTransform);
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

/** The type that a field had before it was given a transform of the user's. */
export function withoutCustomTransform(type: SimpleModel): SimpleModel {
  return type.kind === 'validated' && type.isCustom ? type.schemaType : type;
}

/** The built-in and native types whose values are not strings. The first match counts. */
const VALUE_TYPES = [
  { valueType: 'bigint', names: /^(long|unsignedLong|BigInt)$/ },
  { valueType: 'number', names: /^(Number|float|double)$|(integer|int|short|byte)$/i },
  { valueType: 'boolean', names: /^Boolean$/ },
  { valueType: 'Date', names: /^Date$/ },
  { valueType: 'Uint8Array', names: /Binary$/ },
  { valueType: 'QName', names: /^(QName|NOTATION)$/ },
  { valueType: 'string[]', names: /^(IDREFS|ENTITIES|NMTOKENS)$/ },
];

/** The TypeScript type of the values, with `string` in place of an enumeration's literals. */
export function valueTypeOf(type: SimpleModel): string {
  const underlying = underlyingTypeOf(withoutCustomTransform(type));
  if (underlying.kind === 'enumeration') return 'string';
  if (underlying.kind === 'big-integer') return 'bigint';
  if (underlying.kind === 'list') return `(${valueTypeOf(underlying.item)})[]`;
  if (underlying.kind === 'union') return [...new Set(underlying.members.map(valueTypeOf))].join(' | ');
  return VALUE_TYPES.find(({ names }) => names.test(underlying.name))?.valueType ?? 'string';
}

/** Whether the type is a QName, or a list or union that includes one. */
export const holdsQName = (type: SimpleModel): boolean => valueTypeOf(type).includes('QName');

/** Whether TypeScript is sure to accept the values of `source` where those of `target` are expected. */
export function isAssignable(source: SimpleModel, target: SimpleModel): boolean {
  const from = underlyingTypeOf(source);
  const to = underlyingTypeOf(target);
  if (from === to) return true;
  if (to.kind !== 'enumeration') return !hasEnumeration(to) && valueTypeOf(from) === valueTypeOf(to);
  return from.kind === 'enumeration' && from.values.every((value) => to.values.includes(value));
}
