// TypeScript compares classes by their fields, so it lets an instance of one class into the field of another.
import type { Class } from '../../transform/transform.js';
import { isDecorated } from '../binding/is-decorated.js';
import { scan } from '../schema/class-schema.js';

const signatures = /* @__PURE__ */ new WeakMap<Class, string>();

/**
 * Whether two classes bind the same fields to the same nodes. Their types need no comparing, as each value is checked
 * when it is written.
 */
export function areTwins(declared: Class, actual: Class): boolean {
  try {
    return isDecorated(actual) && signatureOf(declared) === signatureOf(actual);
  } catch {
    // A class that cannot be bound has no twin.
    return false;
  }
}

function signatureOf(type: Class): string {
  if (!signatures.has(type)) {
    const fields = scan(type).scanner.labels.map(({ field, kind, path, name }) => [field, kind, path, name]);
    signatures.set(type, fields.sort().join());
  }
  return signatures.get(type)!;
}
