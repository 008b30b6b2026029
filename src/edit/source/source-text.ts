import { PersistenceError } from '../../errors/errors.js';
import type { Dtd } from '../../stream/dtd/dtd.js';
import type { ParseContext } from '../../stream/provider.js';
import { Cursor } from '../../stream/reader/cursor.js';
import { Prolog } from '../../stream/reader/prolog.js';
import { TextReader } from '../../stream/reader/text-reader.js';
import { Outline } from './outline.js';

/** A part of a text, from one offset up to another. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The text of a document, or the replacement text of one of its entities. */
export class SourceText {
  readonly outline: Outline;
  private readonly entityTexts = new Map<string, SourceText>();

  private constructor(
    readonly text: string,
    readonly context: ParseContext,
    readonly dtd: Dtd,
    readonly isEntity: boolean,
    start: number,
  ) {
    this.outline = new Outline(text, start);
  }

  static ofDocument(text: string, context: ParseContext): SourceText {
    const cursor = new Cursor(text, context.limits, () => ({}));
    const prolog = new Prolog();
    do cursor.skipSpace();
    while (prolog.read(cursor));
    return new SourceText(text, context, prolog.dtd, false, cursor.pos);
  }

  /** Gives `undefined` for a predefined entity and for a character reference. */
  entityText(name: string): SourceText | undefined {
    const { context, dtd, entityTexts } = this;
    const text = /^(amp|lt|gt|quot|apos)$/.test(name) ? undefined : dtd.entities.get(name)?.text;
    if (text !== undefined && !entityTexts.has(name))
      entityTexts.set(name, new SourceText(text, context, dtd, true, 0));
    return entityTexts.get(name);
  }

  cursorAt(offset: number): Cursor {
    const cursor = new Cursor(this.text, this.context.limits, () => ({}));
    cursor.pos = offset;
    return cursor;
  }

  /** The error for an edit that cannot be made at an offset of the document. */
  error(reason: string, offset: number, hint: string): PersistenceError {
    return new PersistenceError(reason, { hint, position: new TextReader(this.text, this.context).locate(offset) });
  }
}
