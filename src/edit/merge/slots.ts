// How an element is to be written beside, or in place of, one of the source.
import { prefixOf } from '../../stream/characters.js';
import { conventionsNear, indentationOf, type Slot } from '../output/conventions.js';
import type { SourceElement } from '../source/source-element.js';
import type { Merger } from './context.js';
import type { Draft } from './draft.js';

/** `isLaidOut` is false where white space is content. */
export function slotBeside(merger: Merger, draft: Draft, sibling: SourceElement, isLaidOut: boolean): Slot {
  const { parent } = sibling;
  const isCompact =
    parent !== undefined && [sibling, parent.children[0], parent.children.at(-1)!].every(hasChildrenInLine);
  const indentation = isLaidOut && !isCompact ? indentationOf(sibling) : undefined;
  return {
    ...conventionsNear(sibling, merger.conventions),
    scope: sibling.outerScope,
    parentNamespace: parent?.namespace ?? '',
    parentPrefix: prefixOf(parent?.name ?? ''),
    indentation: indentation === undefined ? undefined : draft.reindent(indentation),
    neighbour: sibling,
  };
}

/** For the first child of an element. */
export function slotInside(merger: Merger, draft: Draft, parent: SourceElement, isLaidOut: boolean): Slot {
  const conventions = conventionsNear(parent, merger.conventions);
  const isOnlyLine = parent.parent === undefined && !/[\r\n]/.test(parent.source.text.trim());
  const indentation = isLaidOut && !isOnlyLine ? indentationOf(parent) : undefined;
  return {
    ...conventions,
    scope: parent.scope,
    parentNamespace: parent.namespace,
    parentPrefix: prefixOf(parent.name),
    indentation: indentation === undefined ? undefined : draft.reindent(indentation) + conventions.step,
    neighbour: undefined,
  };
}

function hasChildrenInLine({ children }: SourceElement): boolean {
  return children.length > 0 && indentationOf(children[0]) === undefined;
}
