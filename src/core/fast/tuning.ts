/** The three ways of reading an element. Each gives what the general one gives. */
export type Tier = 'general' | 'plan' | 'compiled';

/** When the next tier is worth its cost. */
export interface Tuning {
  /** How many children of one class the general reader reads before they are predicted. */
  readonly readsBeforePlan: number;
  /** How often a predicted element is read before it gets a compiled reader. */
  readonly readsBeforeCompiling: number;
  /** The same in a long document, whose elements are likely to come many times more. */
  readonly readsBeforeCompilingLong: number;
  /** How many objects of a class plans make before that is compiled. */
  readonly creationsBeforeCompiling: number;
  /** How often a body is written before it gets a compiled writer. */
  readonly writesBeforeCompiling: number;
  /** Told of each element with fields that a plan or compiled code starts on. */
  readonly onElement: ((tier: Tier) => void) | undefined;
}

/** In code units. */
const LONG_DOCUMENT = 500_000;

export const DEFAULT_TUNING: Tuning = {
  readsBeforePlan: 24,
  readsBeforeCompiling: 30000,
  readsBeforeCompilingLong: 500,
  creationsBeforeCompiling: 100,
  writesBeforeCompiling: 200,
  onElement: undefined,
};

export function readsBeforeCompilingIn(text: string, tuning: Tuning): number {
  return text.length < LONG_DOCUMENT ? tuning.readsBeforeCompiling : tuning.readsBeforeCompilingLong;
}

/** The key of an option of a persister that is for the library's own tests: a {@link TierSwitch}. */
export const TIER_SWITCH = /* @__PURE__ */ Symbol.for('xml-persister.tier');

/** Makes a persister go up to one tier at once, and no further. */
export interface TierSwitch {
  readonly tier: Tier;
  readonly onElement?: (tier: Tier) => void;
}

export function tuningFor({ tier, onElement }: TierSwitch): Tuning {
  return {
    readsBeforePlan: tier === 'general' ? Infinity : 0,
    readsBeforeCompiling: tier === 'compiled' ? 2 : Infinity,
    readsBeforeCompilingLong: tier === 'compiled' ? 2 : Infinity,
    creationsBeforeCompiling: tier === 'compiled' ? 1 : Infinity,
    writesBeforeCompiling: tier === 'compiled' ? 1 : Infinity,
    onElement,
  };
}
