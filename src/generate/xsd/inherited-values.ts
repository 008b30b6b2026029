// A subclass cannot widen the TypeScript type of a field that it inherits. Where a derived type holds a value in
// another form than its base does, these find a transform that keeps the base's form and writes what the type allows.
import { isSupported, tryRead } from '../expressions/transforms.js';
import { STRING, type SimpleModel, type ValueConstraint } from '../model/model.js';
import { isAssignable, underlyingTypeOf, valueTypeOf } from '../model/simple-model.js';
import { asText, isInteger, isStringLike, losesSpelling, schemaTypeOf } from './representation.js';
import { withEmptyValue, withoutEmptyValue } from './simple-types.js';

/** The simple type of an attribute, a text or an element. */
export interface TypedValue {
  readonly type: SimpleModel;
  readonly declaredType?: SimpleModel;
  readonly whenEmpty?: ValueConstraint;
}

/** Whether the inherited transform reads each valid text as the restriction means it, and writes a valid one for it. */
export function readsAlike(restricted: TypedValue, inherited: TypedValue): boolean {
  const keepsEmpty = inherited.type.kind !== 'defaulted' && tryRead(inherited.type, '') !== undefined;
  if (restricted.whenEmpty && !keepsEmpty) return false;
  const [own, base] = [restricted.type, inherited.type].map(withoutEmptyValue);
  return valueTypeOf(base) === 'string' || (picksSameMember(own, base) && !addedPatternsOf(own, base).length);
}

/**
 * The restricted type, with its values held as the inherited ones are. Gives `undefined` if the inherited form cannot
 * hold the default of an element.
 */
export function heldAsInherited(restricted: TypedValue, inherited: TypedValue): SimpleModel | undefined {
  const [own, base] = [restricted.type, inherited.type].map(withoutEmptyValue);
  const related = relatedPartOf(base, own);
  const exact = [own, schemaTypeOf(own)].find((type) => fitsIn(type, related) && isSupported(type));
  const held = exact ?? addedPatternsOf(own, related).reduce(withPattern, related);

  const { whenEmpty } = restricted;
  if (!whenEmpty || tryRead(held, '') !== undefined) return held;
  if (tryRead(inherited.declaredType ?? inherited.type, '') === '') return withEmptyValue(held);
  const text = whenEmpty.fixed ?? whenEmpty.default!;
  if (tryRead(held, text) === undefined) return undefined;
  return { kind: 'defaulted', type: held, text, prefixes: whenEmpty.prefixes };
}

/** For a type that is not derived from the inherited one. Gives `undefined` if no form of its values fits that. */
export function unrelatedHeldAs(type: SimpleModel, inherited: SimpleModel): SimpleModel | undefined {
  const asBigInt = isInteger(type) ? [{ kind: 'native', name: 'BigInt' } as const] : [];
  return [type, schemaTypeOf(type), asText(type), ...asBigInt].find((form) => fitsIn(form, inherited));
}

/** Whether the type takes any text, and gives it back as it is. */
export function holdsAnyText(type: SimpleModel): boolean {
  if (type.kind === 'named') return holdsAnyText(type.type);
  return type === STRING || (type.kind === 'built-in' && type.name === 'anySimpleType');
}

/** As `isAssignable`, but a part of a union fits in the whole. */
export function fitsIn(source: SimpleModel, target: SimpleModel): boolean {
  const targets = membersOf(target);
  return membersOf(source).every((member) => targets.some((other) => isAssignable(member, other)));
}

/** The members of a union and of the unions in it. Any other type is its own only member. */
function membersOf(type: SimpleModel): SimpleModel[] {
  const underlying = underlyingTypeOf(type);
  return underlying.kind === 'union' ? underlying.members.flatMap(membersOf) : [type];
}

/** A name that is the same for all the types that are derived from one primitive type, or from one list. */
function primitiveOf(type: SimpleModel): string {
  const underlying = underlyingTypeOf(schemaTypeOf(type));
  if (underlying.kind === 'enumeration') return primitiveOf(underlying.base ?? STRING);
  if (underlying.kind === 'union') return underlying.members.map(primitiveOf).join(' or ');
  if (underlying.kind === 'list') return `list of (${primitiveOf(underlying.item)})`;
  if (isInteger(underlying)) return 'decimal';
  return isStringLike(underlying) ? 'string' : underlying.name;
}

/** A restriction may put one member of a union in its place. These are the members that `own` can come from. */
function relatedPartOf(base: SimpleModel, own: SimpleModel): SimpleModel {
  const primitives = membersOf(own).map(primitiveOf);
  const members = membersOf(base);
  const related = members.filter((member) => primitives.includes(primitiveOf(member)));
  if (related.length === 0 || related.length === members.length) return base;
  return related.length === 1 ? related[0] : { kind: 'union', members: related };
}

/** Whether each text that `own` takes is read in `base` by the member that `own` comes from. */
function picksSameMember(own: SimpleModel, base: SimpleModel): boolean {
  const members = membersOf(base);
  if (members.length === membersOf(own).length) return true;
  return relatedPartOf(base, own) === members[0];
}

type Pattern = string | readonly string[];

/** The `pattern` facet of each restriction that leads to a type. */
function patternsOf(type: SimpleModel): Pattern[] {
  if (type.kind === 'named') return patternsOf(type.type);
  if (type.kind === 'validated') return patternsOf(type.schemaType);
  if (type.kind === 'enumeration') return patternsOf(type.base ?? STRING);
  if (type.kind !== 'restriction') return [];
  const { pattern } = type.facets;
  return pattern === undefined ? patternsOf(type.base) : [...patternsOf(type.base), pattern];
}

/** The patterns of `own` that could rule out what `base` writes. A string is written as it was read. */
function addedPatternsOf(own: SimpleModel, base: SimpleModel): Pattern[] {
  if (!losesSpelling(base)) return [];
  const inherited = new Set(patternsOf(base).map((pattern) => JSON.stringify(pattern)));
  return patternsOf(own).filter((pattern) => !inherited.has(JSON.stringify(pattern)));
}

function withPattern(base: SimpleModel, pattern: Pattern): SimpleModel {
  return { kind: 'restriction', base, facets: { pattern } };
}
