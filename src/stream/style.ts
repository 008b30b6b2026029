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

/** Acronyms, words and numbers, cut where Simple XML cuts them. As a literal, it would slow every start-up. */
const WORDS = '(\\p{Lu}{2,}$|\\p{Lu}+(?=\\p{Lu}))|\\p{L}(?:(?!\\p{Lu})\\p{L})*|\\p{Nd}+';

/** Respells the first letter of each word, but not of an acronym. */
function words(name: string, isUpper: (index: number) => boolean): string[] {
  return [...name.matchAll(new RegExp(WORDS, 'gu'))].map(([word, acronym], index) =>
    acronym ? word : word.replace(/./u, (first) => (isUpper(index) ? first.toUpperCase() : first.toLowerCase())),
  );
}

function override(names: Readonly<Record<string, string>> | undefined, name: string): string | undefined {
  return names && Object.hasOwn(names, name) ? names[name] : undefined;
}

/** Spells `hostName` as `host-name`. */
export class HyphenStyle implements Style {
  constructor(private readonly overrides: StyleOverrides = {}) {}

  element(name: string): string {
    return override(this.overrides.elements, name) ?? words(name, () => false).join('-');
  }

  attribute(name: string): string {
    return override(this.overrides.attributes, name) ?? words(name, () => false).join('-');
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
    return override(elements, name) ?? words(name, (index) => index > 0 || upperElements).join('');
  }

  attribute(name: string): string {
    const { attributes, upperAttributes = false } = this.options;
    return override(attributes, name) ?? words(name, (index) => index > 0 || upperAttributes).join('');
  }
}
