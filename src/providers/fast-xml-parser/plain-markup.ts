import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import { TextBuffer } from './text-buffer.js';

/** fast-xml-parser gathers text a character at a time, at some 30 bytes of heap each. */
const LONGEST_VALUE = 1000;
/** It would take these for markup, or turn them into line feeds. */
const SPECIAL_IN_VALUE = /[&<"\r]/;
/** It refuses or renames `prototype`, `__proto__`, `toString` and the like, and cuts a name at U+1680 or U+FEFF. */
const isSafeName = (name: string): boolean => !(name in Object.prototype || /^prototype$|\s/.test(name));

/**
 * Writes the part of XML that fast-xml-parser reads without fault: tags and short, plain text. Any other name or value
 * is set aside, and a numbered stand-in takes its place. Unlike escaping, that never makes a document grow.
 */
export class PlainMarkup {
  private readonly markup = new TextBuffer();
  private readonly pendingText = new TextBuffer();
  private readonly aside: string[] = [];

  open(name: string, attributes: readonly XmlAttribute[]): void {
    this.endText();
    const settings = attributes.map(({ name, value }) => ` ${this.name(name)}="${this.value(value)}"`);
    this.markup.add(`<${this.name(name)}${settings.join('')}>`);
  }

  text(piece: string): void {
    this.pendingText.add(piece);
  }

  close(name: string): void {
    this.endText();
    this.markup.add(`</${this.name(name)}>`);
  }

  /** The document, which is given only once. */
  take(): string {
    return this.markup.take();
  }

  /** Puts back what was set aside, in a name or value that fast-xml-parser has read. */
  restore(text: string): string {
    return text[0] === '&' ? this.aside[Number(text.slice(1))] : text;
  }

  private endText(): void {
    this.markup.add(this.value(this.pendingText.take()));
  }

  private name(name: string): string {
    return isSafeName(name) ? name : this.setAside(name);
  }

  private value(value: string): string {
    return value.length > LONGEST_VALUE || SPECIAL_IN_VALUE.test(value) ? this.setAside(value) : value;
  }

  private setAside(text: string): string {
    return `&${this.aside.push(text) - 1}`;
  }
}
