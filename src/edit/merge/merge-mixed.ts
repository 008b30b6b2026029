// A list of texts and elements: mixed content, or the children of an `XmlElement`.
import { WrittenText } from '../written/tape.js';
import type { WrittenElement } from '../written/written-element.js';
import type { Merger, Original } from './context.js';
import type { Draft } from './draft.js';
import { entityError } from './entities.js';
import type { Matching } from './match-entries.js';
import { mergeText, type RunItem } from './merge-text.js';
import { slotInside } from './slots.js';

/** Rewrites each run between two entries that stay, if its text or its elements have changed. */
export function mergeMixed(
  merger: Merger,
  draft: Draft,
  { source: parent, base }: Original,
  edited: WrittenElement,
  entries: readonly WrittenElement[],
  { staying, gaps }: Matching,
): void {
  const gapsByStart = new Map(gaps.map((gap) => [gap.after, gap]));
  const baseTexts = textsAfter(base, new Set(staying.map((original) => original?.base)));
  const originals = new Map(entries.map((entry, index) => [entry, staying[index]]));
  const slot = slotInside(merger, draft, parent, false);
  let after: Original | undefined;
  let items: RunItem[] = [];
  let arrivals = 0;

  const endRun = (before?: Original): void => {
    const gap = gapsByStart.get(after);
    for (const { source } of gap?.leaving ?? []) {
      if (source.reference) throw entityError(source);
      draft.patches.remove(source);
    }
    const isChanged = gap !== undefined || items.join('') !== baseTexts.get(after?.base);
    if (isChanged) mergeText(merger, draft, { parent, after: after?.source, before: before?.source }, items);
    [after, items, arrivals] = [before, [], 0];
  };

  for (const node of edited.nodes) {
    if (node instanceof WrittenText) {
      items.push(node.text);
    } else if (originals.get(node)) {
      endRun(originals.get(node));
    } else if (originals.has(node)) {
      const { original } = gapsByStart.get(after)!.arriving[arrivals++];
      items.push({ markup: merger.markupOf(node, slot, original) });
    }
  }
  endRun();
}

/** The text from the start, and from each of `anchors`, up to the next of them. */
function textsAfter(element: WrittenElement, anchors: ReadonlySet<unknown>): Map<WrittenElement | undefined, string> {
  const texts = new Map<WrittenElement | undefined, string>([[undefined, '']]);
  let anchor: WrittenElement | undefined;
  for (const node of element.nodes) {
    if (node instanceof WrittenText) texts.set(anchor, texts.get(anchor) + node.text);
    else if (anchors.has(node)) texts.set((anchor = node), '');
  }
  return texts;
}
