import { limitError } from '../limits.js';
import type { ParseContext } from '../provider.js';
import { Lines } from '../reader/lines.js';
import { TextQueue } from './text-queue.js';
import type { Chunks } from './chunks.js';

/** Gathers all the text of a stream, up to the `recordSize` limit. */
export async function readWholeText(chunks: Chunks, { limits, source }: ParseContext): Promise<string> {
  const backlog = new TextQueue();
  for (let text; (text = await chunks.next()) !== undefined;) {
    backlog.push(text);
    if (backlog.length > limits.recordSize) throw limitError(limits, 'recordSize', { source });
  }
  const text = backlog.drain().join('');
  if (chunks.decoder.isFaulty) throw chunks.decoder.error(new Lines(text).at(text.length));
  return text;
}
