// What an ampersand means in not-quite-XML. One that starts no known reference is only text.
import { characterEntities } from 'character-entities';
import { NAME_TOKEN } from '../../stream/characters.js';
import { sticky } from '../../stream/patterns.js';
import { PREDEFINED_ENTITIES } from '../../stream/reader/references.js';

const DIGITS = '#([xX][\\da-fA-F]+|\\d+)';
const REFERENCE = /* @__PURE__ */ sticky('&(?:', DIGITS, '|(', NAME_TOKEN, '));');
const CHARACTER_REFERENCE = /* @__PURE__ */ sticky('&', DIGITS, ';');

/** What an ampersand starts. */
export interface ForgivingReference {
  /** How many characters it takes up. */
  readonly length: number;
  /** Its text, unless a DTD declares `name`. If there is none, the ampersand is only text. */
  readonly value?: string;
  /** The name of the entity, if it is one that a DTD may declare. */
  readonly name?: string;
}

const BARE_AMPERSAND: ForgivingReference = { length: 1 };

export function referenceAt(text: string, index: number): ForgivingReference {
  REFERENCE.lastIndex = index;
  const [written, digits, name] = REFERENCE.exec(text) ?? [];
  if (!written) return BARE_AMPERSAND;
  const { length } = written;
  if (digits) return characterReference(Number(`0${digits}`), length, text, index);
  if (PREDEFINED_ENTITIES.has(name!)) return { length, value: PREDEFINED_ENTITIES.get(name!) };
  const isHtmlEntity = Object.hasOwn(characterEntities, name!);
  return isHtmlEntity ? { length, value: characterEntities[name!], name } : { length: 1, name };
}

/** Replaces the references in a text that has no DTD. */
export function decodeReferences(text: string): string {
  let decoded = '';
  let start = 0;
  for (let ampersand = text.indexOf('&'); ampersand >= 0; ampersand = text.indexOf('&', start)) {
    const { length, value = '&' } = referenceAt(text, ampersand);
    decoded += text.slice(start, ampersand) + value;
    start = ampersand + length;
  }
  return decoded + text.slice(start);
}

/** Producers that think in UTF-16 write an emoji as two references, one for each surrogate. */
function characterReference(code: number, length: number, text: string, index: number): ForgivingReference {
  if (code === 0 || code > 0x10ffff) return BARE_AMPERSAND;
  if (code < 0xd800 || code > 0xdfff) return { length, value: String.fromCodePoint(code) };
  CHARACTER_REFERENCE.lastIndex = index + length;
  const [nextReference = '', digits = ''] = CHARACTER_REFERENCE.exec(text) ?? [];
  const low = Number(`0${digits}`);
  const isPair = code < 0xdc00 && low >= 0xdc00 && low <= 0xdfff;
  return isPair ? { length: length + nextReference.length, value: String.fromCharCode(code, low) } : BARE_AMPERSAND;
}
