/** Turns a declared name into the name in the document. It is given local names, never prefixes. */
export interface Style {
  element(name: string): string;
  attribute(name: string): string;
}

/** Names that a style spells as given here, and not by its rule. */
export interface StyleOverrides {
  readonly elements?: Readonly<Record<string, string>>;
  readonly attributes?: Readonly<Record<string, string>>;
}

/**
 * The source of a pattern for an acronym (group 1), a word or a number, which splits a name where Simple XML does.
 * A regular expression literal with Unicode properties would slow every start-up.
 */
const WORD = '(\\p{Lu}{2,}$|\\p{Lu}+(?=\\p{Lu}))|\\p{L}(?:(?!\\p{Lu})\\p{L})*|\\p{Nd}+';

/** Splits a name into words, and sets the case of each word's first letter. An acronym stays as it is. */
function splitWords(name: string, isCapitalised: (index: number) => boolean): string[] {
  const matches = [...name.matchAll(new RegExp(WORD, 'gu'))];
  return matches.map(([word, acronym], index) => {
    if (acronym) return word;
    return word.replace(/./u, (first) => (isCapitalised(index) ? first.toUpperCase() : first.toLowerCase()));
  });
}

function hyphenate(name: string): string {
  return splitWords(name, () => false).join('-');
}

function camelCase(name: string, startsWithCapital: boolean): string {
  return splitWords(name, (index) => index > 0 || startsWithCapital).join('');
}

function findOverride(overrides: Readonly<Record<string, string>> | undefined, name: string): string | undefined {
  return overrides && Object.hasOwn(overrides, name) ? overrides[name] : undefined;
}

/** Spells `hostName` as `host-name`. */
export class HyphenStyle implements Style {
  constructor(private readonly overrides: StyleOverrides = {}) {}

  element(name: string): string {
    return findOverride(this.overrides.elements, name) ?? hyphenate(name);
  }

  attribute(name: string): string {
    return findOverride(this.overrides.attributes, name) ?? hyphenate(name);
  }
}

/** The options of {@link CamelCaseStyle}. */
export interface CamelCaseOptions extends StyleOverrides {
  /** Whether elements start with a capital. Default `true`. */
  readonly upperElements?: boolean;
  /** Whether attributes start with a capital. Default `false`. */
  readonly upperAttributes?: boolean;
}

/** Spells `host-name` as `HostName` for an element, and as `hostName` for an attribute. */
export class CamelCaseStyle implements Style {
  constructor(private readonly options: CamelCaseOptions = {}) {}

  element(name: string): string {
    const { elements, upperElements = true } = this.options;
    return findOverride(elements, name) ?? camelCase(name, upperElements);
  }

  attribute(name: string): string {
    const { attributes, upperAttributes = false } = this.options;
    return findOverride(attributes, name) ?? camelCase(name, upperAttributes);
  }
}
