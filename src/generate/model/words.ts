// Turns the names of XML into those of TypeScript.

/** Splits at punctuation and at changes of case: `USAddress` is `US` and `Address`, and `itemIDs` ends in `IDs`. */
function wordsOf(name: string): string[] {
  return name
    .replace(/([\p{Ll}\p{N}])(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu, '$1 $2')
    .split(/[^\p{L}\p{Nd}\p{Mn}\p{Mc}]|\P{ID_Continue}/u)
    .filter(Boolean);
}

const capitalise = (word: string): string => word.toLowerCase().replace(/^./u, (first) => first.toUpperCase());

const legal = (name: string): string => (/^\p{ID_Start}/u.test(name) ? name : `_${name}`);

export function pascalCase(name: string): string {
  return legal(wordsOf(name).map(capitalise).join('') || 'Unnamed');
}

export function camelCase(name: string): string {
  const [first = 'unnamed', ...rest] = wordsOf(name);
  return legal(first.toLowerCase() + rest.map(capitalise).join(''));
}

/** The English plural, near enough. A word that looks plural, or not English, stays as it is. */
export function plural(name: string): string {
  if (/(ss|x|ch|sh)$/.test(name)) return `${name}es`;
  if (/[^aeiou]y$/.test(name)) return name.replace(/y$/, 'ies');
  if (/[cC]hild$/.test(name)) return `${name}ren`;
  return /([^a-z]|s|ed|data|info|information|children)$/i.test(name) ? name : `${name}s`;
}

/** Hands out names, each once. */
export class NamePool {
  private readonly taken: Set<string>;

  constructor(reserved: Iterable<string>) {
    this.taken = new Set(reserved);
  }

  has(name: string): boolean {
    return this.taken.has(name);
  }

  /** The first of the candidates that is free, or else the first with a number after it. */
  take(candidates: readonly string[]): string {
    let name = candidates.find((candidate) => !this.taken.has(candidate));
    for (let count = 2; name === undefined || this.taken.has(name); count++) name = `${candidates[0]}${count}`;
    this.taken.add(name);
    return name;
  }
}
