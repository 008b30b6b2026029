import { PersistenceError } from '../../index.js';
import { keyOf, type Name } from './model.js';

/** The candidates that the `root` option names. */
export function pickRoots<T>(wanted: readonly string[], candidates: readonly T[], nameOf: (one: T) => Name): T[] {
  const picked = wanted.flatMap((name) => {
    const found = candidates.filter((one) => [nameOf(one).localName, keyOf(nameOf(one))].includes(name));
    if (found.length) return found;
    const known = [...new Set(candidates.map((one) => nameOf(one).localName))];
    const near = known.filter((other) => other.toLowerCase() === name.toLowerCase());
    const shown = near.length ? near : [...known.slice(0, 10), ...(known.length > 10 ? ['…'] : [])];
    throw new PersistenceError(`No element ${name} can be a root`, {
      hint: shown.length ? `Choose from: ${shown.join(', ')}` : undefined,
    });
  });
  return [...new Set(picked)];
}
