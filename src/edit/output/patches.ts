import type { Span } from '../source/source-text.js';

/** New text, or a span of the document that is kept as it is. */
export type Piece = string | Span;

/** Pieces in order, nested so that putting them together copies nothing. */
export type Markup = Piece | readonly Markup[];

interface Patch extends Span {
  readonly markup: Markup;
}

/** Changes to the document's text, in any order. Insertions at one offset keep the order in which they were made. */
export class Patches {
  private readonly list: Patch[] = [];

  get isEmpty(): boolean {
    return this.list.length === 0;
  }

  replace({ start, end }: Span, markup: Markup): void {
    this.list.push({ start, end, markup });
  }

  insert(offset: number, markup: Markup): void {
    this.list.push({ start: offset, end: offset, markup });
  }

  remove(span: Span): void {
    this.replace(span, '');
  }

  /** A span with the patches made. Each of `yielding` is made too, unless it starts in what a patch replaces. */
  applyTo({ start, end }: Span, yielding = new Patches()): Markup {
    const optional = new Set(yielding.list);
    const rankOf = (patch: Patch): number => (optional.has(patch) ? 1 : patch.end > patch.start ? 2 : 0);
    const patches = [...this.list, ...optional].sort((a, b) => a.start - b.start || rankOf(a) - rankOf(b));
    const markup: Markup[] = [];
    let offset = start;
    for (const patch of patches) {
      if (optional.has(patch) && patch.start <= offset) continue;
      if (patch.start > offset) markup.push({ start: offset, end: patch.start });
      markup.push(patch.markup);
      offset = Math.max(offset, patch.end);
    }
    markup.push({ start: offset, end });
    return markup;
  }
}

/** Neighbouring strings are joined. */
export function piecesOf(markup: Markup, pieces: Piece[] = []): Piece[] {
  if (Array.isArray(markup)) for (const part of markup) piecesOf(part, pieces);
  else if (typeof markup === 'string' && typeof pieces.at(-1) === 'string') pieces[pieces.length - 1] += markup;
  else pieces.push(markup as Piece);
  return pieces;
}

/** `document` is the text that the spans are of. */
export function textOf(markup: Markup, document: string): string {
  return piecesOf(markup)
    .map((piece) => (typeof piece === 'string' ? piece : document.slice(piece.start, piece.end)))
    .join('');
}
