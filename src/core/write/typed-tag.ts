// The `xsi:type` and the attributes that a simple value, or a `null`, was read with.
import { ROOT_SCOPE } from '../../stream/namespaces.js';
import type { NamespaceDeclaration } from '../../stream/writer/tag.js';
import { declarationsInValues, declareForValues, withOverrides } from '../../stream/writer/value-names.js';
import { writeAttributes } from '../../stream/writer/write-element.js';
import { isAbstractClass, layoutOf } from '../binding/content.js';
import { TYPED_TAGS, type InstanceNotes, type TypedEntry, type TypedTag } from '../binding/instance-notes.js';
import type { ElementBinding, Field } from '../binding/model.js';
import { refuseUnknownEntry, tagsOfEntries } from '../binding/typed-entries.js';
import { loadMember } from '../reflect/load-member.js';
import type { Target } from './target.js';
import { writeTypeName } from './type-name.js';

/** A list that is being written. Among kept content, `Target.entryIndex` does not say how far that has come. */
interface ListProgress {
  readonly entries: readonly unknown[];
  readonly tags: readonly (TypedTag | undefined)[];
  next: number;
}

const listsByTarget = /* @__PURE__ */ new WeakMap<Target, WeakMap<TypedEntry[], ListProgress>>();

/** For the entries of a list, this must be called once for each, in order. */
export function findTypedTag(
  target: Target,
  { field, name, tagged }: ElementBinding,
  value: unknown,
): TypedTag | undefined {
  let tag = (target.owner as InstanceNotes | undefined)?.[TYPED_TAGS]?.get(field.label.field);
  if (Array.isArray(tag)) {
    const isWritten = (entry: { name?: string; value?: unknown }): boolean =>
      tagged ? entry.name === name && Object.is(entry.value ?? null, value) : Object.is(entry ?? null, value);
    tag = advanceTo(progressOf(target, field, tag), isWritten);
  }
  return tag?.elementName === name ? tag : undefined;
}

function progressOf(target: Target, { label: { contact } }: Field, read: TypedEntry[]): ListProgress {
  const lists = listsByTarget.get(target) ?? new WeakMap<TypedEntry[], ListProgress>();
  listsByTarget.set(target, lists);
  if (!lists.has(read)) {
    const held = loadMember(contact, target.owner as object);
    // Any other iterable may be one that can be gone through only once.
    const entries = Array.isArray(held) || held instanceof Set ? [...held] : refuseUnknownEntry('The list', 'an entry');
    lists.set(read, { entries, tags: tagsOfEntries(read, entries), next: 0 });
  }
  return lists.get(read)!;
}

/** Starts again at the end of the list, whose owner may be written twice. */
function advanceTo(list: ListProgress, isWritten: (entry: object) => boolean): TypedTag | undefined {
  const { entries, tags } = list;
  for (let count = 0; count < entries.length; count++) {
    const index = list.next++ % entries.length;
    if (isWritten(entries[index] as object)) return tags[index];
  }
  return undefined;
}

/** What the start tag must be opened with. A type that was named with no prefix is named so again. */
export function declarationsOfTag({ writer }: Target, tag: TypedTag): readonly NamespaceDeclaration[] {
  const { namespace, prefix } = tag.type;
  const forType = prefix === '' ? [{ prefix, uri: namespace }] : [];
  const forAttributes = { prefix: '', uri: tag.scope.defaultNamespace, isRequired: true };
  return withOverrides(
    writer,
    tag.needsDefaultNamespace ? [forAttributes] : forType,
    declarationsInValues({ ...tag, text: undefined }, writer),
  );
}

/** The start tag must be open. */
export function writeTypedTag(target: Target, tag: TypedTag): void {
  declareForValues(target.writer, declarationsInValues({ ...tag, text: undefined }));
  writeTypeName(target, tag.type);
  writeAttributes(target.writer, tag.attributes);
}

/** Opens the element of a `null`, for a field that keeps types or whose class is abstract. */
export function openTypedNil(target: Target, element: ElementBinding): void {
  const tag = findTypedTag(target, element, null) ?? tagOfAnySubclass(element);
  target.writer.open(element.tag, tag && declarationsOfTag(target, tag));
  if (tag) writeTypedTag(target, tag);
}

/** Even a nil element may not have an abstract type. Any subclass that requires no attribute gives the same `null`. */
function tagOfAnySubclass({ name, hierarchy }: ElementBinding): TypedTag | undefined {
  for (const [subclass, { namespace = '', localName, prefix }] of hierarchy?.named ?? []) {
    const content = hierarchy!.contentOf(subclass);
    if (isAbstractClass(content) || layoutOf(content)?.body.attributes.some(({ field }) => field.required)) continue;
    return {
      elementName: name,
      type: { namespace, localName, prefix: prefix || undefined },
      attributes: [],
      scope: ROOT_SCOPE,
    };
  }
  return undefined;
}
