import type { Conventions, Slot } from '../output/conventions.js';
import type { Markup } from '../output/patches.js';
import type { Printer } from '../output/print-element.js';
import type { Reread } from '../reread.js';
import type { SourceElement } from '../source/source-element.js';
import type { WrittenElement } from '../written/written-element.js';
import type { Draft } from './draft.js';

/** An element of the source, and what the writer made of the value that was read from it. */
export interface Original {
  readonly source: SourceElement;
  readonly base: WrittenElement;
  /** Other elements of the same key, of which a map or a set holds only one. */
  readonly duplicates?: SourceElement[];
}

/** The state of one save, and the way back into the walk for the modules that it calls. */
export interface Merger extends Printer {
  readonly conventions: Conventions;
  readonly reread: Reread;
  /** Whether the attributes of a strategy are compared with the source, even in elements that have not changed. */
  readonly renumbers: boolean;
  /** Changes an element of the source into `edited`, where it stands. */
  update(draft: Draft, original: Original, edited: WrittenElement): void;
  /** The markup of an element at a new place. That of an object which was read is taken from the source. */
  markupOf(edited: WrittenElement, slot: Slot, original?: Original): Markup;
  /** Whether an element's object was in the document when that was opened. */
  wasRead(edited: WrittenElement): boolean;
  /** Whether an element's object is still in the document. */
  remains(base: WrittenElement): boolean;
}
