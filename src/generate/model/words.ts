// Turns XML names into TypeScript identifiers.

const LOWER_THEN_UPPER = /([\p{Ll}\p{N}])(\p{Lu})/gu;
/** The end of an acronym that a capitalised word follows. A lone `s` is the acronym's plural, and no new word. */
const ACRONYM_THEN_WORD = /(\p{Lu})(\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu;
const SEPARATOR = /[^\p{L}\p{Nd}\p{Mn}\p{Mc}]|\P{ID_Continue}/u;

/** Splits at punctuation and at changes of case: `USAddress` is `US` and `Address`, and `itemIDs` ends in `IDs`. */
function wordsOf(name: string): string[] {
  const spaced = name.replace(LOWER_THEN_UPPER, '$1 $2').replace(ACRONYM_THEN_WORD, '$1 $2');
  return spaced.split(SEPARATOR).filter(Boolean);
}

export const upperFirst = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase());

const capitalise = (word: string): string => upperFirst(word.toLowerCase());

/** Two underscores start the names of a compiler's helpers, and `__proto__`. */
export const isIdentifier = (name: string): boolean => /^(?!__)[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);

const withLegalStart = (name: string): string => (/^\p{ID_Start}/u.test(name) ? name : `_${name}`);

export function pascalCase(name: string): string {
  return withLegalStart(wordsOf(name).map(capitalise).join('') || 'Unnamed');
}

export function camelCase(name: string): string {
  const [first = 'unnamed', ...rest] = wordsOf(name);
  return withLegalStart(first.toLowerCase() + rest.map(capitalise).join(''));
}

/** An approximate English plural. A word that looks plural, uncountable or not English is unchanged. */
export function plural(name: string): string {
  if (/(ss|x|ch|sh)$/.test(name)) return `${name}es`;
  if (/[^aeiou]y$/.test(name)) return name.replace(/y$/, 'ies');
  if (/[cC]hild$/.test(name)) return `${name}ren`;
  return /([^a-z]|s|ed|data|info|information|children)$/i.test(name) ? name : `${name}s`;
}

/** The names in one scope. Each can be taken only once. */
export class NamePool {
  private readonly taken: Set<string>;

  constructor(reserved: Iterable<string>) {
    this.taken = new Set(reserved);
  }

  has(name: string): boolean {
    return this.taken.has(name);
  }

  /** Takes the first candidate that is free, or else the first with a number after it. */
  take(candidates: readonly string[]): string {
    const name = candidates.find((candidate) => !this.taken.has(candidate)) ?? this.numbered(candidates[0]);
    this.taken.add(name);
    return name;
  }

  private numbered(name: string): string {
    let number = 2;
    while (this.taken.has(`${name}${number}`)) number++;
    return `${name}${number}`;
  }
}
