import { fstatSync, type Stats } from 'node:fs';
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { findLinkTarget } from './link-target.js';
import { TemporaryFile } from './temporary-file.js';

/** What a file is filled with. */
export type FileContent = string | Uint8Array | AsyncIterable<string | Uint8Array>;

/** The mode that `fs.writeFile` gives a new file, before the umask. */
const DEFAULT_MODE = 0o666;
const OWNER_ONLY_MODE = 0o600;
const SET_ID_BITS = 0o6000;

const OUTPUT_DESCRIPTORS = [1, 2];

/**
 * Does to a file what `fs.writeFile` would, but leaves the old content whole if `content` throws. Where a new file can
 * take the old one's place, with its owner, group and mode, that happens atomically, so that a kill does no harm either.
 */
export async function replaceFile(file: string | URL, content: FileContent): Promise<void> {
  const given = typeof file === 'string' ? file : fileURLToPath(file);
  const old = await fs.stat(given).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
    return undefined;
  });
  const target = !old || old.isFile() ? await findLinkTarget(given) : undefined;
  // A device, a pipe or an open descriptor is written directly. For a path that can be no file, this gives the error.
  if (!target) return fs.writeFile(given, content);
  if (old) await assertWritable(given);

  const sibling = await TemporaryFile.create(path.dirname(target), old ? OWNER_ONLY_MODE : DEFAULT_MODE);
  if (!sibling) return old ? overwrite(given, content) : fs.writeFile(given, content);
  try {
    await fs.writeFile(sibling.handle, content);
    const isRenamed = (await canStandIn(sibling, old)) && (await sibling.tryRename(target));
    if (!isRenamed) await sibling.copyTo(given);
  } finally {
    await sibling.dispose();
  }
}

/** A rename asks only for the right to write to the folder, so it would replace a read-only file. */
async function assertWritable(file: string): Promise<void> {
  const handle = await fs.open(file, fs.constants.O_WRONLY | fs.constants.O_CREAT);
  await handle.close();
}

/** Whether a rename would change nothing but the content. Other hard links would keep the old content. */
async function canStandIn(sibling: TemporaryFile, old: Stats | undefined): Promise<boolean> {
  if (!old) return true;
  // A write by anyone but root may clear these bits, and the system decides that.
  const mayLoseSetId = (old.mode & SET_ID_BITS) !== 0 && process.geteuid?.() !== 0;
  return old.nlink <= 1 && !mayLoseSetId && !isOwnOutput(old) && sibling.tryMatch(old);
}

/** Whether standard output or error is redirected to the file. After a rename, it would go to a file with no name. */
function isOwnOutput({ dev, ino }: Stats): boolean {
  return OUTPUT_DESCRIPTORS.some((descriptor) => {
    try {
      const output = fstatSync(descriptor);
      return output.isFile() && output.dev === dev && output.ino === ino;
    } catch {
      // The descriptor is closed.
      return false;
    }
  });
}

/** Overwrites a file in a read-only folder, once all of the content has been gathered elsewhere. */
async function overwrite(file: string, content: FileContent): Promise<void> {
  if (typeof content === 'string' || ArrayBuffer.isView(content)) return fs.writeFile(file, content);
  const temporary = await TemporaryFile.create(os.tmpdir(), OWNER_ONLY_MODE);
  if (!temporary) {
    const chunks = [];
    for await (const chunk of content) chunks.push(chunk);
    return fs.writeFile(file, chunks);
  }
  try {
    await fs.writeFile(temporary.handle, content);
    await temporary.copyTo(file);
  } finally {
    await temporary.dispose();
  }
}
