// Strings that are equal for elements which read as the same value, whichever objects they were written from.
import type { WrittenText } from './tape.js';
import type { WrittenElement } from './written-element.js';

const PREFIX = /[^\s:]+:/g;

/** Prefixes, and the order of attributes and of fields, are no part of it. */
export function contentKeyOf(element: WrittenElement): string {
  const attributes = element.attributes.map(({ localName, value }) => `\x01${localName}=${textKeyOf(value)}`);
  const content = element.body?.keepsOrder
    ? element.children.toSorted(compareFields).map(contentKeyOf)
    : element.nodes.map((node) => ('prefixUses' in node ? textKeyOf(node) : contentKeyOf(node)));
  // XML allows none of the separators in a value.
  return `\x02${element.localName}${attributes.sort().join('')}\x03${content.join('')}\x04`;
}

/** What tells an entry from the others in its collection: the key in a map, and otherwise all of its content. */
export function entryKeyOf(entry: WrittenElement): string {
  if (entry.content?.kind !== 'entry') return contentKeyOf(entry);
  const [attribute] = entry.body!.attributes;
  if (attribute?.field.key !== 0) return contentKeyOf(entry.children[0]);
  const key = entry.attributes.find(({ localName }) => localName === attribute.tag.localName);
  return key ? textKeyOf(key.value) : '\x05';
}

function textKeyOf({ text, prefixUses }: WrittenText): string {
  if (prefixUses.length === 0) return text;
  return [text.replace(PREFIX, ''), ...prefixUses.map(({ uri }) => uri)].join('\x06');
}

function compareFields(first: WrittenElement, second: WrittenElement): number {
  return (first.binding?.field.index ?? 0) - (second.binding?.field.index ?? 0);
}
