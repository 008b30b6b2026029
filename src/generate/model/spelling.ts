// The two ways to spell an identifier. A phrase is one or more names, with spaces between them.
import { camelCase, isIdentifier, pascalCase, plural, upperFirst } from './words.js';

export interface Spelling {
  ofType(phrase: string): string;
  ofField(phrase: string): string;
  /** For a field that holds several of what the phrase names. */
  ofList(phrase: string): string;
  /** Whether the identifier for the phrase must be the phrase itself, if that is free. */
  keeps(phrase: string): boolean;
}

/** Joins the names as they are spelled. One that is no identifier is converted. */
function join(phrase: string, convert: (name: string) => string): string {
  const [first, ...rest] = phrase.split(' ').map((name) => (isIdentifier(name) ? name : convert(name)));
  return first + rest.map(upperFirst).join('');
}

export const SPELLINGS: Record<'camel' | 'schema', Spelling> = {
  camel: {
    ofType: pascalCase,
    ofField: camelCase,
    ofList: (phrase) => plural(camelCase(phrase)),
    keeps: () => false,
  },
  schema: {
    ofType: (phrase) => join(phrase, pascalCase),
    ofField: (phrase) => join(phrase, camelCase),
    ofList: (phrase) => join(phrase, camelCase),
    keeps: isIdentifier,
  },
};
