// Character references and the five predefined entities. https://www.w3.org/TR/xml/#sec-references
import {
  AMPERSAND,
  GREATER,
  LESS,
  NAME_CHARACTERS,
  QUOTE,
  SEMICOLON,
  flatten,
  isCharacter,
  isLocalName,
} from '../characters.js';
import type { Cursor } from './cursor.js';

export const FORGIVING_HINT =
  'If you cannot mend the document, FastXmlParserProvider from xml-persister/fast-xml-parser reads it.';

export const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

const REFERENCE = new RegExp(`&(?:#(x[\\da-fA-F]+|\\d+)|(${NAME_CHARACTERS}));`, 'y');

/** Pairs of letters, as two codes in one number. */
const [LT, GT, AM, QU] = [0x6c_0074, 0x67_0074, 0x61_006d, 0x71_0075];

/** How many pieces of a text are joined before they are flattened. */
export const MOST_PIECES = 1024;

/** A reference as written: to a character, or else to an entity. */
export interface Reference {
  readonly length: number;
  readonly character?: string;
  readonly name: string;
}

/** Gives a length of 0 for what is no reference, and neither a character nor a name for an illegal character. */
function matchReference(text: string, index: number): Reference {
  REFERENCE.lastIndex = index;
  const match = REFERENCE.exec(text) ?? [''];
  const code = match[1] ? Number(`0${match[1]}`) : 0;
  return {
    length: match[0].length,
    character: isCharacter(code) ? String.fromCodePoint(code) : undefined,
    name: match[2] ?? '',
  };
}

/** Parses the reference at `index` of `text`. An error is placed at `at` in the cursor's text. */
export function parseReference(cursor: Cursor, text: string, index: number, at: number): Reference {
  const reference = matchReference(text, index);
  const { length, character, name } = reference;
  if (character || PREDEFINED.has(name) || isLocalName(name)) return reference;
  if (length && !name)
    cursor.fail(`${text.slice(index, index + length)} refers to a character that XML does not allow`, at);
  cursor.fail('A bare "&" must be written &amp;', at, FORGIVING_HINT);
}

/** The code point of the reference at `at`, which ends at the next semicolon. Gives -1 unless it is a legal character or a predefined entity. */
export function referredCode(text: string, at: number): number {
  if (at + 4 > text.length) return -1;
  // The commonest are known by their codes, which saves a pattern and a look-up for each.
  const two = (text.charCodeAt(at + 1) << 16) | text.charCodeAt(at + 2);
  const third = text.charCodeAt(at + 3);
  if ((two === LT || two === GT) && third === SEMICOLON) return two === LT ? LESS : GREATER;
  if (two === AM && third === 0x70 && text[at + 4] === ';') return AMPERSAND;
  if (two === QU && third === 0x6f && text[at + 4] === 't' && text[at + 5] === ';') return QUOTE;
  const { name, character = PREDEFINED.get(name) } = matchReference(text, at);
  return character?.codePointAt(0) ?? -1;
}

/** Replaces character references and predefined entities. Gives `undefined` if any ampersand starts something else. */
export function expandReferences(text: string): string | undefined {
  let done = '';
  let value = '';
  let from = 0;
  for (let at, count = 1; (at = text.indexOf('&', from)) >= 0; count++) {
    const code = referredCode(text, at);
    if (code < 0) return undefined;
    value += text.slice(from, at);
    value += code > 0xffff ? String.fromCodePoint(code) : String.fromCharCode(code);
    for (from = at + 4; text.charCodeAt(from - 1) !== SEMICOLON;) from++;
    if (count % MOST_PIECES === 0) [done, value] = [done + flatten(value), ''];
  }
  return from === 0 ? text : done + flatten(value + text.slice(from));
}
