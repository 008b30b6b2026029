import fs from 'node:fs/promises';
import type { Persister, ReadAsyncOptions, ReadResult, WriteBytesOptions, WriteStreamOptions } from '../index.js';
import { replaceFile } from './replace-file.js';

/** The options of {@link writeFile}. */
export interface WriteFileOptions extends WriteBytesOptions, WriteStreamOptions {}

/** Reads a file as `persister.read` reads bytes. Errors name the file. For one too large to hold, use `readEach`. */
export async function readFile<const T extends object>(
  persister: Persister,
  type: T,
  file: string | URL,
  options: boolean | ReadAsyncOptions = {},
): Promise<ReadResult<T>> {
  const readOptions = typeof options === 'boolean' ? { strict: options } : options;
  const bytes = await fs.readFile(file, { signal: readOptions.signal as AbortSignal | undefined });
  return persister.read(type, bytes, { name: String(file), ...readOptions });
}

/**
 * Streams an object to a file in UTF-8, as {@link replaceFile} does: atomically where that is possible. If `encoding`
 * or the prolog names another encoding, it writes what `writeBytes` gives instead, which is made in memory.
 */
export async function writeFile(
  persister: Persister,
  value: object,
  file: string | URL,
  options: WriteFileOptions = {},
): Promise<void> {
  const { prolog = '' } = persister.format;
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(prolog)?.[1];
  const isUtf8 = [options.encoding, declared].every((encoding = 'utf-8') => /^utf-?8$/i.test(encoding));
  options.signal?.throwIfAborted();
  await replaceFile(file, isUtf8 ? persister.writeStream(value, options) : persister.writeBytes(value, options));
}
