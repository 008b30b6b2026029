import { ValueRequiredError } from '../../errors/errors.js';
import type { Field, Layout } from '../binding/model.js';
import { nearMissOf } from './hints.js';
import type { Source } from './source.js';
import { hasValue, type Values } from './values.js';

/** What the values of an object hold for an element of a path. */
export interface ElementStart {
  readonly name: string;
  readonly offset: number;
}

/** Reports each required field that the element called `name`, at `offset`, has nothing for. */
export function checkRequired(source: Source, layout: Layout, values: Values, offset: number, name: string): void {
  const { requiredFields } = layout;
  for (let i = 0; i < requiredFields.length; i++) {
    const field = requiredFields[i];
    if (values[field.index] === undefined) reportMissing(source, field, values, { name, offset });
  }
}

/** The error stands at the innermost element of the field's path that the document has. */
function reportMissing(source: Source, field: Field, values: Values, owner: ElementStart): void {
  const starts = field.paths.flatMap((path) => (hasValue(values[path.field.index]) ? values[path.field.index] : []));
  const { name, offset } = (starts.at(-1) as ElementStart | undefined) ?? owner;
  const hint =
    nearMissOf(source, field) ?? `Add the ${field.expected.kind}, or declare the field with { required: false }.`;
  const reason = `<${name}> has no ${describeExpected(field, starts.length)}, which ${field.displayName} requires`;
  source.fail(ValueRequiredError, reason, offset, { hint });
}

/** What the document must have for a field, below the first `depth` elements of its path. */
export function describeExpected({ expected, paths }: Field, depth = 0): string {
  const path = paths
    .slice(depth)
    .map(({ step }) => step)
    .join('');
  if (expected.kind === 'content') return 'content';
  if (expected.kind === 'attribute') return `attribute ${path}${expected.names[0]}`;
  return expected.names.map((name) => `<${name ? path + name : path.slice(0, -1)}>`).join(' or ');
}
