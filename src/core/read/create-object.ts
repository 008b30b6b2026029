// Constructs an object, and puts what has been read in it.
import { ConstructorError, PersistenceError, reasonOf } from '../../errors/errors.js';
import { UNSET, getField, type ClassBinding, type Field } from '../binding/model.js';
import { collect, construct } from './construct.js';
import { inject } from './inject.js';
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

export function failToSet(source: Source, field: Field, offset: number, cause: unknown): typeof UNSET {
  const ErrorClass = field.label.contact.isReadOnly ? ConstructorError : PersistenceError;
  return source.fail(ErrorClass, `${field.displayName} cannot be set: ${reasonOf(cause)}`, offset, { cause });
}
