import { limitError } from '../limits.js';
import type { ParseContext } from '../provider.js';
import { Lines } from '../reader/lines.js';
import { TextQueue } from './text-queue.js';
import type { Chunks } from './chunks.js';

/** Gathers all the text of a stream, up to the `recordSize` limit. */
export async function readWholeText(chunks: Chunks, { limits, source }: ParseContext): Promise<string> {
  const queue = new TextQueue();
  for (let part = await chunks.next(); part !== undefined; part = await chunks.next()) {
    queue.push(part);
    if (queue.length > limits.recordSize) throw limitError(limits, 'recordSize', { source });
  }
  const text = queue.drain().join('');
  if (chunks.decoder.isFaulty) throw chunks.decoder.error(new Lines(text).at(text.length));
  return text;
}
