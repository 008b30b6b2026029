import { readNumber } from '../../transform/numbers.js';
import type { Transform } from '../../transform/transform.js';
import type { FieldLabel } from '../labels/label.js';
import { FIRST_REVISION } from '../labels/version.js';
import type { BodyBuilder } from './body-builder.js';

/** Java writes a whole revision as `2.0`. */
const REVISION: Transform<number> = {
  read: readNumber,
  write: (value) => (Number.isInteger(value) ? value.toFixed(1) : String(value)),
  definition: { builtIn: 'double' },
};

/** What is written is the class's revision, whatever the field holds. */
export function bindVersion(builder: BodyBuilder, label: FieldLabel): void {
  const { name, required, revision } = label;
  const written = required || revision !== FIRST_REVISION ? revision : undefined;
  const field = builder.addField(label, { required: false, get: () => written, ifAbsent: () => FIRST_REVISION });
  builder.addAttribute(field, name, REVISION);
}
