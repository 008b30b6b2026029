import { PersistenceError } from '../../errors/errors.js';
import { forbiddenReason, isCharacter } from '../characters.js';
import { tryPack, type PackedMarkup } from './packed.js';

interface Escape {
  readonly reference: string;
  readonly packed: PackedMarkup;
}

/** For each ASCII code: its escape, `undefined` if it is written as it is, or `null` if XML forbids it. */
export type EscapeTable = (Escape | null | undefined)[];

export interface EscapeTables {
  readonly text: EscapeTable;
  readonly attribute: EscapeTable;
  /** For markup and CDATA sections, whose characters are only checked. */
  readonly none: EscapeTable;
}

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
export const BLOCK_LENGTH = 2048;

let tables: EscapeTables | undefined;

/** The tables are built on first use, which keeps start-up short. */
export function escapeTables(): EscapeTables {
  tables ??= { text: buildTable('&<>\r'), attribute: buildTable('&<>"\t\n\r'), none: buildTable('') };
  return tables;
}

function buildTable(escapedCharacters: string): EscapeTable {
  return Array.from({ length: 128 }, (_, code) => {
    const character = String.fromCharCode(code);
    if (!escapedCharacters.includes(character)) return isCharacter(code) ? undefined : null;
    const reference = REFERENCES[character];
    return { reference, packed: tryPack(reference)! };
  });
}

export function failForbidden(code: number): never {
  throw new PersistenceError(forbiddenReason(code), { hint: 'Remove it, or bind the value as a Uint8Array.' });
}
