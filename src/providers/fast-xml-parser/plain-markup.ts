import type { XmlAttribute } from '../../stream/tree/xml-element.js';

/** fast-xml-parser gathers text a character at a time, at some 30 bytes of heap each, but takes CDATA whole. */
const LONGEST_TEXT = 1000;
/** Pieces of text are joined when there are this many, so that a list of them never outweighs the text. */
const MOST_PIECES = 4096;

/**
 * fast-xml-parser refuses or renames `constructor`, `__proto__` and the like, and cuts a name at U+1680 or U+FEFF.
 * It has nothing against an ASCII name that starts with a dot.
 */
const shield = (name: string): string => `.${encodeURI(name)}`;
export const unshield = (key: string): string => (key.includes('%') ? decodeURI(key.slice(1)) : key.slice(1));

/** fast-xml-parser would turn a carriage return into a line feed. */
const escape = (text: string): string => text.replace(/[&<"\r]/g, (character) => `&#${character.charCodeAt(0)};`);

const toCdata = (text: string): string =>
  `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\r', ']]>&#13;<![CDATA[')}]]>`;

/** Writes the part of XML that fast-xml-parser reads without fault: tags, text, CDATA and nothing else. */
export class PlainMarkup {
  private readonly parts: string[] = [];
  private readonly pieces: string[] = [];

  open(name: string, attributes: readonly XmlAttribute[]): void {
    this.endText();
    const settings = attributes.map(({ name, value }) => ` ${shield(name)}="${escape(value)}"`);
    this.parts.push(['<', shield(name), ...settings, '>'].join(''));
  }

  text(piece: string): void {
    if (piece && this.pieces.push(piece) >= MOST_PIECES) this.endText();
  }

  close(name: string): void {
    this.endText();
    this.parts.push(`</${shield(name)}>`);
  }

  toString(): string {
    return this.parts.join('');
  }

  private endText(): void {
    if (!this.pieces.length) return;
    const text = this.pieces.splice(0).join('');
    this.parts.push(text.length > LONGEST_TEXT ? toCdata(text) : escape(text));
  }
}
