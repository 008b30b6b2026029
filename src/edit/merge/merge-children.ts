// Brings the child elements of one element up to date, field by field.
import type { Slot } from '../output/conventions.js';
import { hasElementContent } from '../output/print-element.js';
import type { SourceElement } from '../source/source-element.js';
import type { WrittenElement } from '../written/written-element.js';
import { abridge } from './abridge.js';
import { ChildEditor, type Print } from './child-editor.js';
import type { Merger, Original } from './context.js';
import type { Draft } from './draft.js';
import { entityError } from './entities.js';
import { groupChildren, isList, isUnchanged, type Group } from './groups.js';
import { matchEntries, type Arrival, type Gap } from './match-entries.js';
import { mergeMixed } from './merge-mixed.js';
import { originalsOf } from './originals.js';
import { holdsOnlyFields, printPath } from './paths.js';

export function mergeChildren(merger: Merger, draft: Draft, original: Original, edited: WrittenElement): void {
  const hasNothingInside = original.base.size === 1 && edited.size === 1;
  if (hasNothingInside) return;
  const versions = abridge(merger, original, edited) ?? [original, edited];
  new ChildMerger(merger, draft, ...versions).merge();
}

/** Whether the element's texts are entries of a list, beside its children. */
export function isMixed(element: WrittenElement): boolean {
  return element.isKept || element.body?.mixed !== undefined;
}

class ChildMerger {
  private readonly groups: Group[];
  private readonly editor: ChildEditor;
  /** The elements of paths that have no values left. */
  private readonly emptiedPaths: Original[] = [];

  constructor(
    private readonly merger: Merger,
    private readonly draft: Draft,
    private readonly original: Original,
    private readonly edited: WrittenElement,
  ) {
    this.groups = groupChildren(original, edited);
    this.editor = new ChildEditor(merger, draft, original.source, hasElementContent(edited));
  }

  merge(): void {
    const { groups, edited, merger } = this;
    const isMixedGroup = ({ binding }: Group): boolean =>
      isMixed(edited) && binding?.field.index === edited.body?.mixed?.index;
    if (isMixed(edited) && !groups.some(isMixedGroup)) {
      mergeMixed(merger, this.draft, this.original, edited, [], { staying: [], gaps: [] });
    }
    for (const group of groups) {
      if (isMixedGroup(group)) this.mergeList(group, true);
      else if (isUnchanged(group) && !merger.renumbers && !this.isPlaceholder(group)) continue;
      else if (isList(group)) this.mergeList(group, false);
      else this.mergeSingle(group);
    }
    this.removeEmptiedPaths();
    this.editor.finish();
  }

  /** Whether the source lacks an element that must be there, so that a later namesake is read into its own field. */
  private isPlaceholder(group: Group): boolean {
    const [element] = group.edited;
    if (group.sources.length > 0 || element === undefined || isList(group)) return false;
    const later = this.groups.slice(this.groups.indexOf(group) + 1);
    return later.some((other) => other.edited[0]?.name === element.name && !isUnchanged(other));
  }

  private mergeSingle(group: Group): void {
    const { merger, draft } = this;
    const [[source], [base], [edited]] = [group.sources, group.bases, group.edited];
    if (source && edited) {
      merger.update(draft, { source, base: base ?? edited.emptied() }, edited);
    } else if (edited) {
      const isPath = base !== undefined && edited.content?.kind === 'path';
      this.insertFirst(group, [
        (slot) => (isPath ? printPath(merger, edited, base, slot) : merger.markupOf(edited, slot)),
      ]);
    } else if (source && base?.content?.kind === 'path') {
      this.emptiedPaths.push({ source, base });
    } else if (source && base) {
      this.editor.remove(source);
    }
  }

  private mergeList(group: Group, isMixedList: boolean): void {
    const { merger, draft } = this;
    const matching = matchEntries(merger, originalsOf(group, merger.reread), group.edited);
    for (let index = 0; index < group.edited.length; index++) {
      const original = matching.staying[index];
      if (original === undefined) continue;
      const entry = group.edited[index];
      merger.update(draft, original, entry);
      // In a map only the last of the duplicates gives a value. In a set, each would bring the old member back.
      const isSetMember = original.duplicates !== undefined && entry.content?.kind !== 'entry';
      if (isSetMember && !original.base.isSame(entry)) this.removeDuplicates(original);
    }
    if (isMixedList) mergeMixed(merger, draft, this.original, this.edited, group.edited, matching);
    else for (const gap of matching.gaps) this.mergeGap(group, gap);
  }

  /** What arrives takes the places of what leaves, as far as those go. */
  private mergeGap(group: Group, { after, before, leaving, arriving }: Gap): void {
    const { editor, merger } = this;
    const printOf = ({ edited, original }: Arrival): Print => {
      return (slot) => merger.markupOf(edited, slot, original);
    };
    const prints = arriving.map(printOf);
    const places = leaving.map(({ source }) => source);
    for (const [index, source] of places.entries()) {
      if (index < prints.length) editor.replace(source, prints[index]);
      else editor.remove(source);
    }
    for (const original of leaving) this.removeDuplicates(original);

    const rest = prints.slice(places.length);
    if (rest.length === 0) return;
    const last = places.at(-1) ?? after?.source;
    if (last?.reference && last.reference === before?.source.reference) throw entityError(last);
    if (last) editor.insertAfter(last, rest);
    else if (before) editor.insertBefore(before.source, rest);
    else this.insertFirst(group, rest);
  }

  private removeDuplicates({ duplicates = [] }: Original): void {
    for (const duplicate of duplicates) this.editor.remove(duplicate);
  }

  /** Inserts the elements of a field that has none in the source, where the order of the model puts them. */
  private insertFirst(group: Group, givenPrints: readonly Print[]): void {
    const { groups, editor } = this;
    const neighbour = this.findNeighbour(group);
    const prints = givenPrints.map((print) => (slot: Slot) => print({ ...slot, neighbour }));
    const position = groups.indexOf(group);
    const earlier = groups.slice(0, position).filter(({ sources }) => sources.length > 0);
    // Kept elements stand anywhere, so they count only where the model has them directly before.
    const ends = earlier
      .filter((other) => other === earlier.at(-1) || !isWildcard(other))
      .map(({ sources }) => sources.at(-1)!);
    const starts = groups.slice(position + 1).flatMap(({ sources }) => sources[0] ?? []);
    const [previous, next] = [ends.sort(comparePositions).at(-1), starts.sort(comparePositions).at(0)];
    if (previous) editor.insertAfter(previous, prints);
    else if (next) editor.insertBefore(next, prints);
    else editor.append(prints);
  }

  /** A sibling whose field leaves its namespace as open as that of the group does. */
  private findNeighbour({ binding }: Group): SourceElement | undefined {
    const isAlike = (other: Group): boolean =>
      !isWildcard(other) && other.binding?.tag.namespace === binding?.tag.namespace;
    return this.groups.find((other) => other.sources.length > 0 && isAlike(other))?.sources[0];
  }

  /** The element of a path stays if it holds what the model does not know, or if a namesake after it stays. */
  private removeEmptiedPaths(): void {
    const { editor } = this;
    for (const original of this.emptiedPaths.reverse()) {
      const { source, base } = original;
      const later = source.parent!.children.slice(source.position + 1);
      const keepsPlace = later.some((other) => other.name === source.name && !editor.isRemoved(other));
      if (!keepsPlace && holdsOnlyFields(source, base.body!)) editor.remove(source);
      else this.merger.update(this.draft, original, base.emptied());
    }
  }
}

function isWildcard({ binding }: Group): boolean {
  return binding?.field.label.kind === 'any-element';
}

function comparePositions(first: SourceElement, second: SourceElement): number {
  return first.position - second.position;
}
