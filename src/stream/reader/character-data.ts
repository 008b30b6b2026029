import { AMPERSAND, LESS, LINE_FEED, RETURN, flatten } from '../characters.js';
import { PLAIN_TEXT, runWithout, sticky } from '../patterns.js';
import type { Cursor } from './cursor.js';
import { MAX_UNFLATTENED_PIECES, expandReferences, parseReference } from './references.js';

/** Text with any number of references in it. */
const WHOLE_RUN = /* @__PURE__ */ sticky(/* @__PURE__ */ runWithout('<\\]', '\\t\\n'));

/**
 * Text with at most one reference, at its start. Reading stops at each entity of a DTD, so `WHOLE_RUN` would scan the
 * rest of the text once for each of them.
 */
const ONE_REFERENCE = /* @__PURE__ */ sticky('&?', PLAIN_TEXT);

/**
 * Reads text, with its character references and predefined entities, up to markup or a reference to another entity.
 * https://www.w3.org/TR/xml/#syntax
 */
export function readCharacterData(cursor: Cursor, hasEntities: boolean): string {
  const { text } = cursor;
  let pattern = hasEntities ? ONE_REFERENCE : WHOLE_RUN;
  let { pos } = cursor;
  let flattened = '';
  let value = '';
  let pieceCount = 1;
  for (; ; pieceCount++) {
    pattern.lastIndex = pos;
    pattern.test(text);
    const run = expandReferences(text.slice(pos, pattern.lastIndex));
    if (run === undefined) {
      if (pattern === ONE_REFERENCE) {
        // This throws unless the ampersand starts an entity reference, which the caller expands.
        parseReference(cursor, text, pos, pos);
        break;
      }
      pattern = ONE_REFERENCE;
      continue;
    }
    value += run;
    pos = pattern.lastIndex;

    const code = pos < text.length ? text.charCodeAt(pos) : LESS;
    if (code === LESS) break;
    if (code === RETURN && !cursor.entities.length) {
      pos++;
      if (text.charCodeAt(pos) !== LINE_FEED) value += '\n';
    } else if (code !== AMPERSAND) {
      if (text.startsWith(']]>', pos)) cursor.fail('"]]>" in text must be written ]]&gt;', pos);
      const character = cursor.checkCharacters(String.fromCodePoint(text.codePointAt(pos)!), pos);
      value += character;
      pos += character.length;
    }
    if (pieceCount % MAX_UNFLATTENED_PIECES === 0) {
      flattened += flatten(value);
      value = '';
    }
  }
  cursor.pos = pos;
  return pieceCount === 1 ? value : flattened + flatten(value);
}
