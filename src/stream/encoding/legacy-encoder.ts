import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { charsetOf, type Charset } from './charsets.js';
import { createLegacyDecoder } from './legacy-decoder.js';

/**
 * A CDATA section, a comment, a processing instruction, a tag or a declaration up to its `>`, or text. A DOCTYPE ends
 * at the first `<` of its internal subset.
 */
const NODES = /<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->|<\?[^]*?\?>|<(?:[^"'<>]+|"[^"]*"|'[^']*')*|[^<]+/g;

const QUOTED = /"[^"]*"|'[^']*'/g;

/** The markup other than tags in whose quotes a reference is recognized. https://www.w3.org/TR/xml-stylesheet/ */
const TAKES_REFERENCES = /^<(\?xml-|!ENTITY(?![^"']*\s(SYSTEM|PUBLIC)\s)|!ATTLIST)/;

/** The characters that some charset lacks or makes ambiguous: `\`, `~`, and all from U+007F on. */
const DOUBTFUL = /[^\0-[\]-}]/gu;

/** One character that is neither ASCII, a control, nor for private use. */
const ENCODABLE = /^[^\0-\x9f\ue000-\uf8ff]$/u;

/** The one- or two-byte code of each character outside ASCII. */
type CodeTable = Map<string, number>;

const tablesByLabel = new Map<string, CodeTable>();

/** Encodes a document in what `label` names, with references for what that lacks. `encoding` is the label's. */
export function encodeLegacy(xml: string, label: string, encoding: string): Uint8Array {
  const name = label.trim().toLowerCase();
  const charset = charsetOf(name, encoding);
  const table = tablesByLabel.get(name) ?? invertDecoder(encoding, charset);
  tablesByLabel.set(name, table);

  const text = withReferences(xml, label, table, charset);
  const bytes = new Uint8Array(2 * text.length);
  let length = 0;
  for (const character of text) {
    const code = character < '\x7f' ? character.charCodeAt(0) : table.get(character)!;
    if (code > 0xff) bytes[length++] = code >> 8;
    bytes[length++] = code & 0xff;
  }
  return bytes.slice(0, length);
}

/** Replaces what the charset lacks with references, and also what is ambiguous where a reference is recognized. */
function withReferences(xml: string, label: string, table: CodeTable, { ambiguous }: Charset): string {
  const isDefined = (character: string): boolean => character < '\x7f' || table.has(character);
  const isSafe = (character: string): boolean => isDefined(character) && !ambiguous?.test(character);
  const escape = (text: string, canStay = isSafe, before = '', after = ''): string =>
    text.replace(DOUBTFUL, (found) => (canStay(found) ? found : `${before}&#${found.codePointAt(0)};${after}`));

  return xml.replace(NODES, (node) => {
    if (node[0] !== '<') return escape(node);
    if (node.startsWith('<![')) return escape(node, isSafe, ']]>', '<![CDATA[');
    const isTag = node[1] !== '!' && node[1] !== '?';
    const markup = isTag || TAKES_REFERENCES.test(node) ? node.replace(QUOTED, (value) => escape(value)) : node;
    const lacking = markup.match(DOUBTFUL)?.find((character) => !isDefined(character));
    if (!lacking) return markup;
    throw new PersistenceError(`${label} lacks ${show(lacking)}, which stands in the markup ${show(node)}`);
  });
}

/** Decodes every code of a charset, since no runtime has an encoder for anything but UTF-8. */
function invertDecoder(encoding: string, { gaps = '', isEuc }: Charset): CodeTable {
  const decode = createLegacyDecoder(encoding);
  const gapRanges = gaps.split(' ').map((range) => range.split('-').map((code) => parseInt(code, 16)));
  const table: CodeTable = new Map();
  const add = (code: number, ...bytes: number[]): void => {
    if (gapRanges.some(([first, last = first]) => code >= first && code <= last)) return;
    const { text, isValid } = decode(Uint8Array.from(bytes), true);
    if (isValid && ENCODABLE.test(text) && !table.has(text)) table.set(text, code);
  };
  const hasTwoBytes = /^(gb|big5|euc|shift_jis)/.test(encoding);
  for (let lead = 0x80; lead <= 0xff; lead++) {
    add(lead, lead);
    if (!hasTwoBytes) continue;
    for (let trail = isEuc ? 0xa1 : 0x40; trail < 0xff; trail++) add((lead << 8) | trail, lead, trail);
  }
  return table;
}
