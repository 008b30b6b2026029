import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** What a file is filled with. */
export type FileContent = string | Uint8Array | AsyncIterable<string | Uint8Array>;

/**
 * Writes a file beside the old one and then renames it, so that after an error or a kill the old file is whole.
 * The new file has the old one's permissions, and a symbolic link keeps pointing at it.
 */
export async function replaceFile(file: string | URL, content: FileContent): Promise<void> {
  const given = typeof file === 'string' ? file : fileURLToPath(file);
  const old = await fs.stat(given).catch(() => undefined);
  // A device or a pipe, such as /dev/stdout, must not be replaced by a file.
  if (old && !old.isFile()) return fs.writeFile(given, content);

  const target = old ? await fs.realpath(given) : given;
  const temporary = path.join(path.dirname(target), `.${randomBytes(8).toString('hex')}.tmp`);
  const handle = await fs.open(temporary, 'wx', old?.mode);
  try {
    try {
      if (old) await handle.chmod(old.mode);
      await fs.writeFile(handle, content);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await fs.rename(temporary, target);
  } catch (error) {
    await fs.rm(temporary, { force: true });
    throw error;
  }
}
