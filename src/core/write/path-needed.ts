import { getField, type Body, type Field, type Member } from '../binding/model.js';

/** An element of a path is written if it holds something, or if one with a later index does. */
export function isPathNeeded({ elementsByName, members }: Body, member: Member, owner: unknown): boolean {
  const [{ name, tag }] = member.elements;
  if (elementsByName.get(tag.localName)!.length === 1) return holdsAnything(member.path!, owner);
  const fromHere = members.slice(members.findIndex(({ field }) => field === member.field));
  return fromHere.some(({ elements, path }) => path && elements[0].name === name && holdsAnything(path, owner));
}

function holdsAnything({ attributes, text, members, anyAttribute }: Body, owner: unknown): boolean {
  const texts = text ? [...attributes, text] : attributes;
  return (
    texts.some(({ field, value }) => value.emptyText !== undefined || isWritten(field, owner, false)) ||
    members.some(({ field, path, repeats }) =>
      path ? holdsAnything(path, owner) : isWritten(field, owner, repeats),
    ) ||
    (anyAttribute !== undefined && isWritten(anyAttribute, owner, true))
  );
}

/** A required field counts, so that its absence is reported. */
function isWritten(field: Field, owner: unknown, repeats: boolean): boolean {
  if (field.required) return true;
  const value = getField(field, owner);
  if (value == null) return value === null && !!field.label.nillable;
  if (!repeats) return true;
  const entries = field.collection!.entriesOf(value) as { size?: number; length?: number } | undefined;
  return (entries?.size ?? entries?.length) !== 0;
}
