import type { ReadScope, WriteScope } from '../transform.js';
import type { DecimalLimits } from './decimal-limits.js';

/**
 * One constraint of a restriction, with its limit already parsed. There are four classes of them, which is as many as
 * V8 calls from one place without a lookup.
 */
export interface Facet {
  /** @param text The value as it is spelled, with its white space normalised. */
  allows(value: unknown, text: string, scope?: ReadScope | WriteScope): boolean;
  /** For a facet of `xs:decimal`: adds itself to the limits, and says whether it could. */
  addTo?(limits: DecimalLimits): boolean;
  /** What follows "expected" in the message. */
  describe(): string;
}
