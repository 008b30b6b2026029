// What an ampersand means in not-quite-XML. One that starts no known reference stands for itself.
import { decodeHTMLStrict } from 'entities/decode';
import { NAME_CHARACTERS } from '../../stream/characters.js';
import { PREDEFINED } from '../../stream/reader/references.js';

const DIGITS = '#([xX][\\da-fA-F]+|\\d+)';
const REFERENCE = new RegExp(`&(?:${DIGITS}|(${NAME_CHARACTERS}));`, 'y');
const CHARACTER_REFERENCE = new RegExp(`&${DIGITS};`, 'y');

/** What stands at an ampersand. */
export interface LooseReference {
  readonly length: number;
  /** Its meaning, unless a DTD gives `name` another. With none, the ampersand is only an ampersand. */
  readonly value?: string;
  /** Of the entity, if it is one that a DTD may declare. */
  readonly name?: string;
}

const BARE: LooseReference = { length: 1 };

export function referenceAt(text: string, index: number): LooseReference {
  REFERENCE.lastIndex = index;
  const [written, digits, name] = REFERENCE.exec(text) ?? [];
  if (!written) return BARE;
  const { length } = written;
  if (digits) return characterReference(Number(`0${digits}`), length, text, index);
  if (PREDEFINED.has(name!)) return { length, value: PREDEFINED.get(name!) };
  const value = decodeHTMLStrict(written);
  return value === written ? { length: 1, name } : { length, value, name };
}

/** Replaces the references in a text that has no DTD. */
export function decodeReferences(text: string): string {
  let decoded = '';
  let from = 0;
  for (let index; (index = text.indexOf('&', from)) >= 0;) {
    const { length, value = '&' } = referenceAt(text, index);
    decoded += text.slice(from, index) + value;
    from = index + length;
  }
  return decoded + text.slice(from);
}

/** Producers that think in UTF-16 write an emoji as two references, one for each surrogate. */
function characterReference(code: number, length: number, text: string, index: number): LooseReference {
  if (code === 0 || code > 0x10ffff) return BARE;
  if (code < 0xd800 || code > 0xdfff) return { length, value: String.fromCodePoint(code) };
  CHARACTER_REFERENCE.lastIndex = index + length;
  const [next = '', digits = ''] = CHARACTER_REFERENCE.exec(text) ?? [];
  const low = Number(`0${digits}`);
  const isPair = code < 0xdc00 && low >= 0xdc00 && low <= 0xdfff;
  return isPair ? { length: length + next.length, value: String.fromCharCode(code, low) } : BARE;
}
