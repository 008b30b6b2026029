import fs from 'node:fs';
import path from 'node:path';

export const checkout = path.join(import.meta.dirname, '../..');

const { name, exports } = JSON.parse(fs.readFileSync(path.join(checkout, 'package.json'), 'utf8'));

/** What package.json exports: the name that users import, and the built declarations behind it. */
export const entryPoints = Object.entries(exports)
  .filter(([, files]) => files.import)
  .map(([subpath, files]) => ({
    specifier: path.posix.join(name, subpath),
    isMain: subpath === '.',
    declarations: path.join(checkout, files.import.replace(/\.js$/, '.d.ts')),
  }));
