import type { Position } from '../../errors/position.js';

/** A node that non-strict reading has skipped. */
export interface UnknownNode extends Position {
  readonly kind: 'element' | 'attribute' | 'text';
  /** As written. Empty for text. */
  readonly name: string;
  readonly namespace: string;
}
