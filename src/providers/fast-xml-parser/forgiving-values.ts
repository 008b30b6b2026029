// Text and attribute values in not-quite-XML, with the entities that the document declares.
import { normaliseLineEnds } from '../../stream/characters.js';
import type { Dtd } from '../../stream/dtd/dtd.js';
import type { Cursor } from '../../stream/reader/cursor.js';
import { referenceAt, type ForgivingReference } from './forgiving-references.js';
import { StringBuilder } from './string-builder.js';

/** Line ends are normalised in the document, but not in an entity, where a character reference put them. */
export function normaliseDocumentText(cursor: Cursor, text: string): string {
  return cursor.entities.length ? text : normaliseLineEnds(text);
}

/**
 * The name of the entity, if the reference is for the DTD to expand or refuse. An unknown name is not taken as text
 * where an external DTD might declare it.
 */
function dtdEntityName({ name, value }: ForgivingReference, dtd: Dtd): string | undefined {
  if (!name) return undefined;
  const mayBeExternal = dtd.hasExternalSubset && value === undefined;
  return dtd.entities.has(name) || mayBeExternal ? name : undefined;
}

/** Reads a value in quotes, in which a `<` is only text. https://www.w3.org/TR/xml/#AVNormalize */
export function readAttributeValue(cursor: Cursor, dtd: Dtd): string {
  const start = cursor.pos + 1;
  const raw = cursor.readQuoted();
  const normaliseSpace = (text: string): string =>
    text && normaliseDocumentText(cursor, text).replace(/[\t\n\r]/g, ' ');
  if (!raw.includes('&')) return normaliseSpace(raw);

  // The cursor keeps the stack of entities, so that no nesting of them can overflow the call stack.
  const { pos: end, entities } = cursor;
  const outerEntityCount = entities.length;
  const value = new StringBuilder();
  cursor.pos = start;
  for (;;) {
    const isOutermost = entities.length === outerEntityCount;
    const text = isOutermost ? raw : cursor.text;
    const textOffset = isOutermost ? start : 0;
    const index = cursor.pos - textOffset;
    const ampersand = text.indexOf('&', index);
    value.add(normaliseSpace(text.slice(index, ampersand < 0 ? text.length : ampersand)));
    if (ampersand >= 0) {
      cursor.pos = textOffset + ampersand;
      value.add(readReference(cursor, dtd, isOutermost) ?? '');
    } else if (isOutermost) {
      cursor.pos = end;
      return value.take();
    } else {
      cursor.leaveEntity();
    }
  }
}

/** Reads what an ampersand starts. For a declared entity it returns `undefined`, and the cursor enters the entity. */
export function readReference(cursor: Cursor, dtd: Dtd, isOutermost: boolean): string | undefined {
  const { text, pos } = cursor;
  const reference = referenceAt(text, pos);
  const name = dtdEntityName(reference, dtd);
  if (!name) {
    cursor.pos += reference.length;
    return reference.value ?? '&';
  }
  const replacement = dtd.replacementText(cursor, name, pos, isOutermost);
  cursor.pos += `&${name};`.length;
  cursor.enterEntity(replacement, pos);
  return undefined;
}
