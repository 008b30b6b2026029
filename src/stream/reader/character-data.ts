import { AMPERSAND, LESS, LINE_FEED, PLAIN_TEXT, RETURN } from '../characters.js';
import type { Cursor } from './cursor.js';
import { PREDEFINED, parseReference } from './references.js';

const PLAIN_RUN = new RegExp(`${PLAIN_TEXT}*`, 'y');

/**
 * Reads text, with its character references and predefined entities, up to markup or a reference to another entity.
 * https://www.w3.org/TR/xml/#syntax
 */
export function readCharacterData(cursor: Cursor): string {
  const { text } = cursor;
  let value = '';
  let from = cursor.pos;
  let pos = from;
  for (;;) {
    PLAIN_RUN.lastIndex = pos;
    PLAIN_RUN.test(text);
    pos = PLAIN_RUN.lastIndex;
    const code = pos < text.length ? text.charCodeAt(pos) : LESS;
    if (code === LESS) break;
    if (code === AMPERSAND) {
      const { length, name, character = PREDEFINED.get(name) } = parseReference(cursor, text, pos, pos);
      if (character === undefined) break;
      value += text.slice(from, pos) + character;
      from = pos += length;
    } else if (code === RETURN && !cursor.entities.length) {
      value += text.charCodeAt(pos + 1) === LINE_FEED ? text.slice(from, pos) : `${text.slice(from, pos)}\n`;
      from = ++pos;
    } else if (text.startsWith(']]>', pos)) {
      cursor.fail('"]]>" in text must be written ]]&gt;', pos);
    } else {
      pos += cursor.checked(String.fromCodePoint(text.codePointAt(pos)!), pos).length;
    }
  }
  cursor.pos = pos;
  return value + text.slice(from, pos);
}
