import { END, TEXT } from '../../stream/reader/xml-reader.js';
import type { Source } from './source.js';
import { reportElement } from './unknown.js';

/** Reads the text of an element that has no fields for children, up to its end tag. */
export function readText(source: Source, strict: boolean, title: string): string {
  const { reader } = source;
  let text = '';
  for (let token; (token = reader.next()) !== END;) {
    if (token === TEXT) text += reader.text;
    else reportElement(source, strict, title);
  }
  return text;
}
