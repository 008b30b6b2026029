import { PersistenceError, XmlSyntaxError, parseXml, type XmlElement } from '../index.js';
import type { Input } from './options.js';
import type { Place } from './warning-log.js';

export interface ParsedInput extends Input {
  readonly root: XmlElement;
  /** For a schema that the generator made, the part of an input that it stands for. */
  readonly madeFor?: Place;
}

/** What may come before the first declaration of a DTD: a comment, a processing instruction or a parameter entity. */
const DTD_PREAMBLE = /\s*(<!--.*?-->|<\?.*?\?>|%[^\s;]+;)/gsy;
const DTD_DECLARATION = /^\s*<!((ELEMENT|ATTLIST|ENTITY|NOTATION)\s|\[\s*(INCLUDE|IGNORE|%))/;

export function parseInput(input: Input): ParsedInput {
  const { name, content, encoding } = input;
  try {
    return { ...input, root: parseXml(content, { name, encoding }) };
  } catch (error) {
    if (!(error instanceof XmlSyntaxError && isDtd(content))) throw error;
    throw new PersistenceError('This is a DTD, but classes are generated from XML Schemas or sample documents', {
      hint: 'Convert it to an XML Schema with a tool such as Trang, or give documents that use it.',
      position: { source: name },
    });
  }
}

/** Whether the content is a list of markup declarations, either bare or in a DOCTYPE that no element follows. */
function isDtd(content: string | Uint8Array): boolean {
  const text = asciiMarkupOf(content).replace(DTD_PREAMBLE, '').trim();
  const isBareDoctype = text.startsWith('<!DOCTYPE') && /\]\s*>$/.test(text);
  return isBareDoctype || DTD_DECLARATION.test(text);
}

/** Decodes well enough to recognise markup: without its byte order mark and zero bytes, UTF-16 reads as ASCII. */
function asciiMarkupOf(content: string | Uint8Array): string {
  return typeof content === 'string' ? content : new TextDecoder().decode(content).replace(/[\0\ufffd]/g, '');
}
