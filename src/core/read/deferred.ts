import type { Leaf, Values } from '../binding/model.js';

/** An attribute of a class, under the name that the document gives it. */
export interface NamedLeaf extends Leaf {
  readonly name: string;
}

/**
 * The attributes of one start tag that a plan cannot take without a trace, in the tag's order. They wait for its end,
 * since the general path may yet have to read the tag, and a user's transform must not be called twice.
 */
export class Deferred {
  count = 0;
  /** An attribute and its text, or `undefined` and the name of one that is skipped. */
  readonly attributes: (NamedLeaf | undefined)[] = [];
  readonly texts: string[] = [];
  /** Where an unrolled reader, which has no array of values, has them put. */
  readonly values: Values = [];

  add(attribute: NamedLeaf | undefined, text: string): void {
    this.attributes[this.count] = attribute;
    this.texts[this.count++] = text;
  }
}
