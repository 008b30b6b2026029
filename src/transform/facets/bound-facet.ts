import { builtInOf, definitionOf } from '../definition.js';
import type { Transform } from '../transform.js';
import { Comparand } from './comparand.js';
import type { Facet } from './facet.js';

export const BOUND_NAMES = ['minInclusive', 'maxInclusive', 'minExclusive', 'maxExclusive'] as const;
type BoundName = (typeof BOUND_NAMES)[number];

const WORDING: Readonly<Record<BoundName, string>> = {
  minInclusive: 'at least',
  maxInclusive: 'at most',
  minExclusive: 'more than',
  maxExclusive: 'less than',
};

/** A bound on a number need not be a value of the type: a restriction may repeat its base's exclusive bound. */
function readBound(base: Transform, builtIn: string, text: string): unknown {
  try {
    return base.read(text);
  } catch (error) {
    if (Number.isNaN(Number(text))) throw error;
    return builtIn === 'decimal' ? text : Number(text);
  }
}

/** A least or a greatest value. */
export class BoundFacet implements Facet {
  private readonly isMinimum: boolean;
  private readonly isInclusive: boolean;
  private readonly bound: Comparand;

  constructor(
    private readonly name: BoundName,
    private readonly text: string,
    base: Transform,
  ) {
    const builtIn = builtInOf(definitionOf(base));
    this.isMinimum = name.startsWith('min');
    this.isInclusive = name.endsWith('Inclusive');
    this.bound = new Comparand(builtIn, readBound(base, builtIn, text));
  }

  allows(value: unknown): boolean {
    const order = this.bound.orderOf(value);
    if (order === 0) return this.isInclusive;
    return this.isMinimum ? order > 0 : order < 0;
  }

  describe(): string {
    return `${WORDING[this.name]} ${this.text}`;
  }
}
