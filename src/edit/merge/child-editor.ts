import { indentationOf, type Slot } from '../output/conventions.js';
import type { Markup } from '../output/patches.js';
import { indentationAt, isLineEnd, lineEndBefore, skipSpaces, skipSpacesBack } from '../source/lines.js';
import type { SourceElement } from '../source/source-element.js';
import type { Span } from '../source/source-text.js';
import { MISC, tokensIn } from '../source/tokens.js';
import type { Merger } from './context.js';
import type { Draft } from './draft.js';
import { entityError } from './entities.js';
import { slotBeside, slotInside } from './slots.js';

/** Makes the markup of an element, once it is known where that goes. */
export type Print = (slot: Slot) => Markup;

/** The new siblings on each side of a child. */
interface Insertions {
  readonly before: Print[];
  readonly after: Print[];
}

/** Inserts and removes the children of one element, each with its line if the neighbours have lines. */
export class ChildEditor {
  private readonly text: string;
  private readonly removed = new Set<SourceElement>();
  private readonly insertions = new Map<SourceElement, Insertions>();
  /** For an element that has no children yet. */
  private readonly firstChildren: Print[] = [];

  constructor(
    private readonly merger: Merger,
    private readonly draft: Draft,
    private readonly parent: SourceElement,
    /** False where white space is content. */
    private readonly isLaidOut: boolean,
  ) {
    this.text = parent.document.text;
  }

  isRemoved(child: SourceElement): boolean {
    return this.removed.has(child);
  }

  remove(child: SourceElement): void {
    this.removed.add(assertInDocument(child));
  }

  replace(child: SourceElement, print: Print): void {
    this.draft.patches.replace(assertInDocument(child), print(this.slotBeside(child)));
  }

  insertAfter(child: SourceElement, prints: readonly Print[]): void {
    for (const print of prints) this.insertionsAt(child).after.push(print);
  }

  insertBefore(child: SourceElement, prints: readonly Print[]): void {
    for (const print of prints) this.insertionsAt(child).before.push(print);
  }

  append(prints: readonly Print[]): void {
    const last = this.parent.children.at(-1);
    if (last) this.insertAfter(last, prints);
    else for (const print of prints) this.firstChildren.push(print);
  }

  finish(): void {
    for (const [child, insertions] of this.insertions) this.insert(child, insertions);
    for (const span of this.removedSpans()) this.draft.patches.remove(this.isLaidOut ? this.withItsSpace(span) : span);
    if (this.firstChildren.length > 0) this.fill();
  }

  private insertionsAt(child: SourceElement): Insertions {
    if (!this.insertions.has(child)) this.insertions.set(child, { before: [], after: [] });
    return this.insertions.get(child)!;
  }

  /** The comments directly above `child` and on the rest of its line stay with it. If it goes, its place is taken. */
  private insert(child: SourceElement, { before, after }: Insertions): void {
    const { patches } = this.draft;
    const slot = this.slotBeside(child);
    const separator = this.separatorOf(child, slot);
    if (this.removed.delete(child)) {
      return patches.replace(
        child,
        [...before, ...after].map((print, index) => [index > 0 ? separator : '', print(slot)]),
      );
    }
    const hasLines = isLineEnd(separator, 0);
    const { start, end } = child.span;
    if (before.length > 0)
      patches.insert(
        hasLines ? this.startOfComments(child) : start,
        before.map((print) => [print(slot), separator]),
      );
    if (after.length > 0)
      patches.insert(
        hasLines ? this.endOfLine(end) : end,
        after.map((print) => [separator, print(slot)]),
      );
  }

  private slotBeside(child: SourceElement): Slot {
    return slotBeside(this.merger, this.draft, child, this.isLaidOut);
  }

  /** What stands between `child` and a new sibling. */
  private separatorOf(child: SourceElement, { lineEnd }: Slot): string {
    if (!this.isLaidOut) return '';
    const indentation = indentationOf(child);
    if (indentation !== undefined) return lineEnd + this.draft.reindent(indentation);
    const { start } = child.span;
    return this.text.slice(skipSpacesBack(this.text, start), start);
  }

  /** The end of the line, if only comments and spaces stand between `offset` and that. */
  private endOfLine(offset: number): number {
    const { text } = this;
    let end = skipSpaces(text, offset);
    while (text.startsWith('<!--', end))
      end = skipSpaces(text, text.indexOf('-->', end + '<!--'.length) + '-->'.length);
    return isLineEnd(text, end) ? end : offset;
  }

  private startOfComments(child: SourceElement): number {
    const { text, parent } = this;
    const indentation = indentationOf(child);
    let { start } = child.span;
    const previousEnd = parent.children[child.position - 1]?.span.end ?? parent.contentStart;
    const tokens = tokensIn(parent.document, { start: previousEnd, end: start });
    for (const token of tokens.filter(({ kind }) => kind === MISC).reverse()) {
      const isDirectlyAbove = /^[ \t]*(\r\n?|\n)[ \t]*$/.test(text.slice(token.end, start));
      if (!isDirectlyAbove || indentationAt(text, token.start) !== indentation) break;
      start = token.start;
    }
    return start;
  }

  /** Neighbours on one line make one span, so that they take the line with them if nothing else is on it. */
  private removedSpans(): Span[] {
    const spans: Span[] = [];
    for (const { start, end } of [...this.removed].sort((a, b) => a.position - b.position)) {
      const last = spans.at(-1);
      const followsLast = this.isLaidOut && last !== undefined && skipSpaces(this.text, last.end) === start;
      spans.push({ start: followsLast ? spans.pop()!.start : start, end });
    }
    return spans;
  }

  private withItsSpace({ start, end }: Span): Span {
    const { text } = this;
    const [spaceStart, spaceEnd] = [skipSpacesBack(text, start), skipSpaces(text, end)];
    const lineEnd = lineEndBefore(text, spaceStart);
    if (!lineEnd) return { start: spaceStart, end };
    return { start: isLineEnd(text, spaceEnd) ? spaceStart - lineEnd.length : start, end: spaceEnd };
  }

  /** Gives the element its first children, after any comments in it. */
  private fill(): void {
    const { text, parent, draft } = this;
    const slot = slotInside(this.merger, draft, parent, this.isLaidOut);
    const { lineEnd, indentation } = slot;
    const lineBreak = indentation === undefined ? '' : lineEnd + indentation;
    const markup = this.firstChildren.map((print) => [lineBreak, print(slot)]);
    const { contentEnd } = parent;
    if (indentation === undefined) return draft.patches.insert(contentEnd, markup);
    const spaceStart = skipSpacesBack(text, contentEnd);
    const lastLineEnd = lineEndBefore(text, spaceStart);
    if (lastLineEnd) return draft.patches.insert(spaceStart - lastLineEnd.length, markup);
    draft.patches.replace({ start: spaceStart, end: contentEnd }, [
      markup,
      lineEnd + draft.reindent(indentationOf(parent)!),
    ]);
  }
}

function assertInDocument(element: SourceElement): SourceElement {
  if (element.reference) throw entityError(element);
  return element;
}
