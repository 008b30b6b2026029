// A three-way merge. The base is what the writer made of the value when it was read, and the edited tape is what it makes
// of it now. Where the two differ, the source is patched.
import type { Format } from '../../stream/format.js';
import { conventionsOf, findLineEnd, type Conventions, type Slot } from '../output/conventions.js';
import { Escaper, type Repertoire } from '../output/escaper.js';
import { textOf, type Markup } from '../output/patches.js';
import { hasElementContent, printElement } from '../output/print-element.js';
import type { Reread } from '../reread.js';
import type { SourceElement } from '../source/source-element.js';
import { MISC } from '../source/tokens.js';
import { contentKeyOf } from '../written/content-key.js';
import type { WrittenElement } from '../written/written-element.js';
import type { Merger, Original } from './context.js';
import { Draft } from './draft.js';
import { entityError } from './entities.js';
import { groupChildren } from './groups.js';
import { NIL } from './merge-attributes.js';
import { mergeElement } from './merge-element.js';
import { moveElement } from './move-element.js';
import { originalsOf } from './originals.js';
import { slotBeside } from './slots.js';

export interface MergeOptions {
  readonly format: Format;
  readonly repertoire: Repertoire | undefined;
  readonly reread: Reread;
  readonly renumbers: boolean;
}

export class DocumentMerger implements Merger {
  readonly escaper: Escaper;
  readonly reread: Reread;
  readonly renumbers: boolean;
  private readonly format: Format;
  private cachedConventions: Conventions | undefined = undefined;
  /** For each element of the base that an object has moved out of, the originals of its children. */
  private readonly childOriginals = new Map<WrittenElement, Map<WrittenElement, Original>>();

  constructor(
    private readonly root: Original,
    private readonly editedRoot: WrittenElement,
    options: MergeOptions,
  ) {
    this.format = options.format;
    this.escaper = new Escaper(findLineEnd(root.source.source.text), options.repertoire);
    this.reread = options.reread;
    this.renumbers = options.renumbers;
  }

  /** Only new markup needs them. */
  get conventions(): Conventions {
    return (this.cachedConventions ??= conventionsOf(this.root.source.source, this.format));
  }

  /** The whole document, with its edits. */
  merge(): Markup {
    const draft = new Draft();
    this.update(draft, this.root, this.editedRoot);
    return draft.finish().applyTo({ start: 0, end: this.root.source.source.text.length });
  }

  /** The root element as `write` would give it, but for its layout. */
  printRoot(): Markup {
    return this.printAnew(this.editedRoot, this.slotOf(new Draft(), this.root.source, this.editedRoot));
  }

  update(draft: Draft, original: Original, edited: WrittenElement): void {
    const { source, base } = original;
    if (!this.renumbers && base.isSame(edited)) return;
    if (source.reference) {
      if (contentKeyOf(base) !== contentKeyOf(edited)) throw entityError(source);
    } else if (!this.canEdit(original, edited)) {
      const moved = edited.object !== undefined && edited.object === base.object ? original : undefined;
      draft.patches.replace(source, this.markupOf(edited, this.slotOf(draft, source, edited), moved));
    } else if (edited.content?.kind === 'converter') {
      this.updateConverted(draft, original, edited);
    } else {
      draft.defer(() => mergeElement(this, draft, original, edited));
    }
  }

  markupOf(edited: WrittenElement, slot: Slot, given?: Original): Markup {
    const original = given ?? this.findOriginal(edited);
    if (!original || original.source.reference || !hasSameContent(original, edited))
      return printElement(this, edited, slot);
    const markup = moveElement(this, original, edited, slot);
    const isConverted = edited.content?.kind === 'converter' && !original.base.isSame(edited);
    return isConverted ? this.ifUnderstood(markup, original.source, edited, slot) : markup;
  }

  /** An element with nothing of the source in it. */
  private printAnew(edited: WrittenElement, slot: Slot): Markup {
    return printElement(
      { escaper: this.escaper, markupOf: (child, inner) => this.printAnew(child, inner) },
      edited,
      slot,
    );
  }

  wasRead({ object }: WrittenElement): boolean {
    return object !== undefined && this.root.base.tape.baseIndexOf(object) >= 0;
  }

  remains({ object }: WrittenElement): boolean {
    return object !== undefined && this.editedRoot.tape.has(object);
  }

  /** A new object in a field of its own is an edit of the old one, unless either is elsewhere in the document too. */
  private canEdit(original: Original, edited: WrittenElement): boolean {
    const { base } = original;
    const isSameName = edited.isKept
      ? base.name === edited.name && base.namespace === edited.namespace
      : base.localName === edited.localName && base.binding?.tag.namespace === edited.binding?.tag.namespace;
    const hasMoved = base.object !== edited.object && (this.wasRead(edited) || this.remains(base));
    return isSameName && !hasMoved && hasSameContent(original, edited);
  }

  private slotOf(draft: Draft, source: SourceElement, { parent }: WrittenElement): Slot {
    return slotBeside(this, draft, source, parent === undefined || hasElementContent(parent));
  }

  private updateConverted(draft: Draft, original: Original, edited: WrittenElement): void {
    const { source } = original;
    const inner = new Draft(draft.reindent);
    mergeElement(this, inner, original, edited);
    const patched = inner.finish().applyTo(source);
    draft.patches.replace(source, this.ifUnderstood(patched, source, edited, this.slotOf(draft, source, edited)));
  }

  /**
   * A converter may read other markup than it writes, and a patch then misses its mark. So the patched element is used
   * only if it reads as the converter's own output does.
   */
  private ifUnderstood(patched: Markup, source: SourceElement, edited: WrittenElement, slot: Slot): Markup {
    const rewritten = this.printAnew(edited, slot);
    const [ofPatched, ofRewritten] = [patched, rewritten].map((markup) => {
      const value = this.reread(source.source, slot.scope, textOf(markup, source.source.text), edited.binding!);
      return value && contentKeyOf(value);
    });
    if (ofPatched === ofRewritten) return patched;
    if (!hasComments(source)) return rewritten;
    throw source.error(
      `The converter of ${edited.binding!.field.displayName} writes <${source.name}> in another form than it has here, so its comments would be lost`,
      'Move the comments out of the element.',
    );
  }

  /** Where the object of an element was read from. */
  private findOriginal({ object }: WrittenElement): Original | undefined {
    const base = object === undefined ? undefined : this.root.base.findDescendant(object);
    return base && this.originalOf(base);
  }

  private originalOf(base: WrittenElement): Original | undefined {
    const { parent } = base;
    if (parent === undefined) return this.root;
    if (!this.childOriginals.has(parent)) {
      const outer = this.originalOf(parent);
      const originals = outer ? groupChildren(outer).flatMap((group) => originalsOf(group, this.reread)) : [];
      this.childOriginals.set(parent, new Map(originals.map((original) => [original.base, original])));
    }
    return this.childOriginals.get(parent)!.get(base);
  }
}

/** Whether the two hold the same kind of thing, so that one can be patched into the other. */
function hasSameContent({ source, base }: Original, edited: WrittenElement): boolean {
  const [before, after] = [base.content, edited.content];
  const becomesNil = edited.findAttribute(NIL) !== undefined && base.findAttribute(NIL) === undefined;
  if (becomesNil && !edited.holdsFields && after?.kind !== 'tree' && source.children.length > 0) return false;
  // A root that becomes nil, or stops being so, is still the same object.
  const isRoot = edited.parent === undefined;
  if ((base.holdsFields !== edited.holdsFields && !isRoot) || before?.kind !== after?.kind) return false;
  return before === undefined || !('type' in before) || before.type === (after as typeof before).type;
}

function hasComments(element: SourceElement): boolean {
  return element.tokensBetween().some(({ kind }) => kind === MISC) || element.children.some(hasComments);
}
