// Character references and the five predefined entities. https://www.w3.org/TR/xml/#sec-references
import {
  AMPERSAND,
  GREATER,
  LESS,
  NAME_TOKEN,
  QUOTE,
  SEMICOLON,
  flatten,
  isCharacter,
  isLocalName,
} from '../characters.js';
import { sticky } from '../patterns.js';
import type { Cursor } from './cursor.js';

export const FORGIVING_HINT =
  'If you cannot mend the document, FastXmlParserProvider from xml-persister/fast-xml-parser reads it.';

export const PREDEFINED_ENTITIES: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
]);

/** Group 1 is the number of a character, and group 2 the name of an entity. */
const REFERENCE = /* @__PURE__ */ sticky('&(?:#(x[\\da-fA-F]+|\\d+)|(', NAME_TOKEN, '));');

/** The length of `&lt;` and of `&#9;`. */
const MIN_REFERENCE_LENGTH = 4;

// The first two letters of `lt`, `gt`, `amp` and `quot`, as two code units in one number.
const LETTERS_LT = 0x6c_0074;
const LETTERS_GT = 0x67_0074;
const LETTERS_AM = 0x61_006d;
const LETTERS_QU = 0x71_0075;
const LETTER_O = 0x6f;
const LETTER_P = 0x70;

/** A text that is joined from pieces is flattened after this many, to bound its memory. See {@link flatten}. */
export const MAX_UNFLATTENED_PIECES = 1024;

/** A character reference or an entity reference. */
export interface Reference {
  /** Its length as written, or 0 if the ampersand starts no reference. */
  readonly length: number;
  /** What a character reference stands for, if XML allows that character. */
  readonly character?: string;
  /** The name of the entity, or `''` in a character reference. */
  readonly name: string;
}

function matchReference(text: string, index: number): Reference {
  REFERENCE.lastIndex = index;
  const match = REFERENCE.exec(text) ?? [''];
  const digits = match[1];
  // With a zero in front, `x41` becomes a hexadecimal literal and `65` stays decimal.
  const code = digits ? Number(`0${digits}`) : 0;
  return {
    length: match[0].length,
    character: isCharacter(code) ? String.fromCodePoint(code) : undefined,
    name: match[2] ?? '',
  };
}

/** Parses the reference at `index` of `text`. An error is reported at `errorOffset` in the cursor's text. */
export function parseReference(cursor: Cursor, text: string, index: number, errorOffset: number): Reference {
  const reference = matchReference(text, index);
  const { length, character, name } = reference;
  if (character || PREDEFINED_ENTITIES.has(name) || isLocalName(name)) return reference;
  if (length && !name) {
    cursor.fail(`${text.slice(index, index + length)} refers to a character that XML does not allow`, errorOffset);
  }
  cursor.fail('A bare "&" must be written &amp;', errorOffset, FORGIVING_HINT);
}

/** The code point that the reference at `index` stands for. Returns -1 unless it is a legal character or a predefined entity. */
export function codePointOfReference(text: string, index: number): number {
  if (index + MIN_REFERENCE_LENGTH > text.length) return -1;
  // The commonest entities are recognised by their code units, which saves a match and a look-up for each.
  const firstTwo = (text.charCodeAt(index + 1) << 16) | text.charCodeAt(index + 2);
  const third = text.charCodeAt(index + 3);
  if (firstTwo === LETTERS_LT && third === SEMICOLON) return LESS;
  if (firstTwo === LETTERS_GT && third === SEMICOLON) return GREATER;
  if (firstTwo === LETTERS_AM && third === LETTER_P && text[index + 4] === ';') return AMPERSAND;
  if (firstTwo === LETTERS_QU && third === LETTER_O && text[index + 4] === 't' && text[index + 5] === ';') return QUOTE;
  const { name, character } = matchReference(text, index);
  return (character ?? PREDEFINED_ENTITIES.get(name))?.codePointAt(0) ?? -1;
}

/** Replaces character references and predefined entities. Returns `undefined` if any ampersand starts something else. */
export function expandReferences(text: string): string | undefined {
  let flattened = '';
  let value = '';
  let start = 0;
  for (let pieceCount = 1; ; pieceCount++) {
    const ampersand = text.indexOf('&', start);
    if (ampersand < 0) break;
    const code = codePointOfReference(text, ampersand);
    if (code < 0) return undefined;
    value += text.slice(start, ampersand);
    value += code > 0xffff ? String.fromCodePoint(code) : String.fromCharCode(code);
    start = ampersand + MIN_REFERENCE_LENGTH;
    while (text.charCodeAt(start - 1) !== SEMICOLON) start++;
    if (pieceCount % MAX_UNFLATTENED_PIECES === 0) {
      flattened += flatten(value);
      value = '';
    }
  }
  return start === 0 ? text : flattened + flatten(value + text.slice(start));
}
