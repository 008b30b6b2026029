import type { Class } from '../../transform/transform.js';
import { detailOf } from '../reflect/class-detail.js';

/** Whether a class or one of its ancestors has a decorator, on itself or on a member. */
export function isDecorated(type: Class): boolean {
  return detailOf(type).lineage.some(({ declarations }) => declarations.length > 0);
}
