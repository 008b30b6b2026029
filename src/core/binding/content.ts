// What holds of an element's content, whether it is being read or written.
import { isXmlElement } from '../../stream/tree/xml-element.js';
import { acceptsEntries, acceptsPair, type Accepts } from './accepts-entries.js';
import type { Body, CompositeContent, Content, Layout, WrapperContent } from './model.js';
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

/** What the element holds, unless that is one value, or is left to a converter. */
export function bodyOf(content: Content): Body | undefined {
  return content.kind === 'path' ? content.body : layoutOf(content)?.body;
}

/** Whether the element has a {@link DocumentOrder}, because its class keeps what it does not know. */
export function keepsUnknown({ keepsOrder, anyAttribute }: Body): boolean {
  return keepsOrder || anyAttribute !== undefined;
}

/** Whether the `xsi:type` of a simple value may be kept: in its own element, or in that of a class that has it as text. */
export function hasSimpleSubtypes(content: Content): boolean {
  const text = content.kind === 'value' ? content : bodyOf(content)?.text?.value;
  return text?.simpleSubtypes !== undefined;
}

export function isAbstractClass(content: Content): boolean {
  return content.kind === 'object' && content.binding.isAbstract;
}

/** Whether an empty element cannot be a value, and so can stand for `null`. */
export function isNeverEmpty(content: Content): boolean {
  if (content.kind === 'value') return content.isNeverBlank;
  if (content.kind !== 'object') return false;
  const { isAbstract, layout } = content.binding;
  return !isAbstract && !layout.body.text && layout.requiredFields.length > 0;
}

/** Whether a value is of the content's type. `acceptsInner` judges the entries of a list or a map. */
export function accepts(content: Content, value: unknown, acceptsInner: Accepts = accepts): boolean {
  switch (content.kind) {
    case 'value':
      return acceptsValue(content, value);
    case 'object':
      return value instanceof content.type;
    case 'converter':
      return Object(value) instanceof content.type;
    case 'wrapper':
      return acceptsCollection(content, value, acceptsInner);
    case 'entry':
      return acceptsPair(content.layout, value as unknown[], acceptsInner);
    case 'tree':
      return isXmlElement(value);
    case 'any':
      return true;
    case 'path':
      return false;
  }
}

function acceptsCollection({ layout, isAlternative }: WrapperContent, value: unknown, acceptsInner: Accepts): boolean {
  const [{ collection, label }] = layout.fields;
  const entries = collection!.entriesOf(value);
  if (!entries || (label.kind !== 'map' && value instanceof Map)) return false;
  return !isAlternative || acceptsEntries(layout, entries, acceptsInner);
}
