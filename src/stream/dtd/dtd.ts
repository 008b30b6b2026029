import { TERMINATORS, normaliseLineEnds } from '../characters.js';
import type { Cursor } from '../reader/cursor.js';
import { FORGIVING_HINT, PREDEFINED_ENTITIES, parseReference } from '../reader/references.js';

export interface Entity {
  /** The replacement text. An external entity has none. */
  readonly text?: string;
  /** Its length with all references in it expanded. It is `NaN` while being measured, which reveals recursion. */
  expandedLength?: number;
}

/** What an ATTLIST says of one element's attributes. */
export interface AttributeList {
  /** Whether each declared attribute has a type other than CDATA, whose spaces collapse. */
  readonly isTokenised: Map<string, boolean>;
  readonly defaults: Map<string, string>;
}

/** An entity reference, with its name in group 1, or the opener of markup in which an ampersand is only text. */
const REFERENCE_OR_OPENER = /&([^#;&<\s]+);|<!\[CDATA\[|<!--|<\?/g;

/** Holds what the internal subset declares, and expands it within the limits. */
export class Dtd {
  readonly entities = new Map<string, Entity>();
  readonly attributeLists = new Map<string, AttributeList>();
  /** Whether the DOCTYPE names an external subset, which is never read. */
  hasExternalSubset = false;
  /** How many characters the DTD has added to the document so far. */
  private expansion = 0;

  /** A copy with the same declarations, which has expanded nothing yet. */
  withFreshCount(): Dtd {
    return Object.assign(new Dtd(), this, { expansion: 0 });
  }

  /** Counts characters that the DTD adds to the document, against the `entityExpansion` limit. */
  countExpansion(cursor: Cursor, length: number, offset: number): void {
    this.expansion += length;
    if (this.expansion > cursor.limits.entityExpansion) cursor.failLimit('entityExpansion', offset);
  }

  /**
   * The replacement text for the reference at `offset`. An outermost reference is counted with all the references nested
   * in it, so that an entity bomb is refused before any of it is built.
   */
  replacementText(cursor: Cursor, name: string, offset: number, isOutermost: boolean): string {
    const entity = this.entities.get(name);
    if (!entity) {
      const reason = this.hasExternalSubset
        ? 'could only be declared in an external DTD, which is never opened'
        : 'is not declared';
      cursor.fail(`The entity &${name}; ${reason}`, offset, FORGIVING_HINT);
    }
    if (entity.text === undefined) cursor.fail(`The entity &${name}; is external, and is never opened`, offset);
    if (isOutermost) this.countExpansion(cursor, this.measure(cursor, name, offset, 0), offset);
    return entity.text;
  }

  /**
   * Expands the references and normalises the white space in the value that begins at `offset`. `depth` counts the
   * entities that `raw` is nested in. https://www.w3.org/TR/xml/#AVNormalize
   */
  normaliseAttributeValue(cursor: Cursor, raw: string, offset: number, depth = 0): string {
    if (depth > cursor.limits.depth) cursor.failLimit('depth', offset);
    const isOutermost = depth === 0;
    // A fault inside an entity is reported at the reference.
    const offsetOf = (index: number): number => (isOutermost ? offset + index : offset);
    const less = raw.indexOf('<');
    if (less >= 0) cursor.fail('A "<" in an attribute value must be written &lt;', offsetOf(less));

    const isDocumentText = isOutermost && !cursor.entities.length;
    const normaliseSpace = (text: string): string =>
      (isDocumentText ? normaliseLineEnds(text) : text).replace(/[\t\n\r]/g, ' ');
    let value = '';
    let start = 0;
    for (let ampersand = raw.indexOf('&'); ampersand >= 0; ampersand = raw.indexOf('&', start)) {
      const referenceOffset = offsetOf(ampersand);
      const { length, character, name } = parseReference(cursor, raw, ampersand, referenceOffset);
      let expanded = character ?? PREDEFINED_ENTITIES.get(name);
      if (expanded === undefined) {
        const replacement = this.replacementText(cursor, name, referenceOffset, isOutermost);
        expanded = this.normaliseAttributeValue(cursor, replacement, referenceOffset, depth + 1);
      }
      value += normaliseSpace(raw.slice(start, ampersand));
      value += expanded;
      start = ampersand + length;
    }
    return value + normaliseSpace(raw.slice(start));
  }

  /** The length of an entity once it is fully expanded. */
  private measure(cursor: Cursor, name: string, offset: number, depth: number): number {
    const entity = this.entities.get(name);
    if (entity?.text === undefined) return 0;
    if (Number.isNaN(entity.expandedLength)) cursor.fail(`The entity &${name}; refers to itself`, offset);
    if (entity.expandedLength !== undefined) return entity.expandedLength;
    if (depth >= cursor.limits.depth) cursor.failLimit('depth', offset);

    entity.expandedLength = NaN;
    const { text } = entity;
    let length = text.length;
    // Each level of the recursion needs its own `lastIndex`.
    const pattern = new RegExp(REFERENCE_OR_OPENER);
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const [markup, nestedName] = match;
      if (nestedName) {
        length += this.measure(cursor, nestedName, offset, depth + 1);
      } else {
        const end = text.indexOf(TERMINATORS[markup.at(-1)!], pattern.lastIndex);
        pattern.lastIndex = end < 0 ? text.length : end + 1;
      }
    }
    entity.expandedLength = length;
    return length;
  }
}

/** The further normalisation of an attribute whose declared type is not CDATA. */
export function collapseSpaces(value: string): string {
  return value.replace(/ +/g, ' ').replace(/^ | $/g, '');
}
