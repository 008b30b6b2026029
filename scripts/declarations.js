import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/** Removes from a folder each declaration file that none of the entries, such as `node/index`, leads to. */
export function removeUnreachableDeclarations(folder, entries) {
  const reached = new Set(entries.map((entry) => path.resolve(folder, `${entry}.d.ts`)));
  for (const file of reached) {
    for (const { fileName } of ts.preProcessFile(fs.readFileSync(file, 'utf8')).importedFiles) {
      if (fileName.startsWith('.')) reached.add(path.resolve(path.dirname(file), fileName.replace(/\.js$/, '.d.ts')));
    }
  }
  // A folder comes after all that is in it.
  for (const name of fs.readdirSync(folder, { recursive: true }).sort().reverse()) {
    const file = path.resolve(folder, name);
    const isUnused = fs.statSync(file).isDirectory() ? fs.readdirSync(file).length === 0 : !reached.has(file);
    if (isUnused) fs.rmSync(file, { recursive: true });
  }
}
