import { CLOSERS, normaliseLineEnds } from '../characters.js';
import type { Cursor } from '../reader/cursor.js';
import { FORGIVING_HINT, PREDEFINED, parseReference } from '../reader/references.js';

export interface Entity {
  /** The replacement text. An external entity has none. */
  readonly text?: string;
  /** Its length with all references in it expanded; `NaN` while that is being worked out. */
  size?: number;
}

/** What an ATTLIST says of one element's attributes. */
export interface AttributeList {
  /** Whether each declared attribute has a type other than CDATA, whose spaces collapse. */
  readonly tokenised: Map<string, boolean>;
  readonly defaults: Map<string, string>;
}

/** The starts of references, and of the markup inside which an ampersand starts none. */
const NESTED = /&([^#;&<\s]+);|<!\[CDATA\[|<!--|<\?/g;

/** What the internal subset declares, and the expansion of it within the limits. */
export class Dtd {
  readonly entities = new Map<string, Entity>();
  readonly attributeLists = new Map<string, AttributeList>();
  /** Whether the document names declarations that lie outside it. */
  hasUnread = false;
  private expanded = 0;

  /** A copy with its own count of expanded characters. */
  again(): Dtd {
    return Object.assign(new Dtd(), this, { expanded: 0 });
  }

  /** Counts characters that the DTD adds to the document. */
  charge(cursor: Cursor, characters: number, at: number): void {
    if ((this.expanded += characters) > cursor.limits.entityExpansion) cursor.exceed('entityExpansion', at);
  }

  /** An outermost reference pays at once for all that it leads to, so that a bomb is refused before it is built. */
  replacement(cursor: Cursor, name: string, at: number, isOutermost: boolean): string {
    const entity = this.entities.get(name);
    if (!entity) {
      const reason = this.hasUnread
        ? 'could only be declared in an external DTD, which is never opened'
        : 'is not declared';
      cursor.fail(`The entity &${name}; ${reason}`, at, FORGIVING_HINT);
    }
    if (entity.text === undefined) cursor.fail(`The entity &${name}; is external, and is never opened`, at);
    if (isOutermost) this.charge(cursor, this.sizeOf(cursor, name, at, 0), at);
    return entity.text;
  }

  /** Expands and normalises the value that begins at `at`. https://www.w3.org/TR/xml/#AVNormalize */
  attributeValue(cursor: Cursor, raw: string, at: number, depth = 0): string {
    if (depth > cursor.limits.depth) cursor.exceed('depth', at);
    const isEntity = depth > 0;
    const less = raw.indexOf('<');
    if (less >= 0) cursor.fail('A "<" in an attribute value must be written &lt;', isEntity ? at : at + less);
    const isDocument = !isEntity && !cursor.entities.length;
    const spaces = (text: string): string => (isDocument ? normaliseLineEnds(text) : text).replace(/[\t\n\r]/g, ' ');
    let value = '';
    let from = 0;
    for (let index; (index = raw.indexOf('&', from)) >= 0;) {
      const place = isEntity ? at : at + index;
      const { length, character, name } = parseReference(cursor, raw, index, place);
      value += spaces(raw.slice(from, index));
      value +=
        character ??
        PREDEFINED.get(name) ??
        this.attributeValue(cursor, this.replacement(cursor, name, place, !isEntity), place, depth + 1);
      from = index + length;
    }
    return value + spaces(raw.slice(from));
  }

  private sizeOf(cursor: Cursor, name: string, at: number, depth: number): number {
    const entity = this.entities.get(name);
    if (entity?.text === undefined) return 0;
    if (Number.isNaN(entity.size)) cursor.fail(`The entity &${name}; refers to itself`, at);
    if (entity.size !== undefined) return entity.size;
    if (depth >= cursor.limits.depth) cursor.exceed('depth', at);
    entity.size = NaN;
    const { text } = entity;
    let size = text.length;
    for (let pattern = new RegExp(NESTED), match; (match = pattern.exec(text));) {
      if (match[1]) size += this.sizeOf(cursor, match[1], at, depth + 1);
      else pattern.lastIndex = text.indexOf(CLOSERS[match[0].at(-1)!], pattern.lastIndex) + 1 || text.length;
    }
    return (entity.size = size);
  }
}

/** The further normalisation of an attribute whose declared type is not CDATA. */
export function collapseSpaces(value: string): string {
  return value.replace(/ +/g, ' ').replace(/^ | $/g, '');
}
