import { AMPERSAND, LESS, LINE_FEED, PLAIN_TEXT, RETURN } from '../characters.js';
import type { Cursor } from './cursor.js';
import { PREDEFINED, parseReference } from './references.js';

/** One scan checks the characters of a whole text, and `indexOf`, which is quicker still, then finds its references. */
const RUN = new RegExp(`${PLAIN_TEXT.replace('&', '')}*`, 'y');

/** Where any reference may be an entity's, at which reading stops, a scan past it would be made again and again. */
const RUN_TO_REFERENCE = new RegExp(`&?${PLAIN_TEXT}*`, 'y');

/** A string built by `+` is a tree of its pieces, which takes several times the memory of the text until it is read. */
const MOST_PIECES = 1024;

function flatten(text: string): string {
  text.charCodeAt(0);
  return text;
}

/**
 * Reads text, with its character references and predefined entities, up to markup or a reference to another entity.
 * https://www.w3.org/TR/xml/#syntax
 */
export function readCharacterData(cursor: Cursor, hasEntities: boolean): string {
  const { text } = cursor;
  const pattern = hasEntities ? RUN_TO_REFERENCE : RUN;
  let done = '';
  let value = '';
  let pieces = 0;
  for (let { pos } = cursor; ; ) {
    pattern.lastIndex = pos;
    pattern.test(text);
    const run = text.slice(pos, pattern.lastIndex);
    let from = 0;
    for (let at; (at = run.indexOf('&', from)) >= 0; ) {
      let character = commonReference(run, at);
      let length = character === '&' ? 5 : character === '"' ? 6 : 4;
      value += run.slice(from, at);
      if (character === undefined) {
        const reference = parseReference(cursor, text, pos + at, pos + at);
        ({ length, character = PREDEFINED.get(reference.name) } = reference);
        cursor.pos = pos + at;
        if (character === undefined) return done + value;
      }
      value += character;
      from = at + length;
      if (++pieces % MOST_PIECES === 0) [done, value] = [done + flatten(value), ''];
    }
    value += from === 0 ? run : run.slice(from);
    pos += run.length;

    const code = pos < text.length ? text.charCodeAt(pos) : LESS;
    if (code === LESS) {
      cursor.pos = pos;
      return pieces === 0 ? value : done + flatten(value);
    }
    if (code === RETURN && !cursor.entities.length) {
      if (text.charCodeAt(++pos) !== LINE_FEED) value += '\n';
    } else if (code !== AMPERSAND) {
      if (text.startsWith(']]>', pos)) cursor.fail('"]]>" in text must be written ]]&gt;', pos);
      const character = cursor.checked(String.fromCodePoint(text.codePointAt(pos)!), pos);
      value += character;
      pos += character.length;
    }
    if (++pieces % MOST_PIECES === 0) [done, value] = [done + flatten(value), ''];
  }
}

/** Knows `&lt;`, `&gt;`, `&amp;` and `&quot;` by their codes, which saves a pattern and a look-up for each. */
function commonReference(text: string, at: number): string | undefined {
  if (at + 4 > text.length) return undefined;
  const three = text.charCodeAt(at + 1) * 2 ** 32 + text.charCodeAt(at + 2) * 2 ** 16 + text.charCodeAt(at + 3);
  if (three === 0x6c_0074_003b) return '<';
  if (three === 0x67_0074_003b) return '>';
  if (three === 0x61_006d_0070) return text[at + 4] === ';' ? '&' : undefined;
  return three === 0x71_0075_006f && text[at + 4] === 't' && text[at + 5] === ';' ? '"' : undefined;
}
