import { PersistenceError, Persister, type PersisterOptions } from 'xml-persister';

export type Tier = 'general' | 'plan' | 'compiled';

export const FAST_TIERS = ['plan', 'compiled'] as const;

export const canGenerateCode = (() => {
  try {
    return new Function('return true')() as boolean;
  } catch {
    return false;
  }
})();

/** A persister that goes up to one tier at once, and no further. `counts` says how many elements each tier has taken. */
export function persisterAt(tier: Tier, options: PersisterOptions = {}) {
  const counts = { general: 0, plan: 0, compiled: 0 };
  const tierSwitch = { tier, onElement: (used: Tier) => counts[used]++ };
  const persister = new Persister({ ...options, [Symbol.for('xml-persister.tier')]: tierSwitch });
  return Object.assign(persister, { counts });
}

export const general = persisterAt('general');

/** An error as data. Any other exception than ours fails the test. */
export function described(error: unknown) {
  if (!(error instanceof PersistenceError)) throw error;
  const { name, reason, line, column, path } = error;
  return { name, reason, line, column, path };
}

export function outcome<T>(call: () => T): { value?: T; error?: ReturnType<typeof described> } {
  try {
    return { value: call() };
  } catch (error) {
    return { error: described(error) };
  }
}
