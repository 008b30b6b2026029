// The indentation of an element that moves to another depth.
import { isBlank } from '../../stream/characters.js';
import { indentationOf, type Slot } from '../output/conventions.js';
import { Patches } from '../output/patches.js';
import { hasElementContent } from '../output/print-element.js';
import { indentationAt } from '../source/lines.js';
import type { SourceElement } from '../source/source-element.js';
import { MISC } from '../source/tokens.js';
import type { WrittenElement } from '../written/written-element.js';
import type { Merger, Original } from './context.js';
import type { Draft } from './draft.js';
import { groupChildren } from './groups.js';
import { originalsOf } from './originals.js';

interface Reindentation extends Pick<Draft, 'reindent'> {
  /** The changes to the lines inside the element. */
  readonly whiteSpace: Patches;
}

/** Only white space that is layout changes: none in a value, in mixed content or in a kept element. */
export function reindentation(merger: Merger, original: Original, { indentation: to }: Slot): Reindentation {
  const from = indentationOf(original.source);
  const whiteSpace = new Patches();
  if (from === undefined || to === undefined || from === to)
    return { reindent: (indentation) => indentation, whiteSpace };

  const { text } = original.source.source;
  const reindent = (indentation: string): string =>
    indentation.startsWith(from) ? to + indentation.slice(from.length) : indentation;
  const shiftLine = (offset: number): void => {
    const indentation = indentationAt(text, offset);
    if (indentation !== undefined)
      whiteSpace.replace({ start: offset - indentation.length, end: offset }, reindent(indentation));
  };
  const shiftInside = (source: SourceElement, base: WrittenElement | undefined): void => {
    for (const { start, spaceBefore } of source.attributes) shiftLine(start + spaceBefore.length);
    if (!isLaidOut(source, base)) return;
    const originals = base ? groupChildren({ source, base }).flatMap((group) => originalsOf(group, merger.reread)) : [];
    const bases = new Map(originals.map((child) => [child.source, child.base]));
    for (const token of source.tokensBetween()) if (token.kind === MISC) shiftLine(token.start);
    for (const child of source.children.filter(({ reference }) => !reference)) {
      shiftLine(child.start);
      shiftInside(child, bases.get(child));
    }
    shiftLine(source.contentEnd);
  };
  shiftInside(original.source, original.base);
  return { reindent, whiteSpace };
}

/** An element that the model does not know is laid out if it has children and no text. */
function isLaidOut(source: SourceElement, base: WrittenElement | undefined): boolean {
  if (source.isEmptyTag || source.attributes.some(({ name, value }) => name === 'xml:space' && value === 'preserve'))
    return false;
  if (base && !hasElementContent(base)) return false;
  return (
    base?.body !== undefined ||
    (source.children.length > 0 && source.tokensBetween().every(({ text }) => isBlank(text)))
  );
}
