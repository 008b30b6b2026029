// What holds of an element's content, whether it is being read or written.
import { isXmlElement } from '../../stream/tree/xml-element.js';
import type { Body, CompositeContent, Content, EntryContent, Layout, WrapperContent } from './model.js';
import { acceptsValue } from './value-binding.js';

export function isComposite(content: Content): content is CompositeContent {
  return content.kind === 'object' || content.kind === 'wrapper' || content.kind === 'entry';
}

/** The fields of the content, if it has any. */
export function layoutOf(content: CompositeContent): Layout;
export function layoutOf(content: Content): Layout | undefined;
export function layoutOf(content: Content): Layout | undefined {
  if (content.kind === 'object') return content.binding.layout;
  return isComposite(content) ? content.layout : undefined;
}

/** Whether the element has a {@link DocumentOrder}, because its class keeps what it does not know. */
export function keepsUnknown({ keepsOrder, anyAttribute }: Body): boolean {
  return keepsOrder || anyAttribute !== undefined;
}

/** Whether an empty element cannot be a value, and so can stand for `null`. */
export function isNeverEmpty(content: Content): boolean {
  if (content.kind === 'value') return content.isNeverBlank;
  if (content.kind !== 'object') return false;
  const { isAbstract, layout } = content.binding;
  return !isAbstract && !layout.body.text && layout.requiredFields.length > 0;
}

/** Whether a value is of the content's type. */
export function accepts(content: Content, value: unknown): boolean {
  switch (content.kind) {
    case 'value':
      return acceptsValue(content, value);
    case 'object':
      return value instanceof content.type;
    case 'converter':
      return Object(value) instanceof content.type;
    case 'wrapper':
      return acceptsCollection(content, value);
    case 'entry':
      return acceptsPair(content, value as unknown[]);
    case 'tree':
      return isXmlElement(value);
    case 'any':
      return true;
    case 'path':
      return false;
  }
}

function acceptsCollection({ layout, isAlternative }: WrapperContent, value: unknown): boolean {
  const [{ collection, label }] = layout.fields;
  const entries = collection!.entriesOf(value);
  if (!entries || (label.kind !== 'map' && value instanceof Map)) return false;
  if (!isAlternative) return true;
  // An iterator would be used up by looking.
  if (!Array.isArray(entries) && !('size' in entries)) return false;
  const [{ elements }] = layout.body.members;
  const fits = (entry: unknown): boolean =>
    elements.some(({ tagged, name, content }) =>
      tagged ? Object(entry).name === name : entry == null || accepts(content, entry),
    );
  return [...(entries as unknown[])].every(fits);
}

function acceptsPair({ layout }: EntryContent, pair: unknown[]): boolean {
  const { attributes, text, members } = layout.body;
  const parts = [...attributes, ...(text ? [text] : []), ...members.flatMap(({ elements }) => elements)];
  return parts.every((part) => {
    const item = pair[part.field.key as number];
    return item == null || accepts('content' in part ? part.content : part.value, item);
  });
}
