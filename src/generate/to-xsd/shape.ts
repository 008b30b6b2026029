// What one complex type describes. Path elements of one name must have one type, so their bodies are merged.
import type { AttributeBinding, Body, Field, Member, TextBinding } from '../../core/binding/model.js';
import type { Tag } from '../../stream/writer/tag.js';

export interface Shape {
  readonly attributes: readonly AttributeBinding[];
  readonly anyAttribute: Field | undefined;
  readonly text: TextBinding | undefined;
  readonly children: readonly (Member | PathShape)[];
  readonly isMixed: boolean;
  /** The bodies that it stands for. If there are several, nothing in it is required. */
  readonly bodies: readonly Body[];
}

export interface PathShape extends Shape {
  readonly tag: Tag;
}

export const isPathShape = (child: Member | PathShape): child is PathShape => 'tag' in child;

/** Fields for which `includes` is false are left out, and so is a path that holds no others. */
export function shapeOf(bodies: readonly Body[], includes: (field: Field) => boolean = () => true): Shape {
  const isIncluded = ({ field }: { field: Field }): boolean => includes(field);
  const members = bodies.flatMap((body) => body.members);
  const attributes = bodies.flatMap((body) => body.attributes).filter(isIncluded);
  const children = firstOfEachName(members, tagOf).flatMap((member): (Member | PathShape)[] => {
    if (!member.path) return isIncluded(member) ? [member] : [];
    const tag = tagOf(member);
    const paths = members.flatMap((other) => (other.path && keyOf(tagOf(other)) === keyOf(tag) ? other.path : []));
    const shape = { ...shapeOf(paths, includes), tag };
    return isEmpty(shape) ? [] : [shape];
  });
  return {
    attributes: firstOfEachName(attributes, ({ tag }) => tag),
    anyAttribute: bodies.flatMap(({ anyAttribute }) => anyAttribute ?? []).find(includes),
    text: bodies.flatMap(({ text }) => text ?? []).findLast(isIncluded),
    children,
    isMixed: bodies.some(({ mixed }) => mixed && includes(mixed)),
    bodies,
  };
}

/** The type of `stop[1]` has to allow what `stop[2]` holds. A version can be required of writing, but not of reading. */
export function isRequired({ bodies }: Shape, { required, label }: Field): boolean {
  return bodies.length === 1 && (label.kind === 'version' ? label.required : required);
}

export function holdsRequired({ attributes, text, children }: Shape): boolean {
  const isNeeded = (item: TextBinding | Member | PathShape): boolean =>
    'field' in item ? item.field.required : holdsRequired(item);
  return [...attributes, ...(text ? [text] : []), ...children].some(isNeeded);
}

export function holdsOnlyAttributes({ text, children }: Shape): boolean {
  return !text && children.every((child) => isPathShape(child) && holdsOnlyAttributes(child));
}

function isEmpty({ attributes, anyAttribute, text, children }: Shape): boolean {
  return attributes.length === 0 && !anyAttribute && !text && children.length === 0;
}

const tagOf = ({ elements }: Member): Tag => elements[0].tag;

const keyOf = ({ localName, namespace }: Tag): string => `${localName} ${namespace}`;

/** The key and the value of a map's entry may share a name, and both stay. */
function firstOfEachName<Item extends { field: Field; path?: Body }>(items: Item[], tag: (item: Item) => Tag): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => {
    const key = keyOf(tag(item));
    const isRepeated = seen.has(key) && (item.field.isStored || item.path !== undefined);
    seen.add(key);
    return !isRepeated;
  });
}
