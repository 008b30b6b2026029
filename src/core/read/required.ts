import { ValueRequiredError } from '../../errors/errors.js';
import type { Field, Layout } from '../binding/model.js';
import { nearMissOf } from './hints.js';
import type { Source } from './source.js';
import type { Values } from './values.js';

/** Reports each required field that the element called `name`, at `offset`, has nothing for. */
export function checkRequired(source: Source, layout: Layout, values: Values, offset: number, name: string): void {
  const { requiredFields } = layout;
  for (let i = 0; i < requiredFields.length; i++) {
    const field = requiredFields[i];
    if (values[field.index] === undefined) reportMissing(source, field, offset, name);
  }
}

function reportMissing(source: Source, field: Field, offset: number, name: string): void {
  const { kind, description } = field.expected;
  const hint = nearMissOf(source, field) ?? `Add the ${kind}, or declare the field with { required: false }.`;
  const reason = `<${name}> has no ${description}, which ${field.displayName} requires`;
  source.fail(ValueRequiredError, reason, offset, { hint });
}
