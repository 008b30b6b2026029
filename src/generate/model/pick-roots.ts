import { PersistenceError } from '../../index.js';
import { expandedName, type Name } from './model.js';

const MAX_SUGGESTIONS = 10;

/** The candidates that the `root` option names, by local name, by expanded name, or all of them by `*`. */
export function pickRoots<T>(requested: readonly string[], candidates: readonly T[], nameOf: (root: T) => Name): T[] {
  const picked = requested.flatMap((request) => {
    if (request === '*') return candidates;
    const matches = candidates.filter((candidate) => isMatch(nameOf(candidate), request));
    if (matches.length) return matches;
    throw new PersistenceError(`No element ${request} can be a root`, {
      hint: hintFor(request, candidates.map(nameOf)),
    });
  });
  return [...new Set(picked)];
}

function isMatch(name: Name, request: string): boolean {
  return request === name.localName || request === expandedName(name);
}

/** Suggests the names that differ from the request only in case, or else the first few. */
function hintFor(request: string, names: readonly Name[]): string | undefined {
  const localNames = [...new Set(names.map(({ localName }) => localName))];
  if (!localNames.length) return undefined;
  const similar = localNames.filter((name) => name.toLowerCase() === request.toLowerCase());
  if (similar.length) return `Choose from: ${similar.join(', ')}`;
  const ellipsis = localNames.length > MAX_SUGGESTIONS ? ', …' : '';
  return `Choose from: ${localNames.slice(0, MAX_SUGGESTIONS).join(', ')}${ellipsis}`;
}
