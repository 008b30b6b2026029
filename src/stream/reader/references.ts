// Character references and the five predefined entities. https://www.w3.org/TR/xml/#sec-references
import { NAME_CHARACTERS, isCharacter, isLocalName } from '../characters.js';
import type { Cursor } from './cursor.js';

export const FORGIVING_HINT =
  'If you cannot mend the document, FastXmlParserProvider from xml-persister/fast-xml-parser reads it.';

export const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

const REFERENCE = new RegExp(`&(?:#(x[\\da-fA-F]+|\\d+)|(${NAME_CHARACTERS}));`, 'y');

/** A reference as written: to a character, or else to an entity. */
export interface Reference {
  readonly length: number;
  readonly character?: string;
  readonly name: string;
}

/** Parses the reference at `index` of `text`. An error is placed at `at` in the cursor's text. */
export function parseReference(cursor: Cursor, text: string, index: number, at: number): Reference {
  REFERENCE.lastIndex = index;
  const [whole, digits, name = ''] = REFERENCE.exec(text) ?? [''];
  if (digits) {
    const code = Number(`0${digits}`);
    if (!isCharacter(code)) cursor.fail(`${whole} refers to a character that XML does not allow`, at);
    return { length: whole.length, character: String.fromCodePoint(code), name };
  }
  if (!PREDEFINED.has(name) && !isLocalName(name)) cursor.fail('A bare "&" must be written &amp;', at, FORGIVING_HINT);
  return { length: whole.length, name };
}
