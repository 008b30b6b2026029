import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { Decoder } from './decoder.js';
import { canonicalEncoding } from './detect.js';

/** Markup, in which no reference may stand outside quotes, and the text between. Values have `>` escaped. */
const NODES = /<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->|<[^>]*>|[^<]+/g;
const MULTI_BYTE = /^(gb|big5|euc|shift_jis)/;

const tables = new Map<string, Map<string, number[]>>();

/** Encodes a document. A character that the encoding lacks becomes a character reference. */
export function encode(xml: string, label: string): Uint8Array {
  const encoding = canonicalEncoding(label);
  if (!encoding || encoding === 'iso-2022-jp') throw new PersistenceError(`Cannot write the encoding ${label}`);
  if (encoding === 'utf-8') return new TextEncoder().encode(xml);
  if (encoding.startsWith('utf-16')) {
    const view = new DataView(new ArrayBuffer(2 * xml.length + 2));
    for (let i = -1; i < xml.length; i++) {
      view.setUint16(2 * i + 2, i < 0 ? 0xfeff : xml.charCodeAt(i), encoding === 'utf-16le');
    }
    return new Uint8Array(view.buffer);
  }
  const table = tableOf(label.toLowerCase(), encoding);
  const text = xml.replace(NODES, (node) => withReferences(node, table, label));
  const bytes = new Uint8Array(2 * text.length);
  let length = 0;
  for (const character of text) {
    if (character < '\x7f') bytes[length++] = character.charCodeAt(0);
    else for (const byte of table.get(character)!) bytes[length++] = byte;
  }
  return bytes.slice(0, length);
}

function withReferences(node: string, table: Map<string, number[]>, label: string): string {
  const replace = (text: string, by: (reference: string, character: string) => string): string =>
    text.replace(/[^\0-\x7e]/gu, (found) => (table.has(found) ? found : by(`&#${found.codePointAt(0)};`, found)));
  const refer = (text: string): string => replace(text, (reference) => reference);
  if (node[0] !== '<') return refer(node);
  if (node[2] === '[') return replace(node, (reference) => `]]>${reference}<![CDATA[`);
  return replace(node.replace(/"[^"]*"/g, refer), (_, character) => {
    throw new PersistenceError(`${label} lacks ${show(character)}, which stands in the markup ${show(node)}`);
  });
}

/** Inverts the platform's decoder, as no platform has an encoder for anything but UTF-8. */
function tableOf(label: string, encoding: string): Map<string, number[]> {
  let table = tables.get(label);
  if (table) return table;
  table = new Map();
  // TextDecoder takes some labels for a superset, whose additions other parsers would misread.
  const first = encoding.startsWith('windows-') && !/^(windows|cp1)/.test(label) ? 0xa0 : 0x80;
  const isEuc = /^(gb_?2312|euc)/.test(label);
  const decoder = new Decoder({ encoding });
  decoder.decode(Uint8Array.of(0x3e), true);
  const add = (...bytes: number[]): void => {
    decoder.isFaulty = false;
    const character = decoder.decode(Uint8Array.from(bytes), true);
    if (!decoder.isFaulty && /^[^\0-\x9f\ue000-\uf8ff]$/u.test(character) && !table.has(character))
      table.set(character, bytes);
  };
  for (let lead = isEuc ? 0xa1 : first; lead <= 0xff; lead++) {
    add(lead);
    if (MULTI_BYTE.test(encoding)) for (let trail = isEuc ? 0xa1 : 0x40; trail < 0xff; trail++) add(lead, trail);
  }
  tables.set(label, table);
  return table;
}

/** Makes a prolog start with an XML declaration of the encoding, which defaults to the one that it declares. */
export function withDeclaration(given = '', wanted?: string): { prolog: string; encoding: string } {
  const [declaration = '', settings = ''] = /^<\?xml\s([^]*?)\?>/.exec(given) ?? [];
  const setting = (name: string): string | undefined => new RegExp(`${name}\\s*=\\s*.([^"']+)`).exec(settings)?.[1];
  const encoding = wanted ?? setting('encoding') ?? 'UTF-8';
  // Other parsers know few of the aliases that TextDecoder does. A byte-order mark tells the two UTF-16s apart.
  const label = encoding.replace(/^utf-?(8|16).*/i, 'UTF-$1').replace(/^latin1$/i, 'ISO-8859-1');
  const standalone = setting('standalone') ? ` standalone="${setting('standalone')}"` : '';
  return {
    prolog: `<?xml version="1.0" encoding="${label}"${standalone}?>${given.slice(declaration.length)}`,
    encoding,
  };
}
