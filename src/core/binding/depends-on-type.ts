import { definitionOf } from '../../transform/definition.js';
import { varietyOf } from '../../transform/exact/schema-type.js';
import type { Transform } from '../../transform/transform.js';

/** Whether an `xsi:type` can change what a text means, as it can for a union and for `xs:anySimpleType`. */
export function dependsOnType(transform: Transform): boolean {
  const variety = varietyOf(definitionOf(transform));
  return 'members' in variety || ('builtIn' in variety && variety.builtIn === 'anySimpleType');
}
