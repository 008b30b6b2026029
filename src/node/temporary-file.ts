import { randomBytes } from 'node:crypto';
import type { Stats } from 'node:fs';
import fs, { type FileHandle } from 'node:fs/promises';
import path from 'node:path';

/** The codes with which the system says that something is not allowed here, and not that a disk is full or failing. */
const REFUSALS = [
  'EACCES',
  'EBUSY',
  'EINVAL',
  'ENAMETOOLONG',
  'ENOENT',
  'ENOSYS',
  'ENOTSUP',
  'EPERM',
  'EROFS',
  'EXDEV',
];

/** Gives undefined for a refusal, and throws any other error again. */
function ignoreRefusal(error: NodeJS.ErrnoException): undefined {
  if (!REFUSALS.includes(error.code ?? '')) throw error;
}

async function isAllowed(operation: Promise<void>): Promise<boolean> {
  return (await operation.then(() => true, ignoreRefusal)) ?? false;
}

/** A hidden file that holds new content until all of it is there. */
export class TemporaryFile {
  private constructor(
    private readonly file: string,
    readonly handle: FileHandle,
  ) {}

  /** Gives undefined if the folder does not allow a new file. */
  static async create(folder: string, mode: number): Promise<TemporaryFile | undefined> {
    const file = path.join(folder, `.${randomBytes(8).toString('hex')}.tmp`);
    const handle = await fs.open(file, 'wx+', mode).catch(ignoreRefusal);
    return handle && new TemporaryFile(file, handle);
  }

  /** Takes the owner, group and mode of another file, and says whether that was allowed. */
  async tryMatch({ uid, gid, mode }: Stats): Promise<boolean> {
    const own = await this.handle.stat();
    const hasOwner = (own.uid === uid && own.gid === gid) || (await isAllowed(this.handle.chown(uid, gid)));
    // The mode comes second, since a change of owner clears the set-ID bits.
    return hasOwner && isAllowed(this.handle.chmod(mode));
  }

  /** Replaces `target` atomically, and says whether that was allowed. It is not for a mount point. */
  async tryRename(target: string): Promise<boolean> {
    await this.handle.sync();
    return isAllowed(fs.rename(this.file, target));
  }

  /** Overwrites `target` in place. */
  copyTo(target: string): Promise<void> {
    return fs.writeFile(target, this.handle.createReadStream({ start: 0, autoClose: false }));
  }

  /** Closes the file, and removes it unless it has been renamed. */
  async dispose(): Promise<void> {
    await this.handle.close().finally(() => fs.rm(this.file, { force: true }));
  }
}
