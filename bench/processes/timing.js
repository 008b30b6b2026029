export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const geometricMean = (values) => values.reduce((product, value) => product * value, 1) ** (1 / values.length);

/** The mean milliseconds of a pass, repeated for at least `leastMs` so that it pays for its garbage collection. */
export function timePasses(pass, leastMs) {
  const start = performance.now();
  for (let passes = 1; ; passes++) {
    pass();
    const elapsed = performance.now() - start;
    if (elapsed >= leastMs) return elapsed / passes;
  }
}

/**
 * Takes two timings turn about, so that a slow spell of the machine falls on both, and gives the medians. After three
 * rounds it also stops once `budgetMs` is spent.
 */
export async function alternate(timeSubject, timeBase, rounds, budgetMs = Infinity) {
  const end = performance.now() + budgetMs;
  const pairs = [];
  while (pairs.length < rounds && (pairs.length < 3 || performance.now() < end)) {
    pairs.push({ base: await timeBase(), subject: await timeSubject() });
  }
  return {
    ms: median(pairs.map(({ subject }) => subject)),
    baseMs: median(pairs.map(({ base }) => base)),
    ratio: median(pairs.map(({ subject, base }) => subject / base)),
    extraMs: median(pairs.map(({ subject, base }) => subject - base)),
  };
}
