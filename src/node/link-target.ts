import fs from 'node:fs/promises';
import path from 'node:path';

/** Linux's limit on the links in one path. */
const MAX_LINKS = 40;

/** Folders whose entries stand for something that a process has open, such as the file behind `/dev/stdout`. */
const DESCRIPTOR_FOLDER = /^\/(proc|dev\/fd)(\/|$)/;

/**
 * Follows symbolic links to the directory entry that opening `file` would write to or create. Unlike `realpath`, it
 * follows a dangling link too. Gives undefined if there is no such entry that a rename could replace.
 */
export async function findLinkTarget(file: string): Promise<string | undefined> {
  let current = file;
  for (let links = 0; links <= MAX_LINKS; links++) {
    const name = path.basename(current);
    const namesFolder = name === '' || !current.endsWith(name);
    const folder = await fs.realpath(path.dirname(current)).catch(() => undefined);
    if (namesFolder || !folder || DESCRIPTOR_FOLDER.test(folder)) return undefined;

    const entry = path.join(folder, name);
    const link = await fs.readlink(entry).catch(() => undefined);
    if (link === undefined) return entry;
    // Not path.resolve, which would cancel `..` against a name that may itself be a link.
    current = path.isAbsolute(link) ? link : folder + path.sep + link;
  }
  return undefined;
}
