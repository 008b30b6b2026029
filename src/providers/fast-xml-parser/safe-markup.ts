import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import { StringBuilder } from './string-builder.js';

/** fast-xml-parser gathers text a character at a time, at some 30 bytes of heap each. */
const MAX_VALUE_LENGTH = 1000;
/** fast-xml-parser would take these for markup, or turn them into line feeds. */
const SPECIAL_IN_VALUE = /[&<"\r]/;

/** fast-xml-parser refuses or renames `prototype`, `__proto__`, `toString` and the like, and ends a name at U+1680 or U+FEFF. */
function isSafeName(name: string): boolean {
  return !(name in Object.prototype) && !/^prototype$|\s/.test(name);
}

/**
 * Writes the part of XML that fast-xml-parser reads without fault: tags and short, plain text. Any other name or value
 * is replaced by a numbered placeholder, such as `&7`. Unlike escaping, that never makes a document grow.
 */
export class SafeMarkup {
  private readonly markup = new StringBuilder();
  private readonly pendingText = new StringBuilder();
  /** What each placeholder stands for. */
  private readonly originals: string[] = [];

  open(name: string, attributes: readonly XmlAttribute[]): void {
    this.flushText();
    const written = attributes.map(({ name, value }) => ` ${this.safeName(name)}="${this.safeValue(value)}"`);
    this.markup.add(`<${this.safeName(name)}${written.join('')}>`);
  }

  text(piece: string): void {
    this.pendingText.add(piece);
  }

  close(name: string): void {
    this.flushText();
    this.markup.add(`</${this.safeName(name)}>`);
  }

  /** Returns the document. It can be called only once. */
  take(): string {
    return this.markup.take();
  }

  /** The original of a name or value that fast-xml-parser has read, which may be a placeholder. */
  restore(text: string): string {
    return text[0] === '&' ? this.originals[Number(text.slice(1))] : text;
  }

  private flushText(): void {
    this.markup.add(this.safeValue(this.pendingText.take()));
  }

  private safeName(name: string): string {
    return isSafeName(name) ? name : this.placeholderFor(name);
  }

  private safeValue(value: string): string {
    return value.length > MAX_VALUE_LENGTH || SPECIAL_IN_VALUE.test(value) ? this.placeholderFor(value) : value;
  }

  private placeholderFor(text: string): string {
    const index = this.originals.length;
    this.originals.push(text);
    return `&${index}`;
  }
}
