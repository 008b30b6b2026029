import { forbiddenReason } from '../../stream/characters.js';
import { Cursor } from '../../stream/reader/cursor.js';
import { FORGIVING_HINT } from '../../stream/reader/references.js';

/** Signs of a damaged or wrongly decoded file, rather than of a careless producer. */
const DAMAGE = /[\0\p{Cs}]/u;

/** A cursor that lets control characters stand for themselves, and `--` stand in a comment. */
export class ForgivingCursor extends Cursor {
  override checked(text: string, start: number): string {
    const index = text.search(DAMAGE);
    if (index >= 0) this.fail(forbiddenReason(text.charCodeAt(index)), start + index);
    return text;
  }

  override skipMisc(): boolean {
    if (!this.consume('<!--')) return super.skipMisc();
    this.readUntil('-->');
    return true;
  }

  /** Leaves out the advice to use this very provider. */
  override fail(reason: string, at?: number, hint?: string): never {
    return super.fail(reason, at, hint === FORGIVING_HINT ? undefined : hint);
  }
}
