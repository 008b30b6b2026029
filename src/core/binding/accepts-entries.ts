// What tells apart the alternatives of a union of lists or of maps: their entries.
import type { Entries } from './collections.js';
import type { Content, Layout } from './model.js';

/** Whether a value is of the content's type. */
export type Accepts = (content: Content, value: unknown) => boolean;

/** For the layout of a wrapper. */
export function acceptsEntries({ body }: Layout, entries: Entries, accepts: Accepts): boolean {
  // An iterator would be used up by looking.
  if (!Array.isArray(entries) && !('size' in entries)) return false;
  const [{ elements }] = body.members;
  const fits = (entry: unknown): boolean =>
    elements.some(({ tagged, name, content }) =>
      tagged ? Object(entry).name === name : entry == null || accepts(content, entry),
    );
  return [...(entries as unknown[])].every(fits);
}

/** For the layout of a map's entry. */
export function acceptsPair({ body }: Layout, pair: unknown[], accepts: Accepts): boolean {
  const { attributes, text, members } = body;
  const parts = [...attributes, ...(text ? [text] : []), ...members.flatMap(({ elements }) => elements)];
  return parts.every((part) => {
    const item = pair[part.field.key as number];
    return item == null || accepts('content' in part ? part.content : part.value, item);
  });
}
