import { findElement } from '../../core/binding/lookup.js';
import { prefixOf } from '../../stream/characters.js';
import type { WrittenElement } from '../written/written-element.js';
import type { Slot } from './conventions.js';

/**
 * The namespace of an element in the document. Where the model leaves that open, it is the one of `example`, or else
 * its parent's, as far as the element is then read back into its own field.
 */
export function chooseNamespace(element: WrittenElement, slot: Slot, example = slot.neighbour): string {
  const { binding, parent, localName, namespace } = element;
  const { parentNamespace } = slot;
  if (parent === undefined) return example?.namespace ?? namespace;
  if (element.isKept && (binding?.name ?? '*') === '*') return namespace;
  const inherited = namespace === parent.namespace ? parentNamespace : namespace;
  const { body } = parent;
  if (!binding || !body) return inherited;
  const declared = binding.tag.namespace;
  if (declared !== undefined && !body.ignoresNamespaces) return namespace;
  const isReadBack = (candidate: string | undefined): boolean => {
    const found = candidate === undefined ? undefined : findElement(body, localName, candidate, parentNamespace);
    return found?.name === binding.name && found.tag.namespace === declared;
  };
  return [example?.namespace, inherited, namespace, ''].find(isReadBack) ?? namespace;
}

/** The prefixes for an element in `namespace`, the best first. */
export function preferredPrefixes(element: WrittenElement, namespace: string, slot: Slot): string[] {
  const own = prefixOf(element.name);
  // The prefix of an `XmlElement` is a part of its name.
  if (element.isKept) return [own];
  const ofNeighbour = slot.neighbour?.namespace === namespace ? [prefixOf(slot.neighbour.name)] : [];
  const ofParent = slot.parentNamespace === namespace ? [slot.parentPrefix] : [];
  return [...ofNeighbour, ...ofParent, own];
}
