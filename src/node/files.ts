import fs from 'node:fs/promises';
import type {
  Class,
  Persister,
  ReadAsyncOptions,
  ReadResult,
  WriteBytesOptions,
  WriteStreamOptions,
} from '../index.js';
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
  const { bytes, readOptions } = await load(file, options);
  return persister.read(type, bytes, readOptions);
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
  const declared = /^\s*<\?xml\s[^>]*encoding\s*=\s*["']([^"']+)/.exec(prolog)?.[1];
  const isUtf8 = [options.encoding, declared].every((encoding = 'utf-8') => /^utf-?8$/i.test(encoding));
  options.signal?.throwIfAborted();
  await replaceFile(file, isUtf8 ? persister.writeStream(value, options) : persister.writeBytes(value, options));
}

/**
 * Reads a file, lets `edit` change the object, and saves the file with no other change, as {@link replaceFile} does.
 * Gives whether it has changed. If it has not, or if `edit` throws, the file is not touched.
 *
 * @example
 * await editFile(persister, Project, 'pom.xml', (project) => { project.version = '1.1'; }, { strict: false });
 */
export async function editFile<const T extends Class | readonly Class[]>(
  persister: Persister,
  type: T,
  file: string | URL,
  edit: (value: ReadResult<T>) => unknown,
  options: boolean | ReadAsyncOptions = {},
): Promise<boolean> {
  // A program that only reads and writes files does not load the editor.
  const { openDocument } = await import('../edit/index.js');
  const { bytes, readOptions } = await load(file, options);
  const document = openDocument(persister, type, bytes, readOptions);
  await edit(document.value);
  const edited = document.toBytes();
  if (bytes.equals(edited)) return false;
  readOptions.signal?.throwIfAborted();
  await replaceFile(file, edited);
  return true;
}

/** The bytes of a file, and options with which errors name it. */
async function load(
  file: string | URL,
  options: boolean | ReadAsyncOptions,
): Promise<{ bytes: Buffer; readOptions: ReadAsyncOptions }> {
  const given = typeof options === 'boolean' ? { strict: options } : options;
  const bytes = await fs.readFile(file, { signal: given.signal as AbortSignal | undefined });
  return { bytes, readOptions: { name: String(file), ...given } };
}
