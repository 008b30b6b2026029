import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { findForbidden } from '../../stream/characters.js';
import { failForbidden } from '../../stream/writer/escapes.js';

/** The characters that an encoding has. */
export interface Repertoire {
  readonly label: string;
  has(character: string): boolean;
}

const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};

/** The characters that some encoding lacks: `\`, `~`, and all from U+007F on. */
const DOUBTFUL = /[^\0-[\]-}]/gu;

/** Spells new text for one document. */
export class Escaper {
  constructor(
    private readonly lineEnd: string,
    /** Absent if the document can hold any character. */
    private readonly repertoire: Repertoire | undefined,
  ) {}

  text(value: string): string {
    return this.fit(checked(value).replace(/[&<>\r]/g, referenceTo)).replaceAll('\n', this.lineEnd);
  }

  attributeValue(value: string, quote: string): string {
    const special = quote === '"' ? /[&<>"\t\n\r]/g : /[&<>'\t\n\r]/g;
    return this.fit(checked(value).replace(special, referenceTo));
  }

  /** A section can hold neither `]]>` nor a reference, so it is broken off for those. */
  cdata(value: string): string {
    const outside = (character: string): string => `]]>${referenceTo(character)}<![CDATA[`;
    const content = checked(value).replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\r', outside);
    return `<![CDATA[${this.fit(content, outside).replaceAll('\n', this.lineEnd)}]]>`;
  }

  /** A name or a comment, in which no reference can stand. */
  literal(text: string): string {
    return this.fit(text, (character) => {
      throw new PersistenceError(`${this.repertoire!.label} lacks ${show(character)}, which stands in ${show(text)}`, {
        hint: 'Convert the document to UTF-8 first.',
      });
    });
  }

  private fit(text: string, replace = referenceTo): string {
    const { repertoire } = this;
    return repertoire ? text.replace(DOUBTFUL, (found) => (repertoire.has(found) ? found : replace(found))) : text;
  }
}

function referenceTo(character: string): string {
  return REFERENCES[character] ?? `&#${character.codePointAt(0)};`;
}

export function checked(text: string): string {
  const index = findForbidden(text);
  return index < 0 ? text : failForbidden(text.charCodeAt(index));
}
