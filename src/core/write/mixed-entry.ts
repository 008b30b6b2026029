import { TextError } from '../../errors/errors.js';
import type { Target } from './target.js';

/** For an entry of mixed content. Returns false if it is not text. */
export function tryWriteMixedText(target: Target, entry: unknown): boolean {
  const followsText = target.wasText;
  target.wasText = typeof entry === 'string';
  if (typeof entry !== 'string') return false;
  if (followsText || entry === '') {
    throw new TextError('Empty or adjacent texts would not be read back as they are', { hint: 'Join them.' });
  }
  target.writer.text(entry);
  return true;
}
