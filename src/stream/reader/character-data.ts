import { AMPERSAND, LESS, LINE_FEED, PLAIN_TEXT, RETURN, flatten, runWithout } from '../characters.js';
import type { Cursor } from './cursor.js';
import { MOST_PIECES, expandReferences, parseReference } from './references.js';

const WHOLE_RUN = new RegExp(runWithout('<\\]', '\\t\\n'), 'y');

/** Reading stops at an entity, so a scan past one would be made again and again. */
const ONE_REFERENCE = new RegExp(`&?${PLAIN_TEXT}`, 'y');

/**
 * Reads text, with its character references and predefined entities, up to markup or a reference to another entity.
 * https://www.w3.org/TR/xml/#syntax
 */
export function readCharacterData(cursor: Cursor, hasEntities: boolean): string {
  const { text } = cursor;
  let pattern = hasEntities ? ONE_REFERENCE : WHOLE_RUN;
  let { pos } = cursor;
  let done = '';
  let value = '';
  let count = 1;
  for (; ; count++) {
    pattern.lastIndex = pos;
    pattern.test(text);
    const run = expandReferences(text.slice(pos, pattern.lastIndex));
    if (run === undefined) {
      if (pattern === ONE_REFERENCE && parseReference(cursor, text, pos, pos)) break;
      pattern = ONE_REFERENCE;
      continue;
    }
    value += run;
    pos = pattern.lastIndex;

    const code = pos < text.length ? text.charCodeAt(pos) : LESS;
    if (code === LESS) break;
    if (code === RETURN && !cursor.entities.length) {
      if (text.charCodeAt(++pos) !== LINE_FEED) value += '\n';
    } else if (code !== AMPERSAND) {
      if (text.startsWith(']]>', pos)) cursor.fail('"]]>" in text must be written ]]&gt;', pos);
      const character = cursor.checked(String.fromCodePoint(text.codePointAt(pos)!), pos);
      value += character;
      pos += character.length;
    }
    if (count % MOST_PIECES === 0) [done, value] = [done + flatten(value), ''];
  }
  cursor.pos = pos;
  return count === 1 ? value : done + flatten(value);
}
