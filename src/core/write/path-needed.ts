import { getField, type Body, type Field, type Member } from '../binding/model.js';

/** An element of a path is written if it holds something, or if a later index does. */
export function isPathNeeded({ nodesByName, members }: Body, member: Member, owner: unknown): boolean {
  const siblings = nodesByName.get(member.nodes[0].tag.localName)!;
  if (siblings.length === 1) return holdsAnything(member.path!, owner);
  const later = members
    .slice(members.findIndex(({ field }) => field === member.field))
    .filter(({ nodes }) => nodes[0].name === member.nodes[0].name);
  return later.some(({ path }) => path && holdsAnything(path, owner));
}

/** A required field counts, so that its absence is reported. */
function holdsAnything({ attributes, text, members, anyAttribute }: Body, owner: unknown): boolean {
  const holds = (field: Field, repeats?: boolean): boolean => {
    const value = getField(field, owner);
    if (field.required || value == null) return field.required || (value === null && !!field.label.nillable);
    const { size, length } = (repeats ? (field.collection!.entriesOf(value) ?? {}) : {}) as {
      size?: number;
      length?: number;
    };
    return (size ?? length) !== 0;
  };
  return (
    [...attributes, ...(text ? [text] : [])].some(({ field, scalar }) => scalar.empty !== undefined || holds(field)) ||
    members.some(({ field, path, repeats }) => (path ? holdsAnything(path, owner) : holds(field, repeats))) ||
    (!!anyAttribute && holds(anyAttribute, true))
  );
}
