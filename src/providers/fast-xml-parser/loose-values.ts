// Text and attribute values in not-quite-XML, with the entities that the document declares.
import { normaliseLineEnds } from '../../stream/characters.js';
import type { Dtd } from '../../stream/dtd/dtd.js';
import type { Cursor } from '../../stream/reader/cursor.js';
import { referenceAt, type LooseReference } from './loose-references.js';
import { TextBuffer } from './text-buffer.js';

/** Line ends are normalised in the document, but not in an entity, where a character reference put them. */
export function literalText(cursor: Cursor, text: string): string {
  return cursor.entities.length ? text : normaliseLineEnds(text);
}

/**
 * The name of the entity, if the reference is for the DTD to expand or refuse. An unknown name is not taken as text
 * where an external DTD might declare it.
 */
function entityOf({ name, value }: LooseReference, dtd: Dtd): string | undefined {
  return name && (dtd.entities.has(name) || (dtd.hasUnread && value === undefined)) ? name : undefined;
}

/** Reads a value in quotes, in which a `<` stands for itself. https://www.w3.org/TR/xml/#AVNormalize */
export function readAttributeValue(cursor: Cursor, dtd: Dtd): string {
  const start = cursor.pos + 1;
  const raw = cursor.readQuoted();
  const spaced = (text: string): string => text && literalText(cursor, text).replace(/[\t\n\r]/g, ' ');
  if (!raw.includes('&')) return spaced(raw);

  // The cursor keeps the stack of entities, so that no nesting of them can overflow the call stack.
  const { pos: end, entities } = cursor;
  const level = entities.length;
  const value = new TextBuffer();
  cursor.pos = start;
  for (;;) {
    const isOutermost = entities.length === level;
    const [text, base] = isOutermost ? [raw, start] : [cursor.text, 0];
    const index = text.indexOf('&', cursor.pos - base);
    value.add(spaced(text.slice(cursor.pos - base, index < 0 ? undefined : index)));
    if (index >= 0) {
      cursor.pos = base + index;
      value.add(readReference(cursor, dtd, isOutermost) ?? '');
    } else if (isOutermost) {
      cursor.pos = end;
      return value.take();
    } else {
      cursor.leave();
    }
  }
}

/** Reads what stands at an ampersand. For a declared entity it gives nothing, and the cursor turns to its text. */
export function readReference(cursor: Cursor, dtd: Dtd, isOutermost: boolean): string | undefined {
  const { text, pos } = cursor;
  const reference = referenceAt(text, pos);
  const name = entityOf(reference, dtd);
  if (!name) {
    cursor.pos += reference.length;
    return reference.value ?? '&';
  }
  const replacement = dtd.replacement(cursor, name, pos, isOutermost);
  cursor.pos += `&${name};`.length;
  cursor.enter(replacement, pos);
  return undefined;
}
