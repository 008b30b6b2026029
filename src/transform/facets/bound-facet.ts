import { builtInOf, definitionOf } from '../definition.js';
import type { Transform } from '../transform.js';
import { Comparand } from './comparand.js';
import type { DecimalLimits } from './decimal-limits.js';
import type { Facet } from './facet.js';

export const BOUND_NAMES = ['minInclusive', 'maxInclusive', 'minExclusive', 'maxExclusive'] as const;
export type BoundName = (typeof BOUND_NAMES)[number];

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

/** Whether a bound allows a value that is less than, equal to or more than it, as `order` is negative, zero or positive. */
export function orderTest(name: BoundName): (order: number) => boolean {
  const isMinimum = name.startsWith('min');
  const isInclusive = name.endsWith('Inclusive');
  return (order) => {
    if (order === 0) return isInclusive;
    return isMinimum ? order > 0 : order < 0;
  };
}

export function addBoundTo(limits: DecimalLimits, name: BoundName, text: string): true {
  limits.addBound(name.startsWith('min'), Number(text));
  return true;
}

export function describeBound(name: BoundName, text: string): string {
  return `${WORDING[name]} ${text}`;
}

/** A least or a greatest value. */
export class BoundFacet implements Facet {
  private readonly allowsOrder: (order: number) => boolean;
  /** A float is held as a double, which may be past a bound that it equals as a float. */
  private readonly isFloat: boolean;
  private readonly bound: Comparand;

  constructor(
    private readonly name: BoundName,
    private readonly text: string,
    base: Transform,
  ) {
    const builtIn = builtInOf(definitionOf(base));
    this.isFloat = builtIn === 'float';
    this.allowsOrder = orderTest(name);
    this.bound = new Comparand(builtIn, readBound(base, builtIn, text));
  }

  allows(value: unknown): boolean {
    if (this.allowsOrder(this.bound.orderOf(value))) return true;
    return this.isFloat && this.allowsOrder(0) && Math.fround(value as number) === Math.fround(Number(this.text));
  }

  addTo(limits: DecimalLimits): boolean {
    return addBoundTo(limits, this.name, this.text);
  }

  describe(): string {
    return describeBound(this.name, this.text);
  }
}
