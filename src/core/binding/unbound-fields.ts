// The fields of a class that no decorator binds. Data for the class may have them, though no document does.
import type { Class } from '../../transform/transform.js';
import { detailOf } from '../reflect/class-detail.js';

const initialKeys = /* @__PURE__ */ new WeakMap<Class, ReadonlySet<string>>();

export function nilFieldOf(type: Class): string | undefined {
  return detailOf(type).lineage.findLast(({ root }) => root?.nilField)?.root!.nilField;
}

/** Whether a name that no decorator binds is a field all the same: one that a new instance has, and is no method. */
export function isUnboundField(type: Class, name: string): boolean {
  if (!initialKeys.has(type)) initialKeys.set(type, new Set(initialKeysOf(type)));
  return initialKeys.get(type)!.has(name) || name === nilFieldOf(type);
}

function initialKeysOf(type: Class): string[] {
  try {
    const entries = Object.entries(Reflect.construct(type, []));
    return entries.filter(([, value]) => typeof value !== 'function').map(([key]) => key);
  } catch {
    return [];
  }
}
