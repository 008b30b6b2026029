// xmlbuilder2 escapes an ampersand only if it does not look like a reference. So the text `&amp;` in one of its nodes
// means "&", and to mean "&amp;" it must be `&amp;amp;`.
import { isCharacter } from '../../stream/characters.js';
import { PREDEFINED_ENTITIES } from '../../stream/reader/references.js';

const AMPERSAND_LIKE_REFERENCE = /&(?=[A-Za-z]+;|#\d+;)/g;
const REFERENCE = /&(?:([a-z]+)|#(\d+));/g;

/** What a node must hold for xmlbuilder2 to write this text. */
export function escapeAmpersands(text: string): string {
  return text.replace(AMPERSAND_LIKE_REFERENCE, '&amp;');
}

/** The text that a node stands for once xmlbuilder2 has written it. */
export function unescapeAmpersands(nodeValue: string): string {
  return nodeValue.replace(REFERENCE, (written, name: string | undefined, digits: string) => {
    if (name) return PREDEFINED_ENTITIES.get(name) ?? written;
    return isCharacter(Number(digits)) ? String.fromCodePoint(Number(digits)) : written;
  });
}
