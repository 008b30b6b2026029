import type { Declaration } from '../../annotations/declaration.js';
import type { DefaultOptions } from '../../annotations/options.js';
import type { ClassDetail } from '../reflect/class-detail.js';

/** What the `Scanner` has found of one member, before it makes the Label. */
export interface ScannedMember {
  readonly declaringClass: ClassDetail;
  readonly declarations: Declaration[];
  /** Present if `@Default` binds the member. */
  readonly defaults?: DefaultOptions;
}
