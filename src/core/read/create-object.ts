// Constructs an object, and puts what has been read in it.
import { ConstructorError, PersistenceError, reasonOf } from '../../errors/errors.js';
import type { Class } from '../../transform/transform.js';
import { UNSET, getField, type ClassBinding, type Field } from '../binding/model.js';
import { attachOrders } from './record-order.js';
import type { Source } from './source.js';
import { ORDERS, OWNER, hasValue, type Values } from './values.js';

/** Makes the object, unless `values` has it already, and sets its fields. Gives `UNSET` after a fault. */
export function createObject(source: Source, binding: ClassBinding, values: Values, offset: number): unknown {
  const { type, signatures, storedFields } = binding;
  const owner =
    values[OWNER] ??
    (signatures.length > 0 ? inject(source, binding, values, offset) : construct(source, type, offset));
  if (owner === UNSET) return owner;
  let field = storedFields[0];
  try {
    for (let i = 0; i < storedFields.length; i++) {
      field = storedFields[i];
      setField(source, field, owner, values[field.index]);
    }
    if (values[ORDERS] !== undefined) attachOrders(values, owner);
  } catch (cause) {
    return failToSet(source, field, offset, cause);
  }
  return owner;
}

/** Whether {@link setField} does no more than assign what was read, through {@link collect} for a collection. */
export function isAssignedPlainly({ get, set, ifAbsent }: Field): boolean {
  return get === undefined && set === undefined && ifAbsent === undefined;
}

export function setField(source: Source, field: Field, owner: unknown, value: unknown): void {
  if (value === undefined && field.ifAbsent !== undefined) value = absentValue(field, owner);
  if (!hasValue(value)) return;
  if (field.collection !== undefined) value = collect(source, field, value, getField(field, owner));
  if (field.set === undefined) (owner as Record<string, unknown>)[field.key] = value;
  else field.set(owner, value);
}

/** A collection that the document lacks is made only where the field holds none. */
function absentValue(field: Field, owner: unknown): unknown {
  const isKept = field.label.contact.isReadOnly || (field.collection && getField(field, owner) != null);
  return isKept ? undefined : field.ifAbsent!();
}

/** Turns the entries that were read into the field's collection, unless a strategy has had that made already. */
export function collect(source: Source, field: Field, entries: unknown, held: unknown): unknown {
  if (entries === null || source.sharedCollections?.has(entries)) return entries;
  return field.collection!.fill(entries as unknown[], held, field.collectionType);
}

/** Gives `UNSET` after a fault. */
export function construct(source: Source, type: Class, offset: number, parameters?: unknown[]): unknown {
  const Constructor = type as new (...parameters: unknown[]) => unknown;
  try {
    return parameters === undefined ? new Constructor() : new Constructor(...parameters);
  } catch (cause) {
    return failToConstruct(source, type, offset, cause, parameters !== undefined);
  }
}

/** Constructs the object with the best signature, and marks the values that it passes as done. */
function inject(source: Source, binding: ClassBinding, values: Values, offset: number, isFrozen = false): unknown {
  const { type, signatures, storedFields } = binding;
  const fieldsRead = storedFields.filter(({ index }) => hasValue(values[index]));
  const mustBePassed = fieldsRead.filter(({ label }) => isFrozen || label.contact.isReadOnly);
  const usable = signatures.filter((signature) => mustBePassed.every((field) => signature.includes(field)));
  if (usable.length === 0) {
    const names = mustBePassed.map(({ key }) => key).join(', ');
    return source.fail(ConstructorError, `No @Signature of ${type.name} takes all of ${names}`, offset);
  }
  const signature = usable.reduce((best, next) => (scoreOf(next, values) > scoreOf(best, values) ? next : best));
  const parameters = signature.map((field) => {
    const value = hasValue(values[field.index]) ? values[field.index] : field.ifAbsent?.();
    return field.collection && value !== undefined ? collect(source, field, value, undefined) : value;
  });
  const owner = construct(source, type, offset, parameters);
  // `readonly` leaves no trace at run time, so only the object can show that the rest cannot be set afterwards.
  const hasRest = fieldsRead.some((field) => !signature.includes(field));
  if (hasRest && owner !== UNSET && Object.isFrozen(owner)) return inject(source, binding, values, offset, true);
  for (const { index } of signature) values[index] = UNSET;
  return owner;
}

/** As in Simple XML: the greatest share of parameters that have values wins, and then the most parameters. */
function scoreOf(signature: readonly Field[], values: Values): number {
  const count = signature.filter(({ index }) => hasValue(values[index])).length;
  const tieBreak = signature.length / 1000;
  return count > 0 ? count / signature.length + tieBreak : -tieBreak;
}

export function failToConstruct(
  source: Source,
  type: Class,
  offset: number,
  cause: unknown,
  hasArguments = false,
): typeof UNSET {
  const hint = hasArguments || !type.length ? undefined : 'If it needs arguments, name them with @Signature.';
  const reason = `The constructor of ${type.name} threw: ${reasonOf(cause)}`;
  return source.fail(ConstructorError, reason, offset, { cause, hint });
}

export function failToSet(source: Source, field: Field, offset: number, cause: unknown): typeof UNSET {
  const ErrorClass = field.label.contact.isReadOnly ? ConstructorError : PersistenceError;
  return source.fail(ErrorClass, `${field.displayName} cannot be set: ${reasonOf(cause)}`, offset, { cause });
}
