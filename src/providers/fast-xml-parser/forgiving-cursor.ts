import { forbiddenReason } from '../../stream/characters.js';
import { Cursor } from '../../stream/reader/cursor.js';
import { FORGIVING_HINT } from '../../stream/reader/references.js';

/** Signs of a damaged or wrongly decoded file, rather than of a careless producer. */
const NULL_OR_LONE_SURROGATE = /[\0\p{Cs}]/u;

/** A cursor that accepts control characters in text, and `--` in a comment. */
export class ForgivingCursor extends Cursor {
  override checkCharacters(text: string, start: number): string {
    const index = text.search(NULL_OR_LONE_SURROGATE);
    if (index >= 0) this.fail(forbiddenReason(text.charCodeAt(index)), start + index);
    return text;
  }

  override skipCommentOrInstruction(): boolean {
    if (!this.consume('<!--')) return super.skipCommentOrInstruction();
    this.readUntil('-->');
    return true;
  }

  /** Leaves out the advice to use this very provider. */
  override fail(reason: string, offset?: number, hint?: string): never {
    return super.fail(reason, offset, hint === FORGIVING_HINT ? undefined : hint);
  }
}
