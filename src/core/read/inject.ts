import { ConstructorError } from '../../errors/errors.js';
import { UNSET, type ClassBinding, type Field } from '../binding/model.js';
import { collect, construct } from './construct.js';
import type { Source } from './source.js';
import { type Values, hasValue } from './values.js';

/** Constructs the object with the best signature, and marks the values that it passes as done. */
export function inject(
  source: Source,
  binding: ClassBinding,
  values: Values,
  offset: number,
  isFrozen = false,
): unknown {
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
