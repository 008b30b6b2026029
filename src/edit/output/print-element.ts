// The markup of a new element.
import { prefixOf } from '../../stream/characters.js';
import { XML } from '../../stream/namespaces.js';
import { declarationName } from '../../stream/writer/output-name.js';
import type { NamespaceDeclaration } from '../../stream/writer/tag.js';
import { WrittenText } from '../written/tape.js';
import type { WrittenAttribute, WrittenElement } from '../written/written-element.js';
import { chooseNamespace, preferredPrefixes } from './choose-namespace.js';
import type { Slot } from './conventions.js';
import type { Escaper } from './escaper.js';
import type { Markup } from './patches.js';
import { TagScope, isTypeAttribute } from './tag-scope.js';

/** An attribute or a declaration, with its prefix chosen and its value not yet escaped. */
export interface NewAttribute {
  readonly name: string;
  readonly value: string;
}

export interface Printer {
  readonly escaper: Escaper;
  /** The markup of a child, which may be new, or come from another place in the document. */
  markupOf(element: WrittenElement, slot: Slot): Markup;
}

/** What is printed of an element. */
type Printed = Pick<WrittenElement, 'attributes' | 'nodes'>;

export function printElement(printer: Printer, element: WrittenElement, slot: Slot, parts: Printed = element): Markup {
  const { escaper } = printer;
  const tag = new TagScope(slot.scope);
  const namespace = chooseNamespace(element, slot);
  const prefix = declareNames(tag, element, namespace, slot);
  const name = escaper.literal(prefix ? `${prefix}:${element.localName}` : element.localName);
  const attributes = parts.attributes.map((attribute) => spellAttribute(tag, attribute, element));
  const nodes = parts.nodes.map((node) => (node instanceof WrittenText ? tag.spell(node, element) : node));
  const startTag = `<${name}${printAttributes(escaper, [...tag.declarations.map(asAttribute), ...attributes], slot)}`;
  const comment = element.comment === undefined ? '' : `<!--${escaper.literal(element.comment)}-->${lineBreakOf(slot)}`;
  if (nodes.every((node) => node === '')) return comment + startTag + (slot.emptyTagEnd ?? `></${name}>`);

  const isLaidOut = slot.indentation !== undefined && hasElementContent(element);
  const inner: Slot = {
    ...slot,
    scope: tag.scope,
    parentNamespace: namespace,
    parentPrefix: prefix,
    indentation: isLaidOut ? slot.indentation + slot.step : undefined,
    neighbour: undefined,
  };
  const content = nodes.map((node) => {
    if (typeof node !== 'string') return [lineBreakOf(inner), printer.markupOf(node, inner)];
    return element.hasCdata ? escaper.cdata(node) : escaper.text(node);
  });
  return [`${comment}${startTag}>`, content, `${isLaidOut ? lineBreakOf(slot) : ''}</${name}>`];
}

/** Whether white space between the children of the element is only layout. */
export function hasElementContent(element: WrittenElement): boolean {
  if (element.isKept || element.hasText || element.body?.mixed || element.body?.text) return false;
  return element.findAttribute({ localName: 'space', namespace: XML })?.value.text !== 'preserve';
}

export function spellAttribute(tag: TagScope, attribute: WrittenAttribute, element: WrittenElement): NewAttribute {
  return { name: tag.attributeName(attribute), value: tag.attributeValue(attribute, element) };
}

export function asAttribute({ prefix, uri }: NamespaceDeclaration): NewAttribute {
  return { name: declarationName(prefix), value: uri };
}

export function printAttribute(escaper: Escaper, { name, value }: NewAttribute, quote: string): string {
  return `${escaper.literal(name)}=${quote}${escaper.attributeValue(value, quote)}${quote}`;
}

/** Attributes get lines of their own where those of the neighbour have them. */
function printAttributes(escaper: Escaper, attributes: readonly NewAttribute[], { neighbour, quote }: Slot): string {
  const examples = neighbour?.attributes ?? [];
  const spaceBefore = (position: number): string => {
    const space = (position === 0 ? examples.at(0) : examples.at(-1))?.spaceBefore ?? '';
    return /[\r\n]/.test(space) ? space : ' ';
  };
  return attributes
    .map((attribute, position) => spaceBefore(position) + printAttribute(escaper, attribute, quote))
    .join('');
}

function lineBreakOf({ lineEnd, indentation }: Slot): string {
  return indentation === undefined ? '' : lineEnd + indentation;
}

/** Makes the declarations that come before those of the attributes, and gives the prefix of the element. */
function declareNames(tag: TagScope, element: WrittenElement, namespace: string, slot: Slot): string {
  if (namespace === '' || holdsNameInNoNamespace(element)) tag.declare('', '');
  if (element.isKept) {
    for (const { prefix, uri } of element.declarations) tag.declare(prefix, uri);
    if (namespace === element.namespace) tag.declare(prefixOf(element.name), namespace);
  }
  const prefix = tag.elementPrefix(namespace, preferredPrefixes(element, namespace, slot));
  for (const declared of element.declarations) {
    const isMissing = declared.prefix !== '' && tag.findElementPrefix(declared.uri, []) === undefined;
    if (isMissing) tag.requirePrefix(declared.uri, declared.prefix);
  }
  return prefix;
}

function holdsNameInNoNamespace(element: WrittenElement): boolean {
  const attributes = element.attributes.filter((attribute) => !isTypeAttribute(attribute));
  const texts = [element.ownText, ...attributes.map(({ value }) => value)];
  return texts.some(({ prefixUses }) => prefixUses.some(({ uri }) => uri === ''));
}
