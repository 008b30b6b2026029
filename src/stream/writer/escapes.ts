import { PersistenceError } from '../../errors/errors.js';
import { forbiddenReason, isCharacter } from '../characters.js';
import { pack, type Packed } from './packed.js';

interface Escape {
  readonly reference: string;
  readonly packed: Packed;
}

/** For each ASCII code: nothing if it is written as it is, else its escape, or `null` if XML forbids it. */
export type Escapes = (Escape | null | undefined)[];

const REFERENCES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

/** Text is escaped in blocks of this many code units, each of which may become six. */
export const BLOCK = 2048;

export function escapesOf(special: string): Escapes {
  return Array.from({ length: 128 }, (_, code) => {
    const character = String.fromCharCode(code);
    if (special.includes(character)) return { reference: REFERENCES[character], packed: pack(REFERENCES[character]) };
    return isCharacter(code) ? undefined : null;
  });
}

export function refuse(code: number): never {
  throw new PersistenceError(forbiddenReason(code), { hint: 'Remove it, or bind the value as a Uint8Array.' });
}
