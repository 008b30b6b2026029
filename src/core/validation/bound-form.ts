// The transform that the binder is given under full validation. It is exact but for blank text, which stays "no value"
// where it is that in binding alone: a nil element has no text, whatever its type. The checker judges blank text itself.
import { exactFormOf } from '../../transform/exact/index.js';
import type { Transform } from '../../transform/transform.js';

const boundForms = /* @__PURE__ */ new WeakMap<Transform, Transform>();
const exactForms = /* @__PURE__ */ new WeakMap<Transform, Transform>();

export function boundFormOf(transform: Transform): Transform {
  if (!boundForms.has(transform)) {
    const exact = exactFormOf(transform);
    const bound = exact.acceptsEmpty && !transform.acceptsEmpty ? { ...exact, acceptsEmpty: false } : exact;
    boundForms.set(transform, bound);
    exactForms.set(bound, exact);
  }
  return boundForms.get(transform)!;
}

export function exactFormOfBound(bound: Transform): Transform {
  return exactForms.get(bound) ?? bound;
}
