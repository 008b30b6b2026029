import { LimitError, PersistenceError } from '../errors/errors.js';
import type { Position } from '../errors/position.js';

/** Bounds on what one document may cost. Past one, the result is a `LimitError`. */
export interface Limits {
  /** Nested elements, read or written. Default 1,000. */
  readonly depth: number;
  /** Attributes on one element, namespace declarations included. Default 10,000. */
  readonly attributes: number;
  /** Characters that DTD entities and defaults add to one document. Default 10,000,000. */
  readonly entityExpansion: number;
  /** Characters that `readEach` holds at once. Default 256,000,000. */
  readonly recordSize: number;
}

export const DEFAULT_LIMITS: Limits = { depth: 1e3, attributes: 1e4, entityExpansion: 1e7, recordSize: 256e6 };

/** Checks the limits that were given, and fills in the defaults. */
export function resolveLimits(given?: Partial<Limits>): Limits {
  if (!given) return DEFAULT_LIMITS;
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    const isValid = Object.hasOwn(limits, name) && value >= 0;
    if (!isValid) {
      throw new PersistenceError(`limits.${name} is not a limit, or not a number from 0 up`);
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}

export function limitError(limits: Limits, name: keyof Limits, position?: Position): LimitError {
  return new LimitError(`The document is past the ${name} limit of ${limits[name]}`, {
    hint: `If it is sound, raise the option limits.${name}.`,
    position,
  });
}
