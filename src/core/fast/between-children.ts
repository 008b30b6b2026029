// What may stand between predicted children, beside white space.
import { BANG } from '../../stream/characters.js';
import { units } from '../../stream/reader/scan-buffer.js';
import type { ReadContext } from './context.js';

export function trySkipComment({ cursor }: ReadContext, index: number): boolean {
  return units[index + 1] === BANG && cursor.skipCommentOrInstruction();
}
