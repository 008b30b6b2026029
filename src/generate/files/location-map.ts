import { decodePercentEscapes, isFolder } from './paths.js';

/** The `map` option: local files for locations and namespaces, and local folders for the starts of locations. */
export class LocationMap {
  private readonly targets: ReadonlyMap<string, string>;
  /** The keys that lead to folders, longest first. */
  private readonly prefixes: readonly string[];
  private readonly matchedKeys = new Set<string>();

  constructor(map: Readonly<Record<string, string>> = {}) {
    this.targets = new Map(Object.entries(map));
    this.prefixes = Object.keys(map)
      .filter((key) => isFolder(map[key]))
      .sort((a, b) => b.length - a.length);
  }

  /** The file that is given for exactly this location or namespace. */
  fileFor(key: string): string | undefined {
    const target = this.targets.get(key);
    if (target === undefined || isFolder(target)) return undefined;
    this.matchedKeys.add(key);
    return target;
  }

  /** The location, with its longest mapped prefix replaced by that prefix's folder. */
  rewrite(location: string): string | undefined {
    const matches = this.prefixes.filter((prefix) => location.startsWith(prefix));
    if (!matches.length) return undefined;
    for (const prefix of matches) this.matchedKeys.add(prefix);
    const [longest] = matches;
    const rest = location.slice(longest.length).replace(/^\//, '');
    return this.targets.get(longest) + decodePercentEscapes(rest);
  }

  unmatchedKeys(): string[] {
    return [...this.targets.keys()].filter((key) => !this.matchedKeys.has(key));
  }
}
