// The children of one element in its three versions, sorted by the field that they belong to.
import type { ElementBinding } from '../../core/binding/model.js';
import { claimsOf } from '../claims.js';
import type { SourceElement } from '../source/source-element.js';
import type { WrittenElement } from '../written/written-element.js';
import type { Original } from './context.js';

/** The children of one field. In a converted element they are those of one name, and in a kept one all of them. */
export interface Group {
  /** That of one of its elements, if the parent has a body. */
  readonly binding: ElementBinding | undefined;
  readonly sources: SourceElement[];
  /** The binding of each of `sources`. */
  readonly claims: (ElementBinding | undefined)[];
  readonly bases: WrittenElement[];
  readonly edited: WrittenElement[];
}

/** In the order of writing. A child of the source that the model does not know is in none of them. */
export function groupChildren({ source, base }: Original, edited?: WrittenElement): Group[] {
  const { body, isKept } = base;
  const groups = new Map<number | string, Group>();
  const keyOf = (localName: string, binding?: ElementBinding): number | string =>
    binding?.field.index ?? (isKept ? '' : localName);
  const groupOf = (localName: string, binding?: ElementBinding): Group => {
    const key = keyOf(localName, binding);
    const group = groups.get(key) ?? { binding, sources: [], claims: [], bases: [], edited: [] };
    if (!groups.has(key)) groups.set(key, group);
    return group;
  };

  for (const child of edited?.children ?? []) groupOf(child.localName, child.binding).edited.push(child);
  for (const child of base.children) groupOf(child.localName, child.binding).bases.push(child);
  const claims = body ? claimsOf(body, source.namespace, source.children) : [];
  for (const child of source.children) {
    const binding = claims[child.position];
    const group = binding ? groupOf(child.localName, binding) : groups.get(keyOf(child.localName));
    if (group === undefined || (body && !binding)) continue;
    group.sources.push(child);
    group.claims.push(binding);
  }
  return [...groups.values()].sort((a, b) => (a.binding?.field.index ?? 0) - (b.binding?.field.index ?? 0));
}

export function isUnchanged({ bases, edited }: Group): boolean {
  return bases.length === edited.length && bases.every((base, index) => base.isSame(edited[index]));
}

export function isList({ binding }: Group): boolean {
  return binding?.repeats ?? true;
}
