// The elements of a `@Path` have no value of their own, and may hold much that the model does not know.
import { findAttribute } from '../../core/binding/lookup.js';
import type { Body } from '../../core/binding/model.js';
import { isBlank } from '../../stream/characters.js';
import { claimsOf } from '../claims.js';
import type { Slot } from '../output/conventions.js';
import type { Markup } from '../output/patches.js';
import { printElement, type Printer } from '../output/print-element.js';
import type { SourceElement } from '../source/source-element.js';
import { MISC } from '../source/tokens.js';
import { WrittenElement } from '../written/written-element.js';
import { ownAttributesOf } from './merge-attributes.js';

/** Whether nothing but the values of its fields would go with the element of a path. */
export function holdsOnlyFields(source: SourceElement, body: Body): boolean {
  const hasOnlyKnownAttributes = ownAttributesOf(source).every(({ name }) => {
    const { localName, namespace } = source.expand(name);
    return body.anyAttribute ?? findAttribute(body, localName, namespace);
  });
  const takesText = body.text !== undefined || body.mixed !== undefined;
  const hasOnlyKnownText = source
    .tokensBetween()
    .every(({ kind, text }) => kind !== MISC && (takesText || isBlank(text)));
  const hasOnlyKnownChildren = claimsOf(body, source.namespace, source.children).every((binding, position) =>
    binding?.content.kind === 'path' ? holdsOnlyFields(source.children[position], binding.content.body) : binding,
  );
  return hasOnlyKnownAttributes && hasOnlyKnownText && hasOnlyKnownChildren;
}

/** Prints a path that the source lacks, without the initial values in `base` that have not changed. */
export function printPath(printer: Printer, edited: WrittenElement, base: WrittenElement, slot: Slot): Markup {
  const attributes = edited.attributes.filter(
    (attribute) => !base.findAttribute(attribute)?.value.equals(attribute.value),
  );
  const baseOf = (child: WrittenElement): WrittenElement | undefined => {
    // An element that is told from its namesakes by its place is needed whatever it holds.
    const isSingle = child.binding?.repeats === false && edited.body!.elementsByName.get(child.localName)?.length === 1;
    return isSingle ? base.children.find(({ binding }) => binding === child.binding) : undefined;
  };
  const nodes = edited.nodes.filter((node) => !(node instanceof WrittenElement && baseOf(node)?.isSame(node)));
  const markupOf = (child: WrittenElement, inner: Slot): Markup => {
    const childBase = child.content?.kind === 'path' ? baseOf(child) : undefined;
    return childBase ? printPath(printer, child, childBase, inner) : printer.markupOf(child, inner);
  };
  return printElement({ escaper: printer.escaper, markupOf }, edited, slot, { attributes, nodes });
}
